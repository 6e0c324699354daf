/** How passages are tied to the likeliest ones: what else must change, if those must. By names, from the first pass. */
import { best, bestPlaces, increase, sum } from '../base/collections';
import { HashIndex } from '../base/hash-index';
import { float32s } from '../base/scratch';
import { streamIn } from '../index/analysis';
import { lengthOf } from '../index/cuts';
import type { IndexedSymbol } from '../index/packed-symbols';
import { stemOf } from '../index/path-index';
import type { RankedFile, WeighedFile } from './rank';
import { shapesOf } from './signals/passage-shapes';

export interface Leader {
  file: WeighedFile;
  passage: number;
  symbol: IndexedSymbol | undefined;
  /** The weights of all leaders add up to 1. */
  weight: number;
}

/** For each passage of a file, the weight of the leaders to which it has each tie. */
export type Links = Record<(typeof TIES)[number], Float32Array>;

const TIES = ['is', 'uses', 'usedBy', 'namesake', 'sameFunction', 'sameOwner', 'near', 'alike'] as const;
const LEADERS = 5;
/** A name of one word, such as `open`, is often met by chance. */
const PLAIN_NAME = 0.4;
const NEAR_LINES = 40;
/** How many times likelier a file is for each tie to the leaders. */
const FILE_TIES = { twin: 10, namesake: 10, uses: 4 };

export function leadersOf(files: WeighedFile[]): Leader[] {
  const likeliest = files.flatMap((file) =>
    bestPlaces(file.shares, LEADERS).map((passage) => ({
      file,
      passage,
      symbol: file.layout.symbols[file.layout.chunks[passage]!.symbol],
      weight: file.score * file.shares[passage]!,
    })),
  );
  const leaders = best(likeliest, LEADERS, ({ weight }) => weight);
  const total = sum(leaders, ({ weight }) => weight) || 1;
  return leaders.map((leader) => ({ ...leader, weight: leader.weight / total }));
}

const wholeName = (symbol?: IndexedSymbol) => symbol?.terms.at(-1);
const tellingOf = (symbol?: IndexedSymbol) => ((symbol?.terms.length ?? 0) > 1 ? 1 : PLAIN_NAME);

/** No file gains more than this many times its score. */
export const MOST_GAIN = FILE_TIES.twin + FILE_TIES.namesake;

/** The score that each file gains by its ties: as a header, a twin, an override or a caller. */
export function gainOf({ file, score }: RankedFile, leaders: Leader[]): number {
  const { terms, nameHashes } = file.analysis;
  return sum(leaders, ({ file: leading, symbol, weight }) => {
    const isUsed = symbol !== undefined && terms.includes(wholeName(symbol) ?? 0);
    const byName = isUsed ? FILE_TIES[nameHashes.includes(symbol.hash) ? 'namesake' : 'uses'] : 0;
    return (
      score *
      weight *
      (byName * tellingOf(symbol) + FILE_TIES.twin * Number(stemOf(file) === stemOf(leading.file)))
    );
  });
}

export function linksOf(files: WeighedFile[], leaders: Leader[]): Links[] {
  // By term: the weight of the leaders that hold it, and of those that it names.
  const held = new Map<number, number>();
  const names = new Map<number, number>();
  for (const { file, passage, symbol, weight } of leaders) {
    for (const term of new Set(streamIn(file.file.analysis, file.layout.chunks[passage]!.lines)))
      increase(held, file.file.analysis.terms[term]!, weight);
    if (wholeName(symbol)) increase(names, wholeName(symbol)!, weight * tellingOf(symbol));
  }
  const hashes = [...new Set([...held.keys(), ...names.keys()])];
  const index = new HashIndex(hashes);
  const termsOf = files.map(({ file }) => index.translate(file.analysis.terms));
  const uses = float32s(hashes.length);
  termsOf.forEach((termOf, at) => {
    const { counts } = files[at]!.file.analysis;
    for (let own = 0; own < termOf.length; own++) if (termOf[own]! >= 0) uses[termOf[own]!]! += counts[own]!;
  });
  const byTerm = (weights: Map<number, number>) =>
    new Float64Array(hashes.map((hash) => weights.get(hash) ?? 0));
  const [holding, naming] = [byTerm(held), byTerm(names)];
  const likeness = holding.map((weight, term) => weight / uses[term]!);
  const terms = { index, holding, naming, likeness, isName: hashes.map((hash) => names.has(hash)) };

  return files.map((file, at) => {
    const links = Object.fromEntries(TIES.map((tie) => [tie, float32s(file.shares.length)])) as Links;
    addWordLinks(links, file, termsOf[at]!, terms);
    for (const leader of leaders) addPlaceLinks(links, file, leader);
    return links;
  });
}

/** The terms of the leaders. Each column is in the order of `index`. */
interface LeadingTerms {
  index: HashIndex;
  /** The weight of the leaders that hold it, and that over its uses in all the files. */
  holding: Float64Array;
  likeness: Float64Array;
  /** Whether it is a leader's name, and the weight of those that it names. */
  isName: boolean[];
  naming: Float64Array;
}

function addWordLinks(
  links: Links,
  { file, layout, passages: { cuts } }: WeighedFile,
  termOf: Int32Array,
  { index, holding, naming, likeness, isName }: LeadingTerms,
): void {
  const { stream } = file.analysis;
  for (let passage = 0; passage < cuts.count; passage++) {
    const symbol = cuts.symbols[passage]! < 0 ? undefined : layout.symbols[cuts.symbols[passage]!];
    const name = wholeName(symbol);
    const ownTerm = name === undefined ? -1 : index.indexOf(name);
    let alike = 0;
    let named = 0;
    for (let at = cuts.starts[passage]!; at < cuts.starts[passage + 1]!; at++) {
      const term = termOf[stream[at]!]!;
      if (term < 0) continue;
      alike += likeness[term]!;
      if (naming[term]! > named && term !== ownTerm) named = naming[term]!;
    }
    links.uses[passage] = named;
    links.alike[passage] = Math.min(1.5, (3 * alike) / Math.sqrt(lengthOf(cuts, passage) + 10));
    if (ownTerm >= 0 && !isName[ownTerm]) links.usedBy[passage] = holding[ownTerm]! * tellingOf(symbol);
  }
}

function addPlaceLinks(
  links: Links,
  file: WeighedFile,
  { file: leading, passage: lead, symbol, weight }: Leader,
): void {
  const { chunks, symbols } = file.layout;
  const { cuts } = file.passages;
  for (let passage = 0; symbol && passage < cuts.count; passage++) {
    const own = cuts.symbols[passage]!;
    if (own >= 0 && cuts.packed.nameHashes[own] === symbol.hash && symbols[own] !== symbol)
      links.namesake[passage]! += weight * tellingOf(symbol);
  }
  if (leading.file !== file.file) return;
  const { owners, functions } = shapesOf(file.layout);
  const [first, last] = chunks[lead]!.lines;
  links.is[lead] = weight;
  chunks.forEach(({ lines }, passage) => {
    if (passage === lead) return;
    if (functions[lead]! >= 0 && functions[passage] === functions[lead])
      links.sameFunction[passage]! += weight;
    if (owners[passage] === owners[lead]) links.sameOwner[passage]! += weight;
    const distance = 1 + Math.max(lines[0] - last, first - lines[1]) / NEAR_LINES;
    links.near[passage]! += weight / (distance * distance);
  });
}
