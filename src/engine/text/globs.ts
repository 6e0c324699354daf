import { stepMatcher } from './wildcards/match';
import { parseWildcards } from './wildcards/parse';

const NOT_ASCII = /[^\0-\x7f]/;

/** Accents count in either Unicode form. Looking first is several times faster than normalizing. */
export const composed = (text: string) => (NOT_ASCII.test(text) ? text.normalize() : text);

/** A backslash may be Windows' separator or an escape. Before a closing bracket it is surely an escape. */
export function backslashReadings(glob: string): string[] {
  if (/\\[\]}]/.test(glob)) return [glob];
  return [glob.replaceAll('\\', '/'), ...(/\\[[{*?!# ]/.test(glob) ? [glob] : [])];
}

/** Matches a path that fits one of the globs, or lies in a folder that does. */
export function globMatcher(globs: string[]): (path: string) => boolean {
  if (globs.length === 0) return () => false;
  const readings = new Set(globs.flatMap(backslashReadings).map(tidy));
  const matchers = [...readings].map((pattern) => {
    const fits = stepMatcher(parseWildcards(pattern, 'pith'), 'inside');
    // A folder's own name can look like a glob, as in a project template.
    return pattern.includes('{')
      ? (path: string) => fits(path) || `${path}/`.startsWith(`${pattern}/`)
      : fits;
  });
  return (anyForm) => {
    const path = composed(anyForm);
    return matchers.some((fits) => fits(path));
  };
}

function tidy(glob: string): string {
  const names = composed(glob)
    .replace(/^\*\*(?=\.)/, '**/*')
    .split('/')
    .filter((name) => name !== '' && name !== '.');
  // A folder stands for all that is in it anyway.
  if (names.at(-1) === '**' && !names.at(-2)?.endsWith('*')) names.pop();
  return names.join('/') || '**';
}
