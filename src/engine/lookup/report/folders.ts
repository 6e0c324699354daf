import { append } from '../../base/collections';
import type { IndexedFile } from '../../index/corpus';
import { roleOf } from '../../index/roles';

/** A folder with more than this share of the files is told by the folders in it, as `src` usually is. */
const LARGE_SHARE = 0.4;
const MAX_DEPTH = 8;

/** Splits files into the folders that best show their shape. A key ends in a slash, or in `*` for the files directly in a folder. */
export function groupByFolder(files: IndexedFile[]): Map<string, IndexedFile[]> {
  const groups = new Map<string, IndexedFile[]>();
  const split = (folder: string, inside: IndexedFile[], depth: number) => {
    const children = new Map<string, IndexedFile[]>();
    for (const file of inside)
      append(children, file.path.slice(0, file.path.indexOf('/', folder.length) + 1) || `${folder}*`, file);
    for (const [child, members] of children) {
      const isLarge = child.endsWith('/') && members.length > LARGE_SHARE * files.length && depth < MAX_DEPTH;
      if (isLarge && !isToldWhole(child, members, files)) split(child, members, depth + 1);
      else groups.set(child, members);
    }
  };
  split('', files, 0);
  return groups;
}

/** A folder without folders has no parts. Tests and docs may outnumber the source, but their parts say little. */
function isToldWhole(folder: string, members: IndexedFile[], all: IndexedFile[]): boolean {
  const isFlat = members.every(({ path }) => !path.includes('/', folder.length));
  return isFlat || (members.length < all.length && !members.some((file) => roleOf(file) === 'source'));
}
