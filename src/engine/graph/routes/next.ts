/** Next.js, where a file's place is its route. */
import { ANY_METHOD, type Framework, JAVASCRIPT } from './framework';

const APP = /(?:^|\/)app\/((?:[^/]+\/)*)(route|page)\.[jt]sx?$/;
const PAGES = /(?:^|\/)pages\/((?:[^/]+\/)*[^/_][^/]*)\.[jt]sx?$/;
const VERBS = /\b(?:GET|POST|PUT|PATCH|DELETE|HEAD|OPTIONS)\b/g;
const EXPORTED = /^export (?:(?:async )?function \w+|const \w+|(?:const )?\{[^}]*)/;
const DEFAULT = /^export default (?:async )?(?:function\b ?|class )?([\w$]*)/;

export const next: Framework = {
  languages: JAVASCRIPT,
  words: ['export'],
  paths: new RegExp(`${APP.source}|${PAGES.source}`),
  read({ file, text }) {
    const [, folders, name] = APP.exec(file.localPath) ?? [];
    const place = folders ?? PAGES.exec(file.localPath)![1]!.replace(/(?:^|\/)index$/, '');
    // Route groups and parallel slots are no part of the URL.
    const path = place
      .split('/')
      .filter((part) => !/^(?:\(.*\)$|@|$)/.test(part))
      .join('/');
    const endpoints = text.split('\n').flatMap((code, at) => {
      const line = at + 1;
      if (name === 'route')
        return (EXPORTED.exec(code)?.[0].match(VERBS) ?? []).map((method) => ({
          method,
          path,
          line,
          handler: method,
        }));
      const handler = DEFAULT.exec(code)?.[1];
      const method = !name && /^api(?:\/|$)/.test(path) ? ANY_METHOD : 'GET';
      return handler === undefined ? [] : [{ method, path, line, handler: handler || 'default' }];
    });
    return { endpoints };
  },
};

/** Other kinds of app have a `pages` folder too, so it counts only beside a Next.js config or its own marks. */
export function nextFoldersOf(files: { path: string }[]): string[] {
  const mark =
    /^(|.*?\/)(?:next\.config\.\w+|next-env\.d\.ts|(?:src\/)?(?:pages\/(?:_app\.\w+|api\/.*)|app\/(?:layout\.[jt]sx|page\.[jt]sx|.*\/route\.[jt]s)))$/;
  return [...new Set(files.flatMap(({ path }) => mark.exec(path)?.[1] ?? []))];
}
