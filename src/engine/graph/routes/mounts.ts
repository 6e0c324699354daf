/** Works out the prefixes under which each router is served, across files. */
import { append, best } from '../../base/collections';
import type { IndexedFile } from '../../index/corpus';
import { roleOf } from '../../index/roles';
import { type Declarations, joinPaths, type Mount } from './framework';

export type Declared = Declarations & { file: IndexedFile };

/** Mounts can nest without end, and multiply at each level. */
const MAX_DEPTH = 12;
const MAX_PREFIXES = 8;

export function prefixFinder(all: Declared[]): (declared: Declared, router?: string) => string[] {
  const findModule = moduleFinder(all);
  const keyOf = ({ file }: Declared, router = '') => `${file.path}\n${router}`;
  const routers = new Set(
    all.flatMap((it) => [
      ...it.endpoints.map(({ router }) => keyOf(it, router)),
      ...(it.mounts ?? []).map(({ parent }) => keyOf(it, parent)),
    ]),
  );
  const mounts = new Map<string, { from: Declared; mount: Mount }[]>();
  for (const from of all) {
    for (const mount of from.mounts ?? []) {
      const target = mount.modules ? findModule(from, mount.modules) : from;
      if (!target || (mount.modules && target === from)) continue;
      // A test mounts a router wherever it likes.
      if (roleOf(from.file) === 'test' && roleOf(target.file) !== 'test') continue;
      // A default export may be imported by any name, which then stands for the whole file.
      if (routers.has(keyOf(target, mount.router)))
        append(mounts, keyOf(target, mount.router), { from, mount });
      else if (target !== from) append(mounts, keyOf(target), { from, mount });
    }
  }

  const known = new Map<string, string[]>();
  return function prefixesOf(declared: Declared, router = '', depth = 0): string[] {
    const key = keyOf(declared, router);
    if (known.has(key)) return known.get(key)!;
    const own = declared.prefixes?.get(router) ?? '';
    // What a circle of mounts finds when it comes back here.
    known.set(key, [own]);
    const above = depth < MAX_DEPTH ? (mounts.get(key) ?? mounts.get(keyOf(declared)) ?? []) : [];
    const prefixes = above
      .slice(0, MAX_PREFIXES)
      .flatMap(({ from, mount }) =>
        prefixesOf(from, mount.parent, depth + 1).map((outer) =>
          joinPaths(joinPaths(outer, mount.prefix), mount.replaces ? '' : own),
        ),
      );
    if (prefixes.length > 0) known.set(key, [...new Set(prefixes)].slice(0, MAX_PREFIXES));
    return known.get(key)!;
  };
}

/** Finds a file by the end of its path. Of several, it takes the nearest. */
function moduleFinder(all: Declared[]): (from: Declared, modules: string[]) => Declared | undefined {
  const byEnd = new Map<string, Declared[]>();
  for (const declared of all) {
    const names = declared.file.path.replace(/(?:\/(?:index|__init__))?\.\w+$/, '').split('/');
    names.forEach((_, at) => append(byEnd, names.slice(at).join('/'), declared));
  }
  return (from, modules) => {
    const found = modules.map((module) => byEnd.get(module.replace(/\/(?:index)?$/, ''))).find(Boolean) ?? [];
    return best(found, 1, ({ file }) => sharedLength(file.path, from.file.path))[0];
  };
}

function sharedLength(a: string, b: string): number {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return length;
}
