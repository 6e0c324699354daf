import { best, sum } from '../../src/engine/base/collections';
import type { Corpus, IndexedFile } from '../../src/engine/index/corpus';
import { countOf } from '../../src/engine/index/inverted';
import { findPostings } from '../../src/engine/index/postings';
import { lengthNorm, rarity, saturation } from '../../src/engine/ranking/bm25';
import type { LineRange } from '../../src/engine/text/ranges';
import { hashTerm, termsOfText } from '../../src/engine/text/terms';
import { countTokens } from '../../src/engine/text/tokens/count';

const FILES_TRIED = 30;

/** Plain BM25 over whole files, with Pith's terms and nothing else. */
export function rankByBm25({ files }: Corpus, query: string): IndexedFile[] {
  const hashes = [...new Set(termsOfText(query).map(hashTerm))];
  const averageLength = sum(files, ({ analysis }) => analysis.stream.length) / files.length;
  const scores = new Float64Array(files.length);
  for (const { files: holders, values } of findPostings(files, 'terms', hashes))
    holders.forEach((index, at) => {
      const norm = lengthNorm(files[index]!.analysis.stream.length, averageLength);
      scores[index]! += rarity(files.length, holders.length) * saturation(countOf(values[at]!), norm);
    });
  const scored = files.map((file, index) => ({ file, score: scores[index]! }));
  return best(scored, FILES_TRIED, ({ score }) => score).flatMap(({ file, score }) =>
    score > 0 ? file : [],
  );
}

const sizes = new WeakMap<IndexedFile, number>();

/** Whole files in rank order, passing over those that do not fit. */
export async function packWholeFiles(corpus: Corpus, ranked: IndexedFile[], budget: number) {
  const shown: { path: string; lines: LineRange[] }[] = [];
  for (const file of ranked) {
    const tokens = await wholeTokens(corpus, file);
    if (tokens > budget) continue;
    budget -= tokens;
    shown.push({ path: file.path, lines: [[1, file.analysis.lineKinds.length]] });
  }
  return shown;
}

export async function wholeTokens(corpus: Corpus, file: IndexedFile): Promise<number> {
  if (!sizes.has(file)) sizes.set(file, countTokens(`${file.path}\n${await corpus.read(file)}`));
  return sizes.get(file)!;
}
