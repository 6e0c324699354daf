import type { Analysis } from './analysis';
import { chunksOf } from './chunks';
import { countSymbols, type Extent, extentAt, type PackedSymbols } from './packed-symbols';

/** A file's chunks as columns, which is all that ranking files needs. They are small enough to keep for every file. */
export interface Cuts {
  /** What it was cut by: the outline or the parse. */
  packed: PackedSymbols;
  count: number;
  lastLines: Int32Array;
  /** The symbol of each chunk, or -1. */
  symbols: Int32Array;
  /** Chunk i has the term stream from `starts[i]` to `starts[i + 1]`. */
  starts: Int32Array;
}

const known = new WeakMap<PackedSymbols, Cuts>();

export function cutsOf(analysis: Analysis, packed: PackedSymbols = analysis): Cuts {
  let cuts = known.get(packed);
  if (!cuts) known.set(packed, (cuts = cut(analysis, packed)));
  return cuts;
}

function cut({ lineKinds, lineEnds }: Analysis, packed: PackedSymbols): Cuts {
  const extents: Extent[] = [];
  while (extents.length < countSymbols(packed)) extents.push(extentAt(packed, extents.length));
  const chunks = chunksOf(extents, lineKinds);
  const count = chunks.length;
  const all = new Int32Array(3 * count + 1);
  const [lastLines, symbols, starts] = [
    all.subarray(0, count),
    all.subarray(count, 2 * count),
    all.subarray(2 * count),
  ];
  chunks.forEach(({ lines, symbol }, at) => {
    lastLines[at] = lines[1];
    symbols[at] = symbol;
    starts[at + 1] = lineEnds[lines[1] - 1]!;
  });
  return { packed, count, lastLines, symbols, starts };
}

export const firstLineOf = ({ lastLines }: Cuts, chunk: number) =>
  chunk > 0 ? lastLines[chunk - 1]! + 1 : 1;

/** In terms. */
export const lengthOf = ({ starts }: Cuts, chunk: number) => starts[chunk + 1]! - starts[chunk]!;
