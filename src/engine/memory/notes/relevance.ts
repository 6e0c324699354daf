import { best, remembered, sum } from '../../base/collections';
import type { IndexedFile } from '../../index/corpus';
import { pathMatcher } from '../../index/targets';
import type { Wording } from '../../task/wording';
import { hashTerm, termsOfText } from '../../text/terms';
import type { Note } from './notes';

const termsOf = remembered(
  ({ text, about }: Note) => new Set(termsOfText(`${text} ${about.join(' ')}`).map(hashTerm)),
);

/** The share of the first line's words that a note has. `rarities` weighs them, by the query's terms. */
export function shareOfWords(note: Note, { terms }: Wording, rarities?: number[]): number {
  const values = terms.map(({ word, weights }, at) =>
    word.includes(' ') ? 0 : weights.title * (rarities?.[at] ?? 1),
  );
  return (
    sum(terms.keys(), (at) => (termsOf(note).has(terms[at]!.hash) ? values[at]! : 0)) /
    (sum(values, (it) => it) || 1)
  );
}

const LEAST_WORDS = 0.5;
const MAX_IN_PROMPT = 6;

/** Those about a file that the task is likely to need, and those that share half of its words. The best first. */
export function relevantNotes(
  notes: Note[],
  query: Wording,
  rarities: number[],
  likely: IndexedFile[],
): Note[] {
  const scored = notes.map((note) => {
    const isAboutLikely = note.about.some((target) => {
      const fits = pathMatcher([], target.split('#')[0]!);
      return likely.some(({ path }) => path === target || fits(path));
    });
    return { note, score: shareOfWords(note, query, rarities) + (isAboutLikely ? LEAST_WORDS : 0) };
  });
  return best(
    scored.filter(({ score }) => score >= LEAST_WORDS),
    MAX_IN_PROMPT,
    ({ score }) => score,
  ).map(({ note }) => note);
}
