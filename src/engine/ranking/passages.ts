import { float64s, int32s } from '../base/scratch';
import type { Analysis } from '../index/analysis';
import { type Cuts, firstLineOf, lengthOf } from '../index/cuts';
import { nameTermsStart } from '../index/packed-symbols';
import { LineKind } from '../languages/symbols';
import { Pair, pairKey } from '../task/wording';
import { lengthNorm, rarity, saturation } from './bm25';
import type { Matching } from './matching';

/** How each chunk of a file meets the query. As columns, since a query reads some ten thousand. */
export interface Passages {
  cuts: Cuts;
  /** The query's terms that occur in the file, in the query's order. */
  terms: number[];
  hits: Hits;
  /** The rarity of the word pairs that it shares with the task. */
  pairs: Float64Array;
  /** The rarity of its longest run of three or more words that the task has too, such as an error message. */
  quote: Float64Array;
  /** BM25 of the whole task, of its first line, and of the whole task without the passage's comments. */
  text: Float64Array;
  title: Float64Array;
  code: Float64Array;
  /** How well its symbol's name meets the whole task, and the code that the task names. */
  name: Float64Array;
  named: Float64Array;
}

/** The query's terms that occur in a passage, how often, and how often outside comments. */
interface Hits {
  /** Those of passage i are from `starts[i]` to `starts[i + 1]`. */
  starts: Int32Array;
  terms: Int32Array;
  counts: Int32Array;
  inCode: Int32Array;
}

const AVERAGE_PASSAGE_TERMS = 90;
const QUOTE_WORDS = 3;

/** Finds the query's terms and phrases in each chunk, from the term stream alone. `scorePassages` fills in the scores. */
export function readPassages(matching: Matching, analysis: Analysis, cuts: Cuts): Passages {
  const { termIndex } = matching.query;
  const termOf = termIndex.translate(analysis.terms);
  const { terms, uses } = termsAmong(termOf, analysis.counts, termIndex.size);
  const most = Math.min(uses, terms.length * cuts.count);
  const zeros = () => float64s(cuts.count);
  const passages: Passages = {
    cuts,
    terms,
    hits: { starts: int32s(cuts.count + 1), terms: int32s(most), counts: int32s(most), inCode: int32s(most) },
    pairs: zeros(),
    quote: zeros(),
    text: zeros(),
    title: zeros(),
    code: zeros(),
    name: zeros(),
    named: zeros(),
  };
  const hitOf = int32s(termIndex.size).fill(-1);
  for (let passage = 0; passage < cuts.count; passage++)
    readPassage(matching, analysis, passages, passage, termOf, hitOf);
  return passages;
}

function termsAmong(termOf: Int32Array, counts: Uint16Array, termCount: number) {
  const isHeld = int32s(termCount);
  let uses = 0;
  for (let at = 0; at < termOf.length; at++) {
    if (termOf[at]! < 0) continue;
    isHeld[termOf[at]!] = 1;
    // A count that is at its limit may stand for any number.
    uses += counts[at] === 0xffff ? Infinity : counts[at]!;
  }
  const terms: number[] = [];
  for (let term = 0; term < termCount; term++) if (isHeld[term]) terms.push(term);
  return { terms, uses };
}

/** `termOf` has the query's term for each of the file's, and `hitOf` the latest hit of each of the query's. */
function readPassage(
  { query, rarities }: Matching,
  { stream, lineEnds, lineKinds }: Analysis,
  { cuts, hits, pairs, quote }: Passages,
  passage: number,
  termOf: Int32Array,
  hitOf: Int32Array,
): void {
  const { terms, counts, inCode } = hits;
  const start = cuts.starts[passage]!;
  const end = cuts.starts[passage + 1]!;
  const firstHit = hits.starts[passage]!;
  let nextHit = firstHit;
  let seenPairs: number[] | undefined;
  let runRarity = 0;
  let runWords = 0;
  for (let at = start, line = firstLineOf(cuts, passage) - 1; at < end; at++) {
    const term = termOf[stream[at]!]!;
    if (term < 0) continue;
    while (lineEnds[line]! <= at) line++;
    const isCode = lineKinds[line] === LineKind.code;
    if (hitOf[term]! < firstHit) terms[(hitOf[term] = nextHit++)] = term;
    const hit = hitOf[term]!;
    counts[hit]!++;
    if (isCode) inCode[hit]!++;

    const previous = at > start ? termOf[stream[at - 1]!]! : -1;
    const pair = previous < 0 ? Pair.none : query.pairs[pairKey(previous, term)]!;
    if (pair === Pair.none) runRarity = runWords = 0;
    if (pair !== Pair.withinWord) runWords++;
    if (counts[hit]! <= 2) runRarity += rarities[term]!;
    if (runWords >= QUOTE_WORDS && isCode) quote[passage] = Math.max(quote[passage]!, runRarity);
    if (pair === Pair.acrossWords && !seenPairs?.includes(pairKey(previous, term))) {
      (seenPairs ??= []).push(pairKey(previous, term));
      pairs[passage]! += Math.sqrt(rarities[previous]! * rarities[term]!);
    }
  }
  hits.starts[passage + 1] = nextHit;
}

/** For each of the query's terms, adds how many of these passages hold it. */
export function countHolding({ cuts, hits: { starts, terms } }: Passages, holding: Int32Array): Int32Array {
  for (let hit = 0; hit < starts[cuts.count]!; hit++) holding[terms[hit]!]!++;
  return holding;
}

/** Rarity among these passages, blended with rarity among files: a workspace of ten long files has little of the latter. */
export function passageRarities({ rarities }: Matching, files: Passages[]): number[] {
  const holding = int32s(rarities.length);
  let total = 0;
  for (const passages of files) {
    total += passages.cuts.count;
    countHolding(passages, holding);
  }
  return rarities.map((amongFiles, term) => (amongFiles + rarity(total, holding[term]!)) / 2);
}

export const passageNorm = (cuts: Cuts, passage: number) =>
  lengthNorm(lengthOf(cuts, passage), AVERAGE_PASSAGE_TERMS, 0.5);

export function scorePassages({ query }: Matching, passages: Passages, rarities: number[]): Passages {
  const { cuts, hits, text, title, code, name, named } = passages;
  const { weights, termIndex } = query;
  const { nameTerms } = cuts.packed;
  for (let passage = 0; passage < cuts.count; passage++) {
    if (hits.starts[passage] === hits.starts[passage + 1]) continue;
    const norm = passageNorm(cuts, passage);
    for (let hit = hits.starts[passage]!; hit < hits.starts[passage + 1]!; hit++) {
      const term = hits.terms[hit]!;
      const value = rarities[term]! * saturation(hits.counts[hit]!, norm);
      text[passage]! += weights.all[term]! * value;
      title[passage]! += weights.title[term]! * value;
      code[passage]! += weights.all[term]! * rarities[term]! * saturation(hits.inCode[hit]!, norm);
    }
    const symbol = cuts.symbols[passage]!;
    if (symbol < 0) continue;
    const start = nameTermsStart(cuts.packed, symbol);
    const end = nameTermsStart(cuts.packed, symbol + 1);
    for (let at = start; at < end; at++) {
      const term = termIndex.indexOf(nameTerms[at]!);
      if (term < 0) continue;
      const value = rarities[term]! / Math.sqrt(end - start);
      name[passage]! += weights.all[term]! * value;
      named[passage]! += weights.named[term]! * value;
    }
  }
  return passages;
}

/** The values of the terms that a passage holds, added up. */
export function valueOfHits({ starts, terms }: Hits, passage: number, values: Float64Array): number {
  let total = 0;
  for (let hit = starts[passage]!; hit < starts[passage + 1]!; hit++) total += values[terms[hit]!]!;
  return total;
}

/** The most of that in any one passage. */
export function peakValue({ cuts, hits }: Passages, values: Float64Array): number {
  let peak = 0;
  for (let passage = 0; passage < cuts.count; passage++)
    peak = Math.max(peak, valueOfHits(hits, passage, values));
  return peak;
}
