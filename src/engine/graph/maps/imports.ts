import { byPath } from '../../base/collections';
import { foldersOf } from '../../base/paths';
import type { Corpus, IndexedFile } from '../../index/corpus';
import { importGraphOf } from '../import-graph';
import type { MapEntry, MapLink } from './entry';

/** More than this cannot be taken in, so files are drawn as their folders. */
const MAX_NODES = 60;

/** What imports what among `files`. What they import from elsewhere is drawn as the folder where the paths part. */
export async function importMap(corpus: Corpus, files: IndexedFile[]): Promise<MapEntry[]> {
  const graph = await importGraphOf(corpus);
  const linked = files.filter((file) => graph.importsOf(file).length + graph.importersOf(file).length > 0);
  const depth = depthThatFits(linked);
  const inside = new Set(files);
  const shared = new Set(linked.flatMap(({ path }) => foldersOf(path)));
  const outside = (path: string) => cut(path, foldersOf(path).filter((it) => shared.has(it)).length + 1);

  const nodes = new Map<string, Map<string, MapLink & { path: string; count: number }>>();
  for (const file of linked) {
    const from = cut(file.path, depth);
    const counted = new Set<IndexedFile>();
    for (const { target, isByName } of graph.importsOf(file)) {
      const path = inside.has(target) ? cut(target.path, depth) : outside(target.path);
      if (path === from || counted.size === counted.add(target).size) continue;
      if (!nodes.has(from)) nodes.set(from, new Map());
      const link = nodes.get(from)!.get(path);
      nodes.get(from)!.set(path, {
        name: path,
        path,
        isByName: isByName && link?.isByName !== false,
        count: (link?.count ?? 0) + 1,
      });
    }
  }
  return Array.from(nodes, ([path, links]) => ({
    name: path,
    path,
    links: [...links.values()].sort(byPath),
  }));
}

function cut(path: string, depth: number): string {
  const parts = path.split('/');
  return parts.length > depth ? `${parts.slice(0, depth).join('/')}/` : path;
}

/** A long list says more than one or two folders would. */
function depthThatFits(files: IndexedFile[]): number {
  if (files.length <= MAX_NODES) return Infinity;
  const countAt = (depth: number) => new Set(files.map(({ path }) => cut(path, depth))).size;
  let depth = 1;
  while (countAt(depth) < 5 || countAt(depth + 1) <= MAX_NODES) depth++;
  return depth;
}
