/** Puts the passages of weighed files in a packing, the most value per token first. */
import { best } from '../../base/collections';
import type { Chunk } from '../../index/chunks';
import type { Corpus } from '../../index/corpus';
import { sourceTextOf } from '../../index/source-text';
import type { CodeSymbol } from '../../languages/symbols';
import type { WeighedFile } from '../../ranking/rank';
import { gapsIn, type LineRange } from '../../text/ranges';
import { charactersIn, type SourceText } from '../../text/redacted-text';
import { estimateTokens } from '../../text/tokens/count';
import type { Packing } from './packing';

export interface LoadedFile extends WeighedFile {
  /** For each passage, the chance that it is needed. */
  chances: number[];
  source: SourceText;
}

/** A change is whole only with all of its passages, and those of a likely file tend to be needed together. */
const FILE_FOCUS = 0.2;
/** What a passage costs beyond its text: its marker, its enclosing signatures and the reader's attention. */
const OVERHEAD_TOKENS = 40;
/** A gap this short between slices is filled: the reader loses more by the break than the budget does. */
const GAP_TOKENS = 30;
const MAX_ENCLOSING_SYMBOLS = 4;
const MAX_ENCLOSING_LINES = 4;
const MAX_ENCLOSING_CHARACTERS = 400;

export async function loadFiles<File extends WeighedFile>(corpus: Corpus, files: File[]) {
  const sources = await Promise.all(files.map(({ file }) => sourceTextOf(corpus, file)));
  return files.flatMap((file, index) => (sources[index] ? { ...file, source: sources[index] } : []));
}

export interface Offer {
  file: LoadedFile;
  passage: number;
  cost: number;
  density: number;
}

/** The passages that are worth their tokens, the most value per token first. The best is offered even if none is. */
export function offersOf(files: LoadedFile[], leastDensity = 0): Offer[] {
  const offers: Offer[] = [];
  let top = 0;
  for (const file of files) {
    const focus = file.score ** FILE_FOCUS;
    file.layout.chunks.forEach(({ lines }, passage) => {
      const cost = estimateTokens(charactersIn(file.source, lines)) + OVERHEAD_TOKENS;
      const density = (file.chances[passage]! * focus) / cost;
      if (density >= Math.min(leastDensity, top)) offers.push({ file, passage, cost, density });
      top = Math.max(top, density);
    });
  }
  return best(
    offers.filter(({ density }) => density >= Math.min(leastDensity, top)),
    Infinity,
    ({ density }) => density,
  );
}

export function addPassage(
  packing: Packing,
  { file, source, layout: { symbols, chunks } }: LoadedFile,
  passage: number,
  limit?: number,
): boolean {
  return packing.addLines(file, source, withEnclosing(source, symbols, chunks[passage]!), limit);
}

/** The lines, and the signatures of the symbols around them. */
export function withEnclosing(
  source: SourceText,
  symbols: CodeSymbol[],
  { lines, symbol }: Chunk,
): LineRange[] {
  const ranges = [lines];
  for (
    let enclosing = symbols[symbol];
    enclosing && ranges.length <= MAX_ENCLOSING_SYMBOLS;
    enclosing = symbols[enclosing.parent]
  ) {
    const [first, last] = enclosing.signature;
    const signature: LineRange = [first, last - first < MAX_ENCLOSING_LINES ? last : first];
    if (charactersIn(source, signature) <= MAX_ENCLOSING_CHARACTERS) ranges.push(signature);
  }
  return ranges;
}

export function fillGaps(packing: Packing, { file, source }: Pick<LoadedFile, 'file' | 'source'>): void {
  const shown = packing.linesOf(file);
  if (shown.length === 0) return;
  for (const gap of gapsIn([1, source.lineEnds.length], shown)) {
    if (estimateTokens(charactersIn(source, gap)) <= GAP_TOKENS) packing.addLines(file, source, [gap]);
  }
}
