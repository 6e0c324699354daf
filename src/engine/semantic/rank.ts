import type { Corpus } from '../index/corpus';
import { rankFiles, type Ranking, type RankOptions } from '../ranking/rank';
import type { Query } from '../task/query';
import type { SemanticSearch } from './semantic-search';
import type { SemanticOutcome } from './status';

/** By words, and by meaning too where semantic search is on. */
export async function rank(
  semantic: Promise<SemanticSearch> | undefined,
  corpus: Corpus,
  query: Query,
  options: RankOptions = {},
): Promise<{ ranking: Ranking; semantic?: SemanticOutcome }> {
  return semantic
    ? (await semantic).rank(corpus, query, options)
    : { ranking: rankFiles(corpus, query, options) };
}
