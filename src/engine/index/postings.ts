import { sum } from '../base/collections';
import { coverageOf, rangeOf } from './inverted';

/**
 * Where a set of hashes occurs in each of many lists. Entries `starts[i]` to `starts[i + 1]` belong to list i, in the
 * order of the hashes and then of their positions, however they were found.
 */
export interface Postings {
  starts: Uint32Array;
  /** Which of the hashes. */
  wanted: Uint32Array;
  /** Where in the list. */
  positions: Uint32Array;
  /** For each hash, how often it was found. */
  frequencies: Uint32Array;
}

/** The postings of some of the lists, as a run for each hash. */
interface Runs {
  ranges: [start: number, end: number][];
  slots: Uint32Array;
  positions: Uint16Array | Uint32Array;
  /** The list that each slot stands for, or -1. */
  listOf: Int32Array;
}

/** Fewer lists are scanned sooner than their postings are picked out of all the rest. */
const LEAST_LISTS = 50;

/** Looks up the lists that have been inverted, and scans the others, at a nanosecond or two a term. */
export function findPostings(lists: Uint32Array[], hashes: number[]): Postings {
  const coverage = lists.length < LEAST_LISTS ? undefined : coverageOf(lists);
  const all = [scan(lists, coverage?.others ?? [...lists.keys()], hashes)];
  if (coverage?.inversion) {
    const { inversion, listOf } = coverage;
    const ranges = hashes.map((hash) => rangeOf(inversion, hash));
    all.push({ ranges, slots: inversion.lists, positions: inversion.positions, listOf });
  }
  return byList(all, lists.length, hashes.length);
}

function scan(lists: Uint32Array[], indexes: number[], hashes: number[]): Runs {
  const keys = Int32Array.from(hashes);
  // So sparse that nearly every term meets an empty cell. A cell holds an index into `keys` plus one.
  const cells = new Uint16Array(2 ** Math.max(12, Math.ceil(Math.log2(keys.length + 1)) + 6));
  keys.forEach((key, index) => {
    let cell = key & (cells.length - 1);
    while (cells[cell] !== 0) cell = (cell + 1) & (cells.length - 1);
    cells[cell] = index + 1;
  });
  const found = hashes.map((): number[] => []);
  indexes.forEach((index, slot) => scanList(lists[index]!, slot, keys, cells, found));

  const total = sum(found, (pairs) => pairs.length / 2);
  const [slots, positions] = [new Uint32Array(total), new Uint32Array(total)];
  let end = 0;
  const ranges = found.map((pairs): [number, number] => {
    for (let at = 0; at < pairs.length; at += 2) {
      slots[end] = pairs[at]!;
      positions[end++] = pairs[at + 1]!;
    }
    return [end - pairs.length / 2, end];
  });
  return { ranges, slots, positions, listOf: Int32Array.from(indexes) };
}

function scanList(
  list: Uint32Array,
  slot: number,
  keys: Int32Array,
  cells: Uint16Array,
  found: number[][],
): void {
  const mask = cells.length - 1;
  for (let position = 0; position < list.length; position++) {
    const hash = list[position]! | 0;
    for (let cell = hash & mask; cells[cell] !== 0; cell = (cell + 1) & mask)
      if (keys[cells[cell]! - 1] === hash) found[cells[cell]! - 1]!.push(slot, position);
  }
}

/** A counting sort. */
function byList(all: Runs[], listCount: number, hashCount: number): Postings {
  const starts = new Uint32Array(listCount + 1);
  const frequencies = new Uint32Array(hashCount);
  for (const { ranges, slots, listOf } of all)
    ranges.forEach(([start, end], hash) => {
      for (let at = start; at < end; at++) {
        const list = listOf[slots[at]!]!;
        if (list < 0) continue;
        starts[list + 1]!++;
        frequencies[hash]!++;
      }
    });
  for (let list = 0; list < listCount; list++) starts[list + 1]! += starts[list]!;

  const next = starts.slice();
  const [wanted, positions] = [new Uint32Array(starts[listCount]!), new Uint32Array(starts[listCount]!)];
  for (const { ranges, slots, positions: places, listOf } of all)
    ranges.forEach(([start, end], hash) => {
      for (let at = start; at < end; at++) {
        const list = listOf[slots[at]!]!;
        if (list < 0) continue;
        wanted[next[list]!] = hash;
        positions[next[list]!++] = places[at]!;
      }
    });
  return { starts, wanted, positions, frequencies };
}
