/** The workspace a folder at a time, for picking files by hand. */
import { countWhile } from '../base/collections';
import { nameOf } from '../base/paths';
import { characterCount } from '../index/analysis';
import type { Corpus, IndexedFile } from '../index/corpus';
import { normalizePath } from '../index/path-index';
import { estimateTokens } from '../text/tokens/count';

export interface ListedEntry {
  path: string;
  isFolder: boolean;
  /** At any depth. */
  files: number;
  /** Of those files whole, in o200k_base. */
  tokens: number;
  /** False while the second pass has not counted them all. */
  exact: boolean;
}

export interface Listing {
  entries: ListedEntry[];
  /** How many more there are. */
  more: number;
}

const MAX_MATCHES = 1000;
const names = new Intl.Collator('en', { numeric: true });

/** What is directly in a folder, its folders first. The top folder is the empty string. */
export function listFolder(corpus: Corpus, folder: string): Listing {
  const { files } = corpus;
  const prefix = folder && `${folder}/`;
  const entries: ListedEntry[] = [];
  // In path order, all that is in one folder is side by side.
  for (let i = countWhile(files, ({ path }) => path < prefix); files[i]?.path.startsWith(prefix); i++) {
    const entry = entryOf(corpus, files[i]!);
    const slash = entry.path.indexOf('/', prefix.length);
    const path = slash < 0 ? entry.path : entry.path.slice(0, slash);
    const last = entries.at(-1);
    if (last?.path === path) {
      last.files++;
      last.tokens += entry.tokens;
      last.exact &&= entry.exact;
    } else entries.push({ ...entry, path, isFolder: slash >= 0 });
  }
  entries.sort((a, b) => Number(b.isFolder) - Number(a.isFolder) || names.compare(a.path, b.path));
  return { entries, more: 0 };
}

/** The files whose path has every word of the filter. Those that have the last in their own name come first. */
export function filterFiles(corpus: Corpus, filter: string): Listing {
  const words = normalizePath(filter).replaceAll('\\', '/').trim().split(/\s+/);
  const byName: IndexedFile[] = [];
  const byFolder: IndexedFile[] = [];
  for (const file of corpus.files) {
    const path = normalizePath(file.path);
    if (words.every((word) => path.includes(word)))
      (nameOf(path).includes(words.at(-1)!) ? byName : byFolder).push(file);
  }
  const matches = byName.concat(byFolder);
  const entries = matches.slice(0, MAX_MATCHES).map((file) => entryOf(corpus, file));
  return { entries, more: matches.length - entries.length };
}

function entryOf(corpus: Corpus, file: IndexedFile): ListedEntry {
  const counted = corpus.tokensOf?.(file);
  const tokens = counted ?? estimateTokens(characterCount(file.analysis));
  return { path: file.path, isFolder: false, files: 1, tokens, exact: counted !== undefined };
}
