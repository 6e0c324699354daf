import { best, sum } from '../../src/engine/base/collections';
import type { Corpus, IndexedFile } from '../../src/engine/index/corpus';
import { findPostings } from '../../src/engine/index/postings';
import { lengthNorm, rarity, saturation } from '../../src/engine/ranking/bm25';
import type { LineRange } from '../../src/engine/text/ranges';
import { hashTerm, termsOfText } from '../../src/engine/text/terms';
import { countTokens } from '../../src/engine/text/tokens/count';

const FILES_TRIED = 30;

/** Plain BM25 over whole files, with Pith's terms and nothing else. */
export function rankByBm25({ files }: Corpus, query: string): IndexedFile[] {
  const hashes = [...new Set(termsOfText(query).map(hashTerm))];
  const { starts, wanted, positions, frequencies } = findPostings(
    files.map(({ analysis }) => analysis.terms),
    hashes,
  );
  const averageLength = sum(files, ({ analysis }) => analysis.stream.length) / files.length;
  const scored = files.map((file, index) => {
    const norm = lengthNorm(file.analysis.stream.length, averageLength);
    let score = 0;
    for (let at = starts[index]!; at < starts[index + 1]!; at++) {
      score +=
        rarity(files.length, frequencies[wanted[at]!]!) *
        saturation(file.analysis.counts[positions[at]!]!, norm);
    }
    return { file, score };
  });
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
