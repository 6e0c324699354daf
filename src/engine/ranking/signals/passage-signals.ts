import { bestPlaces, largest, peakOf, sum } from '../../base/collections';
import { float32s, float64s, int32s } from '../../base/scratch';
import { type Cuts, firstLineOf, lengthOf } from '../../index/cuts';
import type { Layout } from '../../index/layout';
import { countSymbols, nameTermsStart, type PackedSymbols } from '../../index/packed-symbols';
import type { Mention } from '../../task/mentions';
import type { Query } from '../../task/query';
import { rarity, saturation } from '../bm25';
import { type Candidate, layoutOfCandidate } from '../candidates';
import type { Matching } from '../matching';
import { type Column, column, type Signals } from '../model';
import { countHolding, passageNorm, type Passages, valueOfHits } from '../passages';
import { shapesOf } from './passage-shapes';

const LEADERS = 4;
/** How far, in lines, the credit of a line number in the task and of a leading passage reaches. */
const LINE_REACH = 30;
const LEADER_REACH = 120;

/** What the passage model sees of each passage of one file. Scores are relative to the file's best. */
export function passageSignals(matching: Matching, candidate: Candidate): Signals {
  const { query } = matching;
  const { passages, mention } = candidate;
  const { cuts, hits } = passages;
  const layout = layoutOfCandidate(candidate);
  const { owners, functions, uniqueness, signals: shapes } = shapesOf(layout);
  const zeros = () => float32s(cuts.count);
  const ifUnique = (values: Column) => times(values, uniqueness);

  const words = wordScores(query, passages);
  const global = relative(copyOf(passages.text));
  const name = relative(copyOf(passages.name));
  const names = nameScores(matching, cuts.packed);
  const places = placeScores(layout, mention);

  const [strengths, quote, titleTerms, terms] = [zeros(), zeros(), zeros(), zeros()];
  for (let i = 0; i < cuts.count; i++) {
    strengths[i] = (words.all[i]! + words.title[i]! + global[i]! + name[i]! + places.frames[i]!) / 4;
    quote[i] = Math.min(1, passages.quote[i]! / 20);
    titleTerms[i] = valueOfHits(hits, i, query.weights.title) / 6;
    terms[i] = Math.log1p(lengthOf(cuts, i)) / 6;
  }
  const near = nearScores(cuts, strengths);

  return {
    'text.all': words.all,
    'text.title': words.title,
    'text.named': words.named,
    'text.code': words.code,
    'text.titleShare': words.titleShare,
    'text.global': global,
    'text.rank': near.ranks,
    'phrase.pairs': relative(copyOf(passages.pairs)),
    'phrase.quote': quote,
    'name.all': name,
    'name.share': picked(names.share, cuts.symbols),
    'name.exact': ifUnique(picked(names.exact, cuts.symbols)),
    'name.named': ifUnique(picked(names.named, cuts.symbols)),
    'name.title': ifUnique(picked(names.title, cuts.symbols)),
    'owner.exact': picked(names.exact, owners),
    'owner.title': picked(names.titleShare, owners),
    'owner.best': strongestOf(owners, strengths, layout, true),
    'place.frame': ifUnique(places.frames),
    'place.line': places.lines,
    'near.symbol': strongestOf(functions, strengths, layout, false),
    'near.previous': near.previous,
    'near.next': near.next,
    'near.leader': near.leader,
    'text.rarest': words.rarest,
    'text.titleTerms': titleTerms,
    'task.fixes': zeros().fill(Number(query.verb === 'fix')),
    'task.sweeps': zeros().fill(Number(query.verb === 'sweep')),
    'task.long': zeros().fill(query.isLong),
    'task.adds': zeros().fill(Number(query.verb === 'add')),
    'shape.terms': terms,
    ...shapes,
  };
}

function copyOf(values: Float64Array): Column {
  const copy = float32s(values.length);
  copy.set(values);
  return copy;
}

function relative(values: Column): Column {
  const top = peakOf(values);
  if (top > 0) for (let i = 0; i < values.length; i++) values[i]! /= top;
  return values;
}

function times(values: Column, factors: Column): Column {
  const products = float32s(values.length);
  for (let i = 0; i < values.length; i++) products[i] = values[i]! * factors[i]!;
  return products;
}

/** The value of each of these symbols, and 0 for -1. */
function picked(values: Column, symbols: ArrayLike<number>): Column {
  const found = float32s(symbols.length);
  for (let i = 0; i < symbols.length; i++) if (symbols[i]! >= 0) found[i] = values[symbols[i]!]!;
  return found;
}

/** For each passage, the strength of the best one of its symbol. Those of no symbol are one group, or each its own. */
function strongestOf(symbols: number[], strengths: Column, layout: Layout, isRestOne: boolean): Column {
  const strongest = float32s(layout.symbols.length + 1);
  for (let i = 0; i < symbols.length; i++)
    strongest[symbols[i]! + 1] = Math.max(strongest[symbols[i]! + 1]!, strengths[i]!);
  const found = float32s(symbols.length);
  for (let i = 0; i < symbols.length; i++)
    found[i] = symbols[i]! >= 0 || isRestOne ? strongest[symbols[i]! + 1]! : strengths[i]!;
  return found;
}

/** BM25 by rarity within the file: a word that is everywhere in it tells nothing, however rare it is elsewhere. */
function wordScores({ weights }: Query, passages: Passages) {
  const { cuts, hits } = passages;
  const holding = countHolding(passages, int32s(weights.all.length));
  const rarities = float64s(holding.length);
  for (const term of passages.terms) rarities[term] = rarity(cuts.count, holding[term]!);
  const titleTotal = sum(weights.title, (weight) => weight) || 1;
  const zeros = () => float32s(cuts.count);
  const scores = { all: zeros(), title: zeros(), named: zeros(), code: zeros(), rarest: zeros() };
  const titleShare = zeros();
  for (let i = 0; i < cuts.count; i++) {
    const norm = passageNorm(cuts, i);
    for (let hit = hits.starts[i]!; hit < hits.starts[i + 1]!; hit++) {
      const term = hits.terms[hit]!;
      const anywhere = rarities[term]! * saturation(hits.counts[hit]!, norm);
      const outsideComments = rarities[term]! * saturation(hits.inCode[hit]!, norm);
      scores.all[i]! += weights.all[term]! * anywhere;
      scores.title[i]! += weights.title[term]! * anywhere;
      scores.named[i]! += weights.named[term]! * outsideComments;
      scores.code[i]! += weights.all[term]! * outsideComments;
      scores.rarest[i] = Math.max(scores.rarest[i]!, weights.title[term]! * outsideComments);
      titleShare[i]! += weights.title[term]! / titleTotal;
    }
  }
  Object.values(scores).forEach(relative);
  return Object.assign(scores, { titleShare });
}

/** For each symbol, whether the task spells out its name, and how many of its name's parts the task has. */
function nameScores({ query: { names, weights, termIndex }, nameIndex }: Matching, packed: PackedSymbols) {
  const zeros = () => float32s(countSymbols(packed));
  const scores = { exact: zeros(), named: zeros(), title: zeros(), share: zeros(), titleShare: zeros() };
  for (const symbol of nameIndex.positionsIn(packed.nameHashes)) {
    const spelled = names.get(packed.nameHashes[symbol]!)!.weights;
    scores.exact[symbol] = Math.min(1.5, spelled.all);
    scores.named[symbol] = Math.min(1.5, spelled.named);
    scores.title[symbol] = spelled.title;
  }
  let symbol = 0;
  for (const at of termIndex.positionsIn(packed.nameTerms)) {
    while (nameTermsStart(packed, symbol + 1) <= at) symbol++;
    const parts = nameTermsStart(packed, symbol + 1) - nameTermsStart(packed, symbol);
    const term = termIndex.indexOf(packed.nameTerms[at]!);
    scores.share[symbol]! += Math.min(1, weights.all[term]!) / parts;
    scores.titleShare[symbol]! += weights.title[term]! / parts;
  }
  return scores;
}

/** How near each passage is to the frames and lines that the task gives for its file. */
function placeScores({ chunks, symbols }: Layout, mention: Mention | undefined) {
  const places = mention?.places ?? [];
  if (places.length === 0) return { frames: float32s(chunks.length), lines: float32s(chunks.length) };
  return {
    frames: column(
      chunks,
      ({ symbol }) =>
        symbol >= 0 &&
        largest(places, (place) =>
          place.symbol === symbols[symbol]!.name ? 0.5 + 0.5 / (1 + place.depth) : 0,
        ),
    ),
    lines: column(chunks, ({ lines }) =>
      largest(places, ({ line }) =>
        line ? Math.exp(-Math.max(0, lines[0] - line, line - lines[1]) / LINE_REACH) : 0,
      ),
    ),
  };
}

/** How each passage stands among the others. */
function nearScores(cuts: Cuts, strengths: Column) {
  const zeros = () => float32s(cuts.count);
  const [ranks, previous, next, leader] = [zeros(), zeros(), zeros(), zeros()];
  const order = bestPlaces(strengths);
  order.forEach((passage, rank) => (ranks[passage] = 1 / Math.sqrt(1 + rank)));
  for (let i = 1; i < cuts.count; i++) {
    previous[i] = strengths[i - 1]!;
    next[i - 1] = strengths[i]!;
  }
  for (const lead of order.slice(0, LEADERS))
    for (let i = 0; i < cuts.count; i++) {
      const distance = Math.abs(firstLineOf(cuts, lead) - firstLineOf(cuts, i));
      leader[i] = Math.max(leader[i]!, strengths[lead]! * Math.exp(-distance / LEADER_REACH));
    }
  return { ranks, previous, next, leader };
}
