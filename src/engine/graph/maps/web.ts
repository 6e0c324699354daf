import type { Corpus, IndexedFile } from '../../index/corpus';
import { componentsOf } from '../routes/components';
import { routesOf } from '../routes/routes';
import type { MapEntry } from './entry';
import { originFinder } from './origins';

/** The HTTP routes that `files` declare, with their handlers. */
export async function routeMap(corpus: Corpus, files: IndexedFile[]): Promise<MapEntry[]> {
  const inside = new Set(files);
  return (await routesOf(corpus))
    .filter(({ file }) => inside.has(file))
    .map(({ method, path, file, line, handler }) => ({
      name: `${method} ${path}`,
      path: file.path,
      line,
      links: handler ? [{ name: handler, path: file.path, isByName: false }] : [],
    }));
}

/** The components in `files`, with those that they render. */
export async function componentMap(corpus: Corpus, files: IndexedFile[]): Promise<MapEntry[]> {
  const inside = new Set(files);
  const originOf = await originFinder(corpus);
  return (await componentsOf(corpus))
    .filter(({ file }) => inside.has(file))
    .map(({ name, file, line, renders }) => ({
      name,
      path: file.path,
      line,
      links: renders.map((it) => originOf(file, it)),
    }));
}
