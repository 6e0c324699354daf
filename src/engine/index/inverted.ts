/**
 * Postings by term, for an engine that will answer many queries. An inversion is of contents, not of files: one that
 * it lacks, as after a save, is scanned, so it is never out of date and need not be mended.
 */
import { setImmediate as yieldToEvents } from 'node:timers/promises';
import { firstFound, sum } from '../base/collections';
import type { Analysis } from './analysis';
import type { IndexedFile } from './corpus';

/** The lists of an analysis that can be searched. */
export type Field = 'terms' | 'nameHashes' | 'imported';

/** What a posting carries: for a term how often it occurs and in how many names, and otherwise its position. */
export const valueAt = (analysis: Analysis, field: Field, position: number) =>
  field === 'terms' ? analysis.counts[position]! | (analysis.inNames[position]! << 16) : position;
export const countOf = (value: number) => value & 0xffff;
export const inNamesOf = (value: number) => value >>> 16;

/** All in shared memory, so that threads can hand it on and hold one copy. */
export interface Inversion {
  /** An open-addressed table. The postings of the hash in cell c are from `starts[c]` to `starts[c + 1]`. */
  hashes: Uint32Array;
  starts: Uint32Array;
  /** For each posting: which content, and its value. */
  slots: Uint32Array;
  values: Uint32Array;
}

/** Plain data, so that it can be posted to another thread. `keys` has the content of each slot. */
export interface TermIndex extends Record<Field, Inversion> {
  keys: string[];
}

/** About ten milliseconds of work. */
const TERMS_AT_ONCE = 300_000;

const homes = new WeakMap<Analysis, { index: TermIndex; slot: number }>();

/** Which of some files an index has, and which are left to scan. */
export interface Coverage {
  index?: TermIndex;
  /** For each slot a file with its content, and for each file another with the same. Otherwise -1. */
  fileOf: Int32Array;
  nextCopy: Int32Array;
  others: number[];
}

let coverages = new WeakMap<readonly IndexedFile[], Coverage>();

/** Remembered, since the files of a corpus are asked about again and again. */
export function coverageOf(files: readonly IndexedFile[]): Coverage {
  const known = coverages.get(files);
  if (known) return known;
  const index = firstFound(files, ({ analysis }) => homes.get(analysis)?.index);
  const fileOf = new Int32Array(index?.keys.length ?? 0).fill(-1);
  const coverage: Coverage = { index, fileOf, nextCopy: new Int32Array(files.length), others: [] };
  files.forEach(({ analysis }, file) => {
    const home = index && homes.get(analysis);
    if (!home || home.index !== index) return void coverage.others.push(file);
    coverage.nextCopy[file] = fileOf[home.slot]!;
    fileOf[home.slot] = file;
  });
  coverages.set(files, coverage);
  return coverage;
}

/** From now on these contents are looked up in the index. It may be another thread's, and of an earlier moment. */
export function adopt(index: TermIndex, contents: Map<string, Analysis>): void {
  index.keys.forEach((key, slot) => contents.has(key) && homes.set(contents.get(key)!, { index, slot }));
  coverages = new WeakMap();
}

/** Where the postings of a hash start and end. */
export function rangeOf({ hashes, starts }: Inversion, hash: number): [number, number] {
  const mask = hashes.length - 1;
  for (let cell = hash & mask; ; cell = (cell + 1) & mask)
    if (starts[cell] === starts[cell + 1] || hashes[cell] === hash) return [starts[cell]!, starts[cell + 1]!];
}

export async function invert(contents: Map<string, Analysis>): Promise<TermIndex> {
  const analyses = [...contents.values()];
  return {
    keys: [...contents.keys()],
    terms: await invertField(analyses, 'terms'),
    nameHashes: await invertField(analyses, 'nameHashes'),
    imported: await invertField(analyses, 'imported'),
  };
}

const shared = (length: number) => new Uint32Array(new SharedArrayBuffer(4 * length));

async function invertField(analyses: Analysis[], field: Field): Promise<Inversion> {
  let table = { hashes: new Uint32Array(1024), counts: new Uint32Array(1024), used: 0 };
  await eachOf(analyses, ({ [field]: list }) => {
    while (2 * (table.used + list.length) > table.hashes.length) table = doubled(table);
    for (const hash of list) count(table, hash, 1);
  });

  const total = sum(table.counts, (it) => it);
  const [hashes, starts] = [shared(table.hashes.length), shared(table.hashes.length + 1)];
  const [slots, values] = [shared(total), shared(total)];
  hashes.set(table.hashes);
  // Each cell's end starts at its start, and moves on as the cell is filled.
  const ends = starts.subarray(1);
  for (let cell = 1; cell < ends.length; cell++) ends[cell] = ends[cell - 1]! + table.counts[cell - 1]!;
  await eachOf(analyses, (analysis, slot) => {
    const list = analysis[field];
    for (let position = 0; position < list.length; position++) {
      const at = ends[cellOf(table, list[position]!)]!++;
      slots[at] = slot;
      values[at] = valueAt(analysis, field, position);
    }
  });
  return { hashes, starts, slots, values };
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
async function eachOf(
  analyses: Analysis[],
  visit: (analysis: Analysis, slot: number) => void,
): Promise<void> {
  let done = 0;
  for (const [slot, analysis] of analyses.entries()) {
    visit(analysis, slot);
    if ((done += analysis.terms.length) < TERMS_AT_ONCE) continue;
    done = 0;
    await yieldToEvents();
  }
}
