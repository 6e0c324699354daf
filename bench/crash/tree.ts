/** The workspace of the crash run. Each of its files names all the edits that stand, so any one tells what all must be. */
import { readdirSync, readFileSync } from 'node:fs';
import { join, relative, sep } from 'node:path';

/** The edits that stand, the oldest first, as in `start 3 8`. */
export type History = string;

export const START: History = 'start';
export const WORD = 'history';

export const editsIn = (history: History) => history.split(' ').length - 1;
export const withoutLast = (history: History) => history.replace(/ \d+$/, '');

/** An edit changes three files, deletes one, and makes one in a new folder. */
export function treeFor(history: History): Map<string, string> {
  const paths = ['a.txt', 'src/b.txt', 'src/deep/c.txt', `made/${history.split(' ').at(-1)}/d.txt`];
  return new Map(paths.map((path) => [path, `${WORD} ${history}\n`]));
}

export const historyIn = (folder: string): History =>
  readFileSync(join(folder, 'a.txt'), 'utf8').slice(WORD.length).trim();

export function filesUnder(folder: string): string[] {
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map(({ parentPath, name }) => relative(folder, join(parentPath, name)).replaceAll(sep, '/'));
}
