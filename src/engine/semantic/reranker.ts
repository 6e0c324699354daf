/** A cross-encoder reads the task beside each of the best files, and reorders them. */
import { best, sum } from '../base/collections';
import { sourceTextOf } from '../index/source-text';
import { softmax } from '../ranking/model';
import type { RankedFile, Ranking } from '../ranking/rank';
import { chunkTextsOf, queryTextOf } from './chunk-texts';
import { type DownloadOptions, getModelFiles } from './model-files';
import { startModel } from './model-thread';

export type Reranker = (ranking: Ranking) => Promise<Ranking>;

const RERANKED_FILES = 8;
/** Its logits span about 20, and the ranking's about 6. */
const WEIGHT = 0.3;

export async function openReranker(model: string, options: DownloadOptions): Promise<Reranker> {
  const thread = await startModel(
    model,
    await getModelFiles(model, undefined, options),
    'reranker',
    options.signal,
  );
  await thread((api) => api.score('Is it a cross-encoder?', 'It must give one score.'));

  return async (ranking) => {
    const query = await queryTextOf(ranking.query);
    const top = ranking.files.slice(0, RERANKED_FILES);
    const logits = await Promise.all(
      top.map(async (ranked) => {
        const text = await closestText(ranking, ranked);
        return Math.log(ranked.score) + WEIGHT * (await thread((api) => api.score(query, text)));
      }),
    );
    const total = sum(top, ({ score }) => score);
    const rescored = softmax(logits).map((share, at) => ({ ...top[at]!, score: share * total }));
    return {
      ...ranking,
      files: best([...rescored, ...ranking.files.slice(top.length)], Infinity, ({ score }) => score),
    };
  };
}

async function closestText({ corpus, meaning }: Ranking, { file }: RankedFile): Promise<string> {
  const source = await sourceTextOf(corpus, file);
  const closeness = meaning?.closenessOf(file);
  const chunks = source ? chunkTextsOf(file, source.text) : [];
  return best(chunks, 1, ({ lines }) => closeness?.ofLines(lines) ?? 0)[0]?.text ?? file.path;
}
