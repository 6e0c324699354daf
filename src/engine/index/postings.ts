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
  return Array.from(eachPostings(files, field, hashes), ([, it]) => ({
    files: it.files.slice(),
    values: it.values.slice(),
  }));
}

/** The same one at a time, each in the memory of the one before: all of a long task's would take megabytes. */
export function* eachPostings(
  files: readonly IndexedFile[],
  field: Field,
  hashes: number[],
): Generator<[at: number, postings: Postings]> {
  const coverage = files.length < LEAST_FILES ? undefined : coverageOf(files);
  const inversion = coverage?.index?.[field];
  const scanned = scan(files, coverage?.others ?? [...files.keys()], field, hashes);
  let room: Postings = { files: int32s(0), values: int32s(0) };
  for (const [at, pairs] of scanned.entries()) {
    const fill = () => (inversion ? lookUp(inversion, hashes[at]!, coverage, room) : 0);
    let size = fill();
    const needed = size + pairs.length / 2;
    if (needed > room.files.length) {
      room = { files: int32s(2 * needed), values: int32s(2 * needed) };
      fill();
    }
    for (let pair = 0; pair < pairs.length; pair += 2, size++) {
      room.files[size] = pairs[pair]!;
      room.values[size] = pairs[pair + 1]!;
    }
    yield [at, { files: room.files.subarray(0, size), values: room.values.subarray(0, size) }];
  }
}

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

/** Writes as many as there is room for, and returns how many there are. */
function lookUp(inversion: Inversion, hash: number, { fileOf, nextCopy }: Coverage, room: Postings): number {
  const { slots, values } = inversion;
  const [start, end] = rangeOf(inversion, hash);
  let size = 0;
  for (let at = start; at < end; at++)
    for (let file = fileOf[slots[at]!]!; file >= 0; file = nextCopy[file]!, size++) {
      if (size >= room.files.length) continue;
      room.files[size] = file;
      room.values[size] = values[at]!;
    }
  return size;
}
