import { LRUCache } from 'lru-cache';
import { emptiedAtRest } from '../base/release-memory';
import type { Analysis } from './analysis';
import type { Chunk } from './chunks';
import { cutsOf, firstLineOf } from './cuts';
import { type IndexedSymbol, type PackedSymbols, unpackSymbols } from './packed-symbols';

/** One way to cut a file: by its outline or by its parse. */
export interface Layout {
  symbols: IndexedSymbol[];
  chunks: Chunk[];
  lineKinds: Uint8Array;
}

const recent = emptiedAtRest(
  new LRUCache<PackedSymbols, Layout>({
    maxSize: 40_000,
    sizeCalculation: ({ symbols, chunks }) => symbols.length + chunks.length + 10,
  }),
);

export function layoutOf(analysis: Analysis, packed: PackedSymbols = analysis): Layout {
  let layout = recent.get(packed);
  if (!layout) {
    const cuts = cutsOf(analysis, packed);
    const chunks: Chunk[] = [];
    for (let at = 0; at < cuts.count; at++)
      chunks.push({ lines: [firstLineOf(cuts, at), cuts.lastLines[at]!], symbol: cuts.symbols[at]! });
    recent.set(packed, (layout = { symbols: unpackSymbols(packed), chunks, lineKinds: analysis.lineKinds }));
  }
  return layout;
}
