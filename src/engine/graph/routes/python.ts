/** Flask, FastAPI and Django. */
import { posix } from 'node:path';
import { fullNameOf, symbolAt } from '../../languages/enclosing';
import { type Call, handlerOf, named, stringOf, stringsOf } from './calls';
import {
  ANY_METHOD,
  type Endpoint,
  type Framework,
  MAX_PATH,
  methodOf,
  type Mount,
  type RouteSource,
} from './framework';

const DECORATOR = /@(?:\w+\.)?(\w+)\.(route|api_route|websocket|get|post|put|patch|delete|head|options)\(/g;
const RULE = /\b(\w+)\.(add_url_rule|add_api_route)\(/g;
const ROUTER = /\b(\w+)(?:: \w+)? = (?:\w+\.)?(?:Blueprint|APIRouter)\(/g;
const MOUNT = /\b(\w+)\.(register_blueprint|include_router)\(/g;
const PATTERN = /(?<![\w.])(?:path|re_path|url)\(/g;
const FROM_IMPORT = /\bfrom ([\w.]+) import (\([^()]*\)|.+)/g;

export const flask: Framework = {
  languages: ['python'],
  words: ['flask', 'fastapi', 'route', 'router', 'app', 'bp', 'blueprint'],
  read(source) {
    const { calls, symbols } = source;
    const prefixOf = ({ args }: Call) => stringOf(named(args, 'url_prefix|prefix'));
    const locate = locator(source);
    const decorated = (line: number) => {
      const symbol = symbolAt(symbols, line);
      return symbol && symbol.signature[0] >= line ? symbol.name : symbol && fullNameOf(symbols, symbol);
    };
    return {
      endpoints: [
        ...calls(DECORATOR).flatMap((call) => endpointsOf(call, decorated(call.line))),
        ...calls(RULE).flatMap((call) => endpointsOf(call, ruleHandler(call.args))),
      ],
      prefixes: new Map(calls(ROUTER).map((call) => [call.groups[0]!, prefixOf(call) ?? ''])),
      mounts: calls(MOUNT).map((call) => ({
        parent: call.groups[0],
        prefix: prefixOf(call) ?? '',
        replaces: call.groups[1] === 'register_blueprint' && prefixOf(call) !== undefined,
        ...locate(handlerOf(call.args[0]) ?? ''),
      })),
    };
  },
};

function endpointsOf({ groups: [router, verb], args, line }: Call, handler?: string): Endpoint[] {
  const path = stringOf(named(args, 'path|rule') ?? args[0]);
  // `@mock.patch("os.getcwd")` is no route.
  if (path === undefined || !/^(?:\/|$)/.test(path)) return [];
  const methods = /route|rule/.test(verb!) ? stringsOf(named(args, 'methods') ?? '"GET"') : [verb!];
  return (methods.length > 0 ? methods : [ANY_METHOD]).map((method) => ({
    router,
    method: methodOf(method),
    path,
    line,
    handler,
  }));
}

function ruleHandler(args: string[]): string | undefined {
  const given = named(args, 'view_func|endpoint') ?? args.slice(1).find((it) => /^[\w.]+(?:\(|$)/.test(it));
  return stringOf(given) ?? handlerOf(given);
}

export const django: Framework = {
  languages: ['python'],
  words: ['urlpatterns'],
  read(source) {
    const locate = locator(source);
    const endpoints: Endpoint[] = [];
    const mounts: Mount[] = [];
    // The patterns around this one, as in `path("a/", include([path("b/", view)]))`.
    const outer: { end: number; path: string }[] = [];
    for (const { args, line, start, end } of source.calls(PATTERN)) {
      while (outer.length > 0 && outer.at(-1)!.end <= start) outer.pop();
      const own = stringOf(args[0])?.replace(/^\^|\$$/g, '');
      if (own === undefined || args[1] === undefined) continue;
      const path = ((outer.at(-1)?.path ?? '') + own).slice(0, MAX_PATH);
      const [isInclude, module, name] = /^include\([\s(]*(?:["']([\w.]+)|([\w.]+))?/.exec(args[1]) ?? [];
      if (!isInclude) endpoints.push({ method: ANY_METHOD, path, line, handler: handlerOf(args[1]) });
      else if (module) mounts.push({ prefix: path, modules: [module.replaceAll('.', '/')] });
      else if (name) mounts.push({ prefix: path, modules: locate(name).modules ?? [] });
      else outer.push({ end, path });
    }
    return { endpoints, mounts };
  },
};

/** Follows a name such as `users.router` through the file's imports. */
function locator({ file, text }: RouteSource): (name: string) => Pick<Mount, 'router' | 'modules'> {
  const imported = new Map<string, string>();
  for (const [, module, names] of text.matchAll(FROM_IMPORT)) {
    const dots = module!.search(/[^.]|$/);
    const base = dots > 0 ? posix.join(file.path, '../'.repeat(dots)) : '';
    const folder = posix.join(base, module!.slice(dots).replaceAll('.', '/'));
    for (const [, name, alias] of names!.matchAll(/(\w+)(?: as (\w+))?/g))
      imported.set(alias ?? name!, posix.join(folder, name!));
  }
  return (name) => {
    const [first, ...rest] = name.split('.') as [string, ...string[]];
    if (!imported.has(first) && rest.length === 0) return { router: name };
    const path = posix.join(imported.get(first) ?? first, ...rest);
    return { router: posix.basename(path), modules: [path, posix.dirname(path)] };
  };
}
