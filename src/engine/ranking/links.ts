/** How passages are tied to the likeliest ones: what else must change, if those must. By names, from the first pass. */
import { best, increase, sum } from '../base/collections';
import { streamIn } from '../index/analysis';
import type { IndexedSymbol } from '../index/packed-symbols';
import { stemOf } from '../index/path-index';
import { findPostings } from '../index/postings';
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
    best([...file.shares.keys()], LEADERS, (passage) => file.shares[passage]!).map((passage) => ({
      file,
      passage,
      symbol: file.layout.symbols[file.passages[passage]!.symbol],
      weight: file.score * file.shares[passage]!,
    })),
  );
  const leaders = best(likeliest, LEADERS, ({ weight }) => weight);
  const total = sum(leaders, ({ weight }) => weight) || 1;
  return leaders.map((leader) => ({ ...leader, weight: leader.weight / total }));
}

const wholeName = (symbol?: IndexedSymbol) => symbol?.terms.at(-1);
const tellingOf = (symbol?: IndexedSymbol) => ((symbol?.terms.length ?? 0) > 1 ? 1 : PLAIN_NAME);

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
    for (const term of new Set(streamIn(file.file.analysis, file.passages[passage]!.lines)))
      increase(held, file.file.analysis.terms[term]!, weight);
    if (wholeName(symbol)) increase(names, wholeName(symbol)!, weight * tellingOf(symbol));
  }
  const hashes = [...new Set([...held.keys(), ...names.keys()])];
  const { starts, wanted, positions } = findPostings(
    files.map(({ file }) => file.analysis.terms),
    hashes,
  );
  const uses = new Float32Array(hashes.length);
  files.forEach(({ file }, index) => {
    for (let at = starts[index]!; at < starts[index + 1]!; at++)
      uses[wanted[at]!]! += file.analysis.counts[positions[at]!]!;
  });
  const likeness = hashes.map((hash, term) => (held.get(hash) ?? 0) / uses[term]!);
  const naming = hashes.map((hash) => names.get(hash) ?? 0);

  return files.map((file, index) => {
    const links = Object.fromEntries(
      TIES.map((tie) => [tie, new Float32Array(file.passages.length)]),
    ) as Links;
    const termOf = new Int32Array(file.file.analysis.terms.length).fill(-1);
    for (let at = starts[index]!; at < starts[index + 1]!; at++) termOf[positions[at]!] = wanted[at]!;
    const { stream, lineEnds } = file.file.analysis;
    let at = 0;
    file.passages.forEach(({ lines, symbol: own, length }, passage) => {
      const symbol = file.layout.symbols[own];
      const ownName = wholeName(symbol);
      let alike = 0;
      let named = 0;
      for (const end = lineEnds[lines[1] - 1]!; at < end; at++) {
        const term = termOf[stream[at]!]!;
        if (term < 0) continue;
        alike += likeness[term]!;
        if (naming[term]! > named && hashes[term] !== ownName) named = naming[term]!;
      }
      links.uses[passage] = named;
      links.alike[passage] = Math.min(1.5, (3 * alike) / Math.sqrt(length + 10));
      if (ownName && !names.has(ownName))
        links.usedBy[passage] = (held.get(ownName) ?? 0) * tellingOf(symbol);
    });
    for (const leader of leaders) addPlaceLinks(links, file, leader);
    return links;
  });
}

function addPlaceLinks(
  links: Links,
  file: WeighedFile,
  { file: leading, passage: lead, symbol, weight }: Leader,
): void {
  const { passages, layout } = file;
  const isHome = leading.file === file.file;
  const { owners, functions } = shapesOf(layout);
  for (let passage = 0; passage < passages.length; passage++) {
    const { lines, symbol: own } = passages[passage]!;
    const other = layout.symbols[own];
    if (other && other !== symbol && other.hash === symbol?.hash)
      links.namesake[passage]! += weight * tellingOf(symbol);
    if (!isHome) continue;
    if (passage === lead) {
      links.is[passage] = weight;
      continue;
    }
    const [first, last] = passages[lead]!.lines;
    if (functions[passage] === functions[lead]) links.sameFunction[passage]! += weight;
    if (owners[passage] === owners[lead]) links.sameOwner[passage]! += weight;
    links.near[passage]! += weight / (1 + Math.max(lines[0] - last, first - lines[1]) / NEAR_LINES) ** 2;
  }
}
