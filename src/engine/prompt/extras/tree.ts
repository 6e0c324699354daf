import { foldersOf } from '../../base/paths';
import type { IndexedFile } from '../../index/corpus';
import { printable } from '../../text/strings';
import { countTokens } from '../../text/tokens/count';
import type { Extra } from './extra';

const LEADING_FILES = 20;

interface Folder {
  path: string;
  depth: number;
  fileCount: number;
  /** By name. A file has no value. */
  entries: Map<string, Folder | undefined>;
}

/** Folders are opened while there is room: first those around the chosen files, then from the top down. */
export function treeExtra(files: IndexedFile[]): Extra {
  const top = treeOf(files);
  return {
    kind: 'tree',
    title: 'Folder tree',
    language: 'text',
    pieces(chosen, room) {
      const around = new Set(chosen.slice(0, LEADING_FILES).flatMap(({ path }) => foldersOf(path)));
      const opened = new Set([top]);
      let spent = costOf(top);
      for (const isDue of [({ path }: Folder) => around.has(path.slice(0, -1)), () => true]) {
        // A set is walked to its end while it grows, which makes it the queue.
        for (const parent of opened) {
          for (const folder of foldersIn(parent)) {
            if (opened.has(folder) || !isDue(folder) || folder.entries.size > room - spent) continue;
            const cost = costOf(folder);
            if (spent + cost > room) continue;
            spent += cost;
            opened.add(folder);
          }
        }
      }
      return linesOf(top, opened).map((text) => ({ text }));
    },
  };
}

function treeOf(files: IndexedFile[]): Folder {
  const top: Folder = { path: '', depth: 0, fileCount: 0, entries: new Map() };
  for (const { path } of files) {
    const names = path.split('/');
    let folder = top;
    for (const name of names.slice(0, -1)) {
      const { path, depth, entries } = folder;
      folder = entries.get(name) ?? {
        path: `${path}${name}/`,
        depth: depth + 1,
        fileCount: 0,
        entries: new Map(),
      };
      entries.set(name, folder);
      folder.fileCount++;
    }
    folder.entries.set(names.at(-1)!, undefined);
  }
  return top;
}

const foldersIn = ({ entries }: Folder) => [...entries.values()].filter((entry) => entry !== undefined);

const costOf = (folder: Folder) => countTokens(linesOf(folder, new Set()).join(''));

function linesOf({ entries, depth }: Folder, opened: Set<Folder>): string[] {
  return [...entries].flatMap(([name, folder]) => {
    const start = '  '.repeat(depth) + printable(name);
    if (!folder) return `${start}\n`;
    if (opened.has(folder)) return [`${start}/\n`, ...linesOf(folder, opened)];
    return `${start}/ (${folder.fileCount} file${folder.fileCount === 1 ? '' : 's'})\n`;
  });
}
