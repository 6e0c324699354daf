/** What embeddings say of a task, as the ranking is handed it. */
import type { Excerpt, IndexedFile } from '../index/corpus';
import type { LineRange } from '../text/ranges';
import type { Matching } from './matching';

/** How like the task a file is, from 0 for an unrelated one to 1. */
export interface Closeness {
  whole: number;
  /** Of the whole, or of any one chunk. */
  closest: number;
  /** The mean of its three closest chunks. */
  peak: number;
  ofLines(lines: LineRange): number;
}

/** What the vectors at hand say of one task. */
export interface Meaning {
  /** Undefined until the file is embedded. */
  closenessOf(file: IndexedFile): Closeness | undefined;
  /** Up to twice `count` of the files: the closest as a whole, and those with the closest chunks. */
  nearest(files: IndexedFile[], count: number): IndexedFile[];
  areAlike(a: Excerpt, b: Excerpt): boolean;
}

const NEAREST = { source: 10, other: 2 };
/** Something is always nearest. Below this it is not about the task, which may match nothing. */
const LEAST_CLOSENESS = 0.22;
const SURE_CLOSENESS = 0.3;

export function reasonOfMeaning(meaning: Meaning, file: IndexedFile): string | undefined {
  if (!isClose(meaning, file)) return undefined;
  return meaning.closenessOf(file)!.closest >= SURE_CLOSENESS
    ? 'close in meaning'
    : 'loosely related in meaning';
}

function isClose(meaning: Meaning, file: IndexedFile): boolean {
  return (meaning.closenessOf(file)?.closest ?? 0) >= LEAST_CLOSENESS;
}

/** The files that are candidates by their meaning, whatever their words. */
export function nearestFiles(
  meaning: Meaning,
  { corpus, roles }: Matching,
  isAllowed: (file: IndexedFile) => boolean,
): Set<IndexedFile> {
  const nearest = (isSource: boolean, count: number) =>
    meaning.nearest(
      corpus.files.filter((file, index) => (roles[index] === 'source') === isSource && isAllowed(file)),
      count,
    );
  return new Set(
    [...nearest(true, NEAREST.source), ...nearest(false, NEAREST.other)].filter((file) =>
      isClose(meaning, file),
    ),
  );
}
