/**
 * Postings by term, for an engine that will answer many queries. An inversion is of lists, not of files: a list that
 * it lacks, as after a save, is scanned, so it is never out of date and need not be mended.
 */
import { setImmediate as yieldToEvents } from 'node:timers/promises';
import { firstFound, sum } from '../base/collections';

/** All in shared memory, so that threads can hand it on and hold one copy. */
export interface Inversion {
  /** An open-addressed table. The postings of the hash in cell c are from `ends[c - 1]` to `ends[c]`. */
  hashes: Uint32Array;
  ends: Uint32Array;
  /** For each posting: which list, and where in it. */
  lists: Uint32Array;
  positions: Uint16Array;
  listCount: number;
}

const MAX_LENGTH = 2 ** 16;
/** About ten milliseconds of work. */
const TERMS_AT_ONCE = 300_000;

const homes = new WeakMap<Uint32Array, { inversion: Inversion; slot: number }>();

/** Which of some lists an inversion has, and which are left to scan. */
interface Coverage {
  inversion?: Inversion;
  /** The list that each slot stands for, or -1. */
  listOf: Int32Array;
  others: number[];
}

let coverages = new WeakMap<Uint32Array[], Coverage>();

/** Remembered, since the lists of a corpus are asked about again and again. */
export function coverageOf(lists: Uint32Array[]): Coverage {
  const known = coverages.get(lists);
  if (known) return known;
  const inversion = firstFound(lists, (list) => homes.get(list)?.inversion);
  const coverage: Coverage = {
    inversion,
    listOf: new Int32Array(inversion?.listCount ?? 0).fill(-1),
    others: [],
  };
  lists.forEach((list, index) => {
    const home = homes.get(list);
    // Files with the same content have one list between them.
    if (home && home.inversion === inversion && coverage.listOf[home.slot]! < 0)
      coverage.listOf[home.slot] = index;
    else coverage.others.push(index);
  });
  coverages.set(lists, coverage);
  return coverage;
}

export const isInverted = (list: Uint32Array, inversion?: Inversion) =>
  inversion !== undefined && homes.get(list)?.inversion === inversion;

/** From now on these lists are looked up in the inversion. A gap is a list that this thread does not have. */
export function adopt(inversion: Inversion, lists: (Uint32Array | undefined)[]): void {
  lists.forEach((list, slot) => list && list.length <= MAX_LENGTH && homes.set(list, { inversion, slot }));
  coverages = new WeakMap();
}

/** Where the postings of a hash start and end. */
export function rangeOf({ hashes, ends }: Inversion, hash: number): [number, number] {
  const mask = hashes.length - 1;
  for (let cell = hash & mask; ; cell = (cell + 1) & mask) {
    const start = ends[cell - 1] ?? 0;
    if (start === ends[cell] || hashes[cell] === hash) return [start, ends[cell]!];
  }
}

const shared = (bytes: number) => new SharedArrayBuffer(bytes);

export async function invert(all: Uint32Array[]): Promise<Inversion> {
  let table = { hashes: new Uint32Array(1024), counts: new Uint32Array(1024), used: 0 };
  await eachList(all, (list) => {
    while (2 * (table.used + list.length) > table.hashes.length) table = doubled(table);
    for (const hash of list) count(table, hash, 1);
  });

  const total = sum(table.counts, (it) => it);
  const hashes = new Uint32Array(shared(table.hashes.byteLength));
  const ends = new Uint32Array(shared(table.hashes.byteLength));
  const [lists, positions] = [new Uint32Array(shared(4 * total)), new Uint16Array(shared(2 * total))];
  hashes.set(table.hashes);
  // Each cell's end starts at its start, and moves on as the cell is filled.
  for (let cell = 1; cell < ends.length; cell++) ends[cell] = ends[cell - 1]! + table.counts[cell - 1]!;
  await eachList(all, (list, slot) => {
    for (let position = 0; position < list.length; position++) {
      const at = ends[cellOf(table, list[position]!)]!++;
      lists[at] = slot;
      positions[at] = position;
    }
  });
  return { hashes, ends, lists, positions, listCount: all.length };
}

interface Table {
  hashes: Uint32Array<ArrayBuffer>;
  counts: Uint32Array<ArrayBuffer>;
  used: number;
}

function cellOf({ hashes, counts }: Table, hash: number): number {
  const mask = hashes.length - 1;
  let cell = hash & mask;
  while (counts[cell] !== 0 && hashes[cell] !== hash) cell = (cell + 1) & mask;
  return cell;
}

function count(table: Table, hash: number, times: number): void {
  const cell = cellOf(table, hash);
  if (table.counts[cell] === 0) table.used++;
  table.hashes[cell] = hash;
  table.counts[cell]! += times;
}

function doubled({ hashes, counts }: Table): Table {
  const size = 2 * hashes.length;
  const table = { hashes: new Uint32Array(size), counts: new Uint32Array(size), used: 0 };
  counts.forEach((times, cell) => times > 0 && count(table, hashes[cell]!, times));
  return table;
}

/** It lets queries through. */
async function eachList(
  lists: Uint32Array[],
  visit: (list: Uint32Array, slot: number) => void,
): Promise<void> {
  let done = 0;
  for (const [slot, list] of lists.entries()) {
    if (list.length <= MAX_LENGTH) visit(list, slot);
    if ((done += list.length) < TERMS_AT_ONCE) continue;
    done = 0;
    await yieldToEvents();
  }
}
