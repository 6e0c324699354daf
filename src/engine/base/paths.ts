/** Workspace paths as text. The top folder is the empty string. */
import { posix } from 'node:path';
import { best } from './collections';

export const folderOf = (path: string) => path.slice(0, Math.max(0, path.lastIndexOf('/')));
export const nameOf = (path: string) => path.slice(path.lastIndexOf('/') + 1);

/** As code imports it: no extension, and its folder for an `index` or the like. */
export const modulePathOf = (path: string) => path.replace(/(?:\/(?:index|__init__|mod))?\.\w+$/, '');

export function joinPath(...parts: string[]): string {
  const path = parts.filter((part) => part !== '').join('/');
  // Most need no normalizing, which would be most of the time that linking takes.
  if (!/(?:^|\/)\.{0,2}(?:\/|$)/.test(path)) return path;
  return posix.join('.', path).replace(/^\.(\/|$)|\/$/g, '');
}

/** The folders above a path, from the top down. */
export function foldersOf(path: string): string[] {
  const folders: string[] = [];
  for (let end = path.indexOf('/'); end > 0; end = path.indexOf('/', end + 1))
    folders.push(path.slice(0, end));
  return folders;
}

/** The folders above a path, from the nearest to the top. */
export function foldersAbove(path: string): string[] {
  const folders: string[] = [];
  for (let folder = path; folder !== '';) folders.push((folder = folderOf(folder)));
  return folders;
}

/** The candidate that shares the most folders with `file`. */
export function closestTo<Item extends { path: string }>(file: { path: string }, candidates: Item[]) {
  if (candidates.length < 2) return candidates[0];
  const folders = foldersAbove(file.path);
  return best(candidates, 1, ({ path }) => folders.filter((it) => path.startsWith(`${it}/`)).length)[0];
}
