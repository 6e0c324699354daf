import { HashIndex } from '../base/hash-index';
import { int32s } from '../base/scratch';
import type { IndexedFile } from './corpus';
import { type Coverage, coverageOf, type Field, type Inversion, rangeOf, valueAt } from './inverted';

/** Where one hash occurs, in no order of files. */
export interface Postings {
  /** Places among the files that were searched. */
  files: Int32Array;
  /** See `valueAt`. */
  values: Int32Array;
}

/** Fewer files are scanned sooner than their postings are picked out of all the rest. */
const LEAST_FILES = 50;

/** The postings of each hash. It looks up the files that have been inverted, and scans the others. */
export function findPostings(files: readonly IndexedFile[], field: Field, hashes: number[]): Postings[] {
  const coverage = files.length < LEAST_FILES ? undefined : coverageOf(files);
  const inversion = coverage?.index?.[field];
  return scan(files, coverage?.others ?? [...files.keys()], field, hashes).map((pairs, at) => {
    const scanned = pairs.length / 2;
    const postings = inversion ? lookUp(inversion, coverage, hashes[at]!, scanned) : blank(scanned);
    for (let pair = 0; pair < scanned; pair++) {
      postings.files[pair] = pairs[2 * pair]!;
      postings.values[pair] = pairs[2 * pair + 1]!;
    }
    return postings;
  });
}

const blank = (size: number): Postings => ({ files: int32s(size), values: int32s(size) });

/** For each hash, files and values in turns. */
function scan(files: readonly IndexedFile[], places: number[], field: Field, hashes: number[]): number[][] {
  const index = new HashIndex(hashes);
  const found = hashes.map((): number[] => []);
  for (const place of places) {
    const { analysis } = files[place]!;
    const list = analysis[field];
    for (let at = index.next(list, 0); at < list.length; at = index.next(list, at + 1))
      found[index.indexOf(list[at]!)]!.push(place, valueAt(analysis, field, at));
  }
  return found;
}

/** It leaves `room` at the start. */
function lookUp(inversion: Inversion, { fileOf, nextCopy }: Coverage, hash: number, room: number): Postings {
  const { slots, values } = inversion;
  const [start, end] = rangeOf(inversion, hash);
  let size = room;
  for (let at = start; at < end; at++)
    for (let file = fileOf[slots[at]!]!; file >= 0; file = nextCopy[file]!) size++;
  const postings = blank(size);
  for (let at = start, next = room; at < end; at++)
    for (let file = fileOf[slots[at]!]!; file >= 0; file = nextCopy[file]!) {
      postings.files[next] = file;
      postings.values[next++] = values[at]!;
    }
  return postings;
}
