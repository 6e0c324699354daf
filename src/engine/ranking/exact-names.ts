/**
 * A file that holds an identifier of the task beats those that have only its parts. The fitted model has seen only
 * changes to source files, so by itself it puts any of them before the one test or doc that has the name.
 */
import { best } from '../base/collections';
import type { IndexedFile } from '../index/corpus';
import { findPostings } from '../index/postings';
import { tellingWords } from '../task/vague';
import { termOfName } from '../task/wording';
import { termsOfName } from '../text/terms';
import type { Match, Matching } from './matching';

/** Beside other words, a name that more files hold no longer says which of them is meant. */
const FEW_HOLDERS = 8;
/** By how much the best holder leads the best partial match, before the softmax. A change needs other code too. */
const LEAD = { lookup: 2, change: 0.5 };
const LEAST_LEAD = 0.05;

/** The files that hold one of the compound names that a short task is about. */
export function exactHolders(matching: Matching): Set<IndexedFile> {
  const { corpus, query, frequencies, roles } = matching;
  const holders = new Set<IndexedFile>();
  if (query.isLong >= 0.5) return holders;
  const names = [...query.names.values()]
    .filter(
      ({ word, weights }) => (weights.named > 0 || query.wordCount === 1) && termsOfName(word).length > 1,
    )
    .map(({ word }) => word);
  const isAllItSays = names.length > 0 && tellingWords(query).every((word) => names.includes(word));
  for (const name of names) {
    const term = termOfName(query, name);
    if (term < 0 || (!isAllItSays && frequencies[term]! > FEW_HOLDERS)) continue;
    const holding = findPostings(corpus.files, 'terms', [query.terms[term]!.hash])[0]!.files;
    // For a change to source that has the name, the model knows best.
    const isLeftToModel = query.isChange > 0 && holding.some((index) => roles[index] === 'source');
    if (!isLeftToModel) for (const index of holding) holders.add(corpus.files[index]!);
  }
  return holders;
}

/** `scores`, with each holder raised just above the best partial match, in the order that they had. */
export function holdersFirst(
  scores: number[],
  rows: Match[],
  held: Set<IndexedFile>,
  isChange: number,
): number[] {
  const all = [...rows.keys()];
  const partial = all.filter((row) => !held.has(rows[row]!.file) && !rows[row]!.mention);
  if (held.size === 0 || partial.length === 0) return scores;
  const floor = scores[best(partial, 1, (row) => scores[row]!)[0]!]!;
  const order = best(
    all.filter((row) => held.has(rows[row]!.file)),
    Infinity,
    (row) => scores[row]!,
  );
  const lead = isChange > 0 ? LEAD.change : LEAD.lookup;
  const raised = [...scores];
  order.forEach((row, place) => {
    raised[row] = Math.max(scores[row]!, floor + LEAST_LEAD + lead / (place + 1) ** 2);
  });
  return raised;
}
