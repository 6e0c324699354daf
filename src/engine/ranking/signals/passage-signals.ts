import { best, largest, sum } from '../../base/collections';
import type { IndexedSymbol } from '../../index/packed-symbols';
import type { Query } from '../../task/query';
import { rarity, saturation } from '../bm25';
import type { Candidate } from '../candidates';
import { type Column, column, type Signals } from '../model';
import { type Passage, passageNorm } from '../passages';
import { shapesOf } from './passage-shapes';

const LEADERS = 4;
/** How far, in lines, the credit of a line number in the task and of a leading passage reaches. */
const LINE_REACH = 30;
const LEADER_REACH = 120;

/** What the passage model sees of each passage of one file. Scores are relative to the file's best. */
export function passageSignals(query: Query, candidate: Candidate): Signals {
  const { passages, layout, mention } = candidate;
  const { owners, functions, uniqueness, signals: shapes } = shapesOf(layout);
  const each = (valueOf: (passage: Passage, index: number) => number | boolean) => column(passages, valueOf);
  const ifUnique = (values: Column) => values.map((value, i) => value * uniqueness[i]!);

  const words = wordScores(query, passages);
  const global = relative(each(({ text }) => text));
  const name = relative(each((passage) => passage.name));
  const names = nameScores(query, layout.symbols);
  const ofSymbol = (values: Column) => each(({ symbol }) => symbol >= 0 && values[symbol]!);
  const ofOwner = (values: Column) => column(owners, (owner) => owner >= 0 && values[owner]!);
  const places = mention?.places ?? [];
  const frames = each(
    ({ symbol }) =>
      symbol >= 0 &&
      largest(places, (place) =>
        place.symbol === layout.symbols[symbol]!.name ? 0.5 + 0.5 / (1 + place.depth) : 0,
      ),
  );

  const strengths = each(
    (_, i) => (words.all[i]! + words.title[i]! + global[i]! + name[i]! + frames[i]!) / 4,
  );
  const order = best([...passages.keys()], Infinity, (i) => strengths[i]!);
  const ranks = each(() => 0);
  order.forEach((passage, rank) => (ranks[passage] = 1 / Math.sqrt(1 + rank)));
  const leaders = order.slice(0, LEADERS);
  const strongestOf = (groups: number[]) => {
    const strongest = new Map<number, number>();
    for (const i of order) if (!strongest.has(groups[i]!)) strongest.set(groups[i]!, strengths[i]!);
    return column(groups, (group) => strongest.get(group)!);
  };

  return {
    'text.all': words.all,
    'text.title': words.title,
    'text.named': words.named,
    'text.code': words.code,
    'text.titleShare': words.titleShare,
    'text.global': global,
    'text.rank': ranks,
    'phrase.pairs': relative(each(({ pairs }) => pairs)),
    'phrase.quote': each(({ quote }) => Math.min(1, quote / 20)),
    'name.all': name,
    'name.share': ofSymbol(names.share),
    'name.exact': ifUnique(ofSymbol(names.exact)),
    'name.named': ifUnique(ofSymbol(names.named)),
    'name.title': ifUnique(ofSymbol(names.title)),
    'owner.exact': ofOwner(names.exact),
    'owner.title': ofOwner(names.titleShare),
    'owner.best': strongestOf(owners),
    'place.frame': ifUnique(frames),
    'place.line': each(({ lines }) =>
      largest(places, ({ line }) =>
        line ? Math.exp(-Math.max(0, lines[0] - line, line - lines[1]) / LINE_REACH) : 0,
      ),
    ),
    'near.symbol': strongestOf(functions),
    'near.previous': each((_, i) => i > 0 && strengths[i - 1]!),
    'near.next': each((_, i) => i + 1 < strengths.length && strengths[i + 1]!),
    'near.leader': each(({ lines }) =>
      largest(
        leaders,
        (i) => strengths[i]! * Math.exp(-Math.abs(passages[i]!.lines[0] - lines[0]) / LEADER_REACH),
      ),
    ),
    'text.rarest': words.rarest,
    'text.titleTerms': each(({ hits }) => sum(hits, ({ term }) => query.terms[term]!.weights.title) / 6),
    'task.fixes': each(() => query.verb === 'fix'),
    'task.sweeps': each(() => query.verb === 'sweep'),
    'task.long': each(() => query.isLong),
    'task.adds': each(() => query.verb === 'add'),
    'shape.terms': each(({ length }) => Math.log1p(length) / 6),
    ...shapes,
  };
}

function relative(values: Column): Column {
  let top = 0;
  for (let i = 0; i < values.length; i++) top = Math.max(top, values[i]!);
  if (top > 0) for (let i = 0; i < values.length; i++) values[i]! /= top;
  return values;
}

/** BM25 by rarity within the file: a word that is everywhere in it tells nothing, however rare it is elsewhere. */
function wordScores({ terms }: Query, passages: Passage[]) {
  const holding = terms.map(() => 0);
  for (const { hits } of passages) for (const { term } of hits) holding[term]!++;
  const rarities = holding.map((count) => rarity(passages.length, count));
  const titleTotal = sum(terms, ({ weights }) => weights.title) || 1;
  const zeros = () => new Float32Array(passages.length);
  const [all, title, named, code, titleShare, rarest] = [
    zeros(),
    zeros(),
    zeros(),
    zeros(),
    zeros(),
    zeros(),
  ];
  passages.forEach((passage, i) => {
    const norm = passageNorm(passage);
    for (const { term, count, inCode } of passage.hits) {
      const { weights } = terms[term]!;
      const anywhere = rarities[term]! * saturation(count, norm);
      const outsideComments = rarities[term]! * saturation(inCode, norm);
      all[i]! += weights.all * anywhere;
      title[i]! += weights.title * anywhere;
      named[i]! += weights.named * outsideComments;
      code[i]! += weights.all * outsideComments;
      rarest[i] = Math.max(rarest[i]!, weights.title * outsideComments);
      titleShare[i]! += weights.title / titleTotal;
    }
  });
  return {
    all: relative(all),
    title: relative(title),
    named: relative(named),
    code: relative(code),
    rarest: relative(rarest),
    titleShare,
  };
}

/** For each symbol, whether the task spells out its name, and how many of its name's parts the task has. */
function nameScores({ names, terms, termIndex }: Query, symbols: IndexedSymbol[]) {
  const zeros = () => new Float32Array(symbols.length);
  const scores = { exact: zeros(), named: zeros(), title: zeros(), share: zeros(), titleShare: zeros() };
  symbols.forEach((symbol, i) => {
    const spelled = names.get(symbol.hash)?.weights;
    if (spelled) {
      scores.exact[i] = Math.min(1.5, spelled.all);
      scores.named[i] = Math.min(1.5, spelled.named);
      scores.title[i] = spelled.title;
    }
    for (const hash of symbol.terms) {
      const term = termIndex.get(hash);
      if (term === undefined) continue;
      scores.share[i]! += Math.min(1, terms[term]!.weights.all) / symbol.terms.length;
      scores.titleShare[i]! += terms[term]!.weights.title / symbol.terms.length;
    }
  });
  return scores;
}
