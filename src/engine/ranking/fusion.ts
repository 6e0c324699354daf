/** How the likeness of embeddings joins the signals that come from words. */
import { sum } from '../base/collections';
import type { Query } from '../task/query';
import { type Candidate, layoutOfCandidate } from './candidates';
import type { Matching } from './matching';
import type { Meaning } from './meaning';
import { softmax } from './model';
import { type Passages, peakValue } from './passages';

/** Doubt for each share of the task that is not spelt out. Reports of a fault hold more words that no code has. */
const DOUBT = { lookup: 1.25, change: 1 };
/** In full doubt: what is left of the score by words, how far behind it can put a file, and what closeness is worth. */
const IN_DOUBT = { trust: 0.05, floor: -2, weight: 20, otherRole: -5 };

/**
 * The candidates' scores, and the doubt in their words. The less of a short task its best files spell out,
 * the more meaning counts. For a name that is found, and for a long report, words decide.
 */
export function fuse(byWords: number[], candidates: Candidate[], { query }: Matching, meaning: Meaning) {
  const chances = softmax(byWords);
  const expected = (valueOf: (row: number) => number) =>
    sum(chances.keys(), (row) => chances[row]! * valueOf(row));
  const known = candidates.map(({ file }) => {
    const closeness = meaning.closenessOf(file);
    return closeness && (closeness.whole + closeness.peak) / 2;
  });
  // A file that is still to be embedded counts as usual for this task, and so neither gains nor loses by that.
  const usual =
    expected((row) => known[row] ?? 0) / (expected((row) => Number(known[row] !== undefined)) || 1);
  const embedded = known.filter((value) => value !== undefined).length / (known.length || 1);
  const unspelt = 1 - expected((row) => titleShareOf(query, candidates[row]!.passages));
  const doubt =
    Math.min(1, DOUBT[query.isChange > 0 ? 'change' : 'lookup'] * Math.max(0, unspelt)) *
    (1 - query.isLong) *
    embedded;
  if (doubt === 0) return { scores: byWords, doubt };

  const top = Math.max(...byWords);
  const scores = candidates.map(({ role }, row) => {
    const floored = Math.log(Math.exp(byWords[row]! - top) + Math.exp(IN_DOUBT.floor / doubt));
    const byMeaning = IN_DOUBT.weight * (known[row] ?? usual) + (role === 'source' ? 0 : IN_DOUBT.otherRole);
    return (1 - doubt) * floored + doubt * (IN_DOUBT.trust * floored + byMeaning);
  });
  return { scores, doubt };
}

/** The same for the passages of one file. Where no word matched, their scores say only what code tends to change. */
export function fusePassages(
  byWords: number[],
  candidate: Candidate,
  meaning: Meaning & { doubt: number },
): number[] {
  const closeness = meaning.closenessOf(candidate.file);
  if (!closeness) return byWords;
  const doubt = candidate.text > 0 ? meaning.doubt : 1;
  return layoutOfCandidate(candidate).chunks.map(
    ({ lines }, at) => (1 - doubt) * byWords[at]! + doubt * IN_DOUBT.weight * closeness.ofLines(lines),
  );
}

/** The most of the first line's words that one passage has. */
function titleShareOf({ terms }: Query, passages: Passages): number {
  // A term made of two words is only a guess at a name.
  const values = terms.map(({ word, weights }) => (word.includes(' ') ? 0 : weights.title));
  return peakValue(passages, new Float64Array(values)) / (sum(values, (it) => it) || 1);
}
