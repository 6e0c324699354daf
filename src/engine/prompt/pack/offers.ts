/** Puts the passages of weighed files in a packing, the most value per token first. */
import { best, largest, sum } from '../../base/collections';
import type { Chunk } from '../../index/chunks';
import { sourceTextOf } from '../../index/source-text';
import type { CodeSymbol } from '../../languages/symbols';
import { type RankedFile, type Ranking, type WeighedFile, weighPassages } from '../../ranking/rank';
import { gapsIn, type LineRange } from '../../text/ranges';
import { charactersIn, type SourceText } from '../../text/redacted-text';
import { estimateTokens } from '../../text/tokens/count';
import type { Packing } from './packing';

export interface LoadedFile extends WeighedFile {
  source: SourceText;
}

/** A change usually touches several passages of its file, so the likeliest files are worth more than their chance. */
const FILE_FOCUS = 1.15;
/** This much of a file's value is spread over all of its text, so that a likely file tends to be shown whole. */
const SPREAD = 0.1;
/** What a passage costs beyond its text: its marker, its enclosing signatures and the reader's attention. */
const OVERHEAD_TOKENS = 40;
/** A gap this short between slices is filled: the reader loses more by the break than the budget does. */
const GAP_TOKENS = 30;
const MAX_ENCLOSING_SYMBOLS = 4;
const MAX_ENCLOSING_LINES = 4;
const MAX_ENCLOSING_CHARACTERS = 400;

export async function loadFiles(ranking: Ranking, ranked: RankedFile[]): Promise<LoadedFile[]> {
  const files = await weighPassages(ranking, ranked);
  const sources = await Promise.all(files.map(({ file }) => sourceTextOf(ranking.corpus, file)));
  return files.flatMap((file, index) => (sources[index] ? { ...file, source: sources[index] } : []));
}

export type Offer = ReturnType<typeof offersOf>[number];

/** The passages that are worth their tokens, the most value per token first. */
export function offersOf(files: LoadedFile[], room: number, worthwhile: number) {
  const total = sum(files, ({ score }) => score ** FILE_FOCUS);
  const offers = files.flatMap((file) => {
    const value = file.score ** FILE_FOCUS / total;
    const costs = file.passages.map(
      ({ lines }) => estimateTokens(charactersIn(file.source, lines)) + OVERHEAD_TOKENS,
    );
    const spread = SPREAD / sum(costs, (cost) => cost);
    return costs.map((cost, passage) => ({
      file,
      passage,
      cost,
      density: value * (((1 - SPREAD) * file.shares[passage]!) / cost + spread),
    }));
  });
  const least = Math.min(
    worthwhile / room,
    largest(offers, ({ density }) => density),
  );
  return best(
    offers.filter(({ density }) => density >= least),
    Infinity,
    ({ density }) => density,
  );
}

export function addPassage(
  packing: Packing,
  { file, source, passages, layout: { symbols } }: LoadedFile,
  passage: number,
  limit?: number,
): boolean {
  return packing.addLines(file, source, withEnclosing(source, symbols, passages[passage]!), limit);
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
