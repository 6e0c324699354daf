import { remembered } from '../base/collections';
import type { Analysis } from '../index/analysis';
import type { Chunk } from '../index/chunks';
import type { Layout } from '../index/layout';
import { LineKind } from '../languages/symbols';
import { Pair, pairKey } from '../task/wording';
import { lengthNorm, rarity, saturation } from './bm25';
import type { Match, Matching } from './matching';

/** A chunk, and how it meets the query. */
export interface Passage extends Chunk {
  /** The query's terms that occur in it, how often, and how often outside comments. */
  hits: { term: number; count: number; inCode: number }[];
  /** Its number of terms. */
  length: number;
  /** The rarity of the word pairs that it shares with the task. */
  pairs: number;
  /** The rarity of its longest run of three or more words that the task has too, such as an error message. */
  quote: number;
  /** BM25 of the whole task, of its first line, and of the whole task without the passage's comments. */
  text: number;
  title: number;
  code: number;
  /** How well its symbol's name meets the whole task, and the code that the task names. */
  name: number;
  named: number;
}

const AVERAGE_PASSAGE_TERMS = 90;
const QUOTE_WORDS = 3;
const NO_HITS: Passage['hits'] = [];

/** Shared by all queries, since most passages have none of a query's terms. */
const unmatchedOf = remembered(({ chunks }: Layout) => new Array<Passage | undefined>(chunks.length));

/** Finds the query's terms and phrases in each chunk, from the term stream alone. `scorePassages` fills in the scores. */
export function readPassages(
  matching: Matching,
  { file: { analysis }, index }: Match,
  layout: Layout,
): Passage[] {
  const { starts, wanted, positions } = matching.postings;
  const queryTermOf = new Int16Array(analysis.terms.length).fill(-1);
  for (let at = starts[index]!; at < starts[index + 1]!; at++) queryTermOf[positions[at]!] = wanted[at]!;
  const hitOf = new Int16Array(matching.query.terms.length).fill(-1);
  const unmatched = unmatchedOf(layout);
  const { stream, lineEnds } = analysis;
  let at = 0;
  return layout.chunks.map((chunk, index) => {
    const end = lineEnds[chunk.lines[1] - 1]!;
    const first = firstHit(stream, queryTermOf, at, end);
    at = end;
    if (first === end)
      return (unmatched[index] ??= readPassage(matching, analysis, chunk, end, queryTermOf, hitOf));
    return readPassage(matching, analysis, chunk, first, queryTermOf, hitOf);
  });
}

function firstHit(stream: Uint16Array, queryTermOf: Int16Array, at: number, end: number): number {
  while (at < end && queryTermOf[stream[at]!]! < 0) at++;
  return at;
}

function readPassage(
  { query, rarities }: Matching,
  { stream, lineEnds, lineKinds }: Analysis,
  { lines, symbol }: Chunk,
  from: number,
  queryTermOf: Int16Array,
  hitOf: Int16Array,
): Passage {
  const start = lines[0] > 1 ? lineEnds[lines[0] - 2]! : 0;
  const end = lineEnds[lines[1] - 1]!;
  let hits = NO_HITS;
  let seenPairs: number[] | undefined;
  let pairs = 0;
  let quote = 0;
  let runRarity = 0;
  let runWords = 0;
  for (let at = from, line = lines[0] - 1; at < end; at++) {
    const term = queryTermOf[stream[at]!]!;
    if (term < 0) continue;
    while (lineEnds[line]! <= at) line++;
    const isCode = lineKinds[line] === LineKind.code;
    if (hits === NO_HITS) hits = [];
    if (hitOf[term]! < 0) hitOf[term] = hits.push({ term, count: 0, inCode: 0 }) - 1;
    const hit = hits[hitOf[term]!]!;
    hit.count++;
    if (isCode) hit.inCode++;

    const previous = at > start ? queryTermOf[stream[at - 1]!]! : -1;
    const pair = previous < 0 ? Pair.none : query.pairs[pairKey(previous, term)]!;
    if (pair === Pair.none) runRarity = runWords = 0;
    if (pair !== Pair.withinWord) runWords++;
    if (hit.count <= 2) runRarity += rarities[term]!;
    if (runWords >= QUOTE_WORDS && isCode) quote = Math.max(quote, runRarity);
    if (pair === Pair.acrossWords && !seenPairs?.includes(pairKey(previous, term))) {
      (seenPairs ??= []).push(pairKey(previous, term));
      pairs += Math.sqrt(rarities[previous]! * rarities[term]!);
    }
  }
  for (const { term } of hits) hitOf[term] = -1;
  return {
    lines,
    symbol,
    hits,
    length: end - start,
    pairs,
    quote,
    text: 0,
    title: 0,
    code: 0,
    name: 0,
    named: 0,
  };
}

/** Rarity among these passages, blended with rarity among files: a workspace of ten long files has little of the latter. */
export function passageRarities({ rarities }: Matching, groups: Passage[][]): number[] {
  const holding = new Uint32Array(rarities.length);
  let total = 0;
  for (const passages of groups) {
    total += passages.length;
    for (const { hits } of passages) for (const { term } of hits) holding[term]!++;
  }
  return rarities.map((amongFiles, term) => (amongFiles + rarity(total, holding[term]!)) / 2);
}

export const passageNorm = ({ length }: Passage) => lengthNorm(length, AVERAGE_PASSAGE_TERMS, 0.5);

export function scorePassages(
  { query }: Matching,
  passages: Passage[],
  { symbols }: Layout,
  rarities: number[],
): void {
  for (const passage of passages) {
    if (passage.hits.length === 0) continue;
    const norm = passageNorm(passage);
    for (const { term, count, inCode } of passage.hits) {
      const { weights } = query.terms[term]!;
      const value = rarities[term]! * saturation(count, norm);
      passage.text += weights.all * value;
      passage.title += weights.title * value;
      passage.code += weights.all * rarities[term]! * saturation(inCode, norm);
    }
    if (passage.symbol < 0) continue;
    const nameTerms = symbols[passage.symbol]!.terms;
    for (const hash of nameTerms) {
      const term = query.termIndex.get(hash);
      if (term === undefined) continue;
      const value = rarities[term]! / Math.sqrt(nameTerms.length);
      passage.name += query.terms[term]!.weights.all * value;
      passage.named += query.terms[term]!.weights.named * value;
    }
  }
}

/** The most that any one of a file's passages has of each score, and the sum of their title scores. */
export function peaksOf(passages: Passage[], titleValues: number[]) {
  const peaks = {
    text: 0,
    title: 0,
    code: 0,
    pairs: 0,
    quote: 0,
    name: 0,
    named: 0,
    titleValue: 0,
    titleSum: 0,
  };
  for (const { hits, text, pairs, quote, name, named, title, code } of passages) {
    if (hits.length === 0) continue;
    let titleValue = 0;
    for (const { term } of hits) titleValue += titleValues[term]!;
    peaks.titleValue = Math.max(peaks.titleValue, titleValue);
    peaks.text = Math.max(peaks.text, text);
    peaks.title = Math.max(peaks.title, title);
    peaks.code = Math.max(peaks.code, code);
    peaks.pairs = Math.max(peaks.pairs, pairs);
    peaks.quote = Math.max(peaks.quote, quote);
    peaks.name = Math.max(peaks.name, name);
    peaks.named = Math.max(peaks.named, named);
    peaks.titleSum += title;
  }
  return peaks;
}
