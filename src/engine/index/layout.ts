import { LRUCache } from 'lru-cache';
import { emptiedAtRest } from '../base/release-memory';
import type { Analysis } from './analysis';
import { type Chunk, chunksOf } from './chunks';
import { type IndexedSymbol, type PackedSymbols, unpackSymbols } from './packed-symbols';

/** One way to cut a file: by its outline or by its parse. */
export interface Layout {
  symbols: IndexedSymbol[];
  chunks: Chunk[];
  lineKinds: Uint8Array;
}

const recent = emptiedAtRest(
  new LRUCache<PackedSymbols, Layout>({
    maxSize: 80_000,
    sizeCalculation: ({ symbols, chunks }) => symbols.length + chunks.length + 10,
  }),
);

export function layoutOf(analysis: Analysis, packed: PackedSymbols = analysis): Layout {
  let layout = recent.get(packed);
  if (!layout) {
    const { lineKinds } = analysis;
    const symbols = unpackSymbols(packed);
    recent.set(packed, (layout = { symbols, chunks: chunksOf(symbols, lineKinds), lineKinds }));
  }
  return layout;
}
