/** Express and Fastify, which declare routes alike. */
import { posix } from 'node:path';
import { type Call, handlerOf, named, propertyOf, stringOf, stringsOf } from './calls';
import {
  type Endpoint,
  type Framework,
  JAVASCRIPT,
  methodOf,
  type Mount,
  type RouteSource,
} from './framework';

const VERB = String.raw`\.(get|post|put|patch|delete|head|options|all)(?:<[^()]{0,300}>)?\(`;
const RECEIVER = String.raw`(?<![\w$])([\w$]+)\s*`;
const DIRECT = new RegExp(RECEIVER + VERB, 'g');
const ANY_VERB = new RegExp(VERB, 'g');
const ROUTE = new RegExp(String.raw`${RECEIVER}\.route\(`, 'g');
const OPTIONS = new RegExp(String.raw`${RECEIVER}\.route(?:<[^()]{0,300}>)?\(\s*\{`, 'g');
const MOUNT = new RegExp(String.raw`${RECEIVER}\.(use|register)\(`, 'g');
const MADE =
  /(?<![\w$])([\w$]+)(?:: [\w.]+)? = (?:module\.exports = )?(?:new )?(?:express|(?:express\.)?Router|[Ff]astify)\(/g;
/** Tells `app.post(path, handler)` from an HTTP client's `api.post(path, body)`. */
const ROUTER_NAME = /^(?:app|server|fastify|instance|routes?)$|router$/i;
const IMPORT =
  /\bimport ([^'";]{1,300}) from ['"]([^'"\n]+)|\b(?:const|let|var) ([^=;]{1,300})= require\(['"]([^'"\n]+)/g;

export const express: Framework = {
  languages: JAVASCRIPT,
  words: ['express', 'fastify', 'router', 'app', 'server'],
  read(source) {
    const { calls } = source;
    const made = new Set(calls(MADE).map(({ groups }) => groups[0]));
    const isOnRouter = ({ groups: [name] }: Call) => made.has(name) || ROUTER_NAME.test(name!);
    const direct = calls(DIRECT)
      .filter((call) => isOnRouter(call) && call.args.length > 1)
      .flatMap(({ groups: [router, verb], args, line }) =>
        stringsOf(args[0])
          .filter((path) => /^[/*]/.test(path))
          .map((path) => ({ router, method: methodOf(verb!), path, line, handler: handlerOf(args.at(-1)) })),
      );
    return {
      endpoints: [...direct, ...chained(source), ...calls(OPTIONS).flatMap(fromOptions)],
      mounts: mountsOf(source, calls(MOUNT).filter(isOnRouter)),
    };
  },
};

/** As in `router.route('/books').get(list).post(add)`. */
function chained({ calls, text }: RouteSource): Endpoint[] {
  const verbs = new Map(calls(ANY_VERB).map((call) => [call.start, call]));
  const after = ({ end }: Call) => verbs.get(end + text.slice(end, end + 200).search(/\S/));
  return calls(ROUTE).flatMap((route) => {
    const path = stringOf(route.args[0]);
    const endpoints: Endpoint[] = [];
    for (let call = after(route); call && path !== undefined; call = after(call)) {
      const { groups, line, args } = call;
      const handler = handlerOf(args.at(-1));
      endpoints.push({ router: route.groups[0], method: methodOf(groups[0]!), path, line, handler });
    }
    return endpoints;
  });
}

/** As in `fastify.route({ method, url, handler })`. */
function fromOptions({ groups: [router], args, line }: Call): Endpoint[] {
  const path = stringOf(named(args, 'url|path'));
  if (path === undefined) return [];
  const handler = handlerOf(named(args, 'handler'));
  return stringsOf(named(args, 'method')).map((verb) => ({
    router,
    method: methodOf(verb),
    path,
    line,
    handler,
  }));
}

function mountsOf({ file, text }: RouteSource, calls: Call[]): Mount[] {
  const imported = new Map<string, string>();
  for (const [, ...groups] of calls.length > 0 ? text.matchAll(IMPORT) : [])
    for (const name of (groups[0] ?? groups[2]!).match(/[\w$]+/g) ?? [])
      imported.set(name, groups[1] ?? groups[3]!);

  return calls.flatMap(({ groups: [parent, verb], args }) => {
    const target = (verb === 'use' ? args.at(-1) : args[0]) ?? '';
    const prefix = (verb === 'use' ? stringOf(args[0]) : propertyOf(args[1], 'prefix')) ?? '';
    const router = handlerOf(target)?.split('.')[0];
    if (!router) return [];
    const specifier = /^(?:require|import)\(['"]([^'"]+)/.exec(target)?.[1] ?? imported.get(router);
    return { parent, prefix, router, modules: specifier ? modulesOf(file.path, specifier) : undefined };
  });
}

function modulesOf(from: string, specifier: string): string[] {
  const path = specifier.replace(/\.[cm]?[jt]sx?$/, '');
  if (path.startsWith('.')) return [posix.join(posix.dirname(from), path)];
  // An alias such as `@/routes/users` is known by its end. Anything else is a package.
  return /^[@~#]\w*\//.test(path) ? [path.slice(path.indexOf('/') + 1)] : [];
}
