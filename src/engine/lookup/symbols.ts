import { mapInBatches } from '../base/batches';
import { best } from '../base/collections';
import { definitionsIn, membersIn } from '../graph/definitions';
import type { Corpus, IndexedFile } from '../index/corpus';
import { filesMentioning } from '../index/holders';
import { layoutOf } from '../index/layout';
import { filesWithMember, filesWithMemberLike, namesWith } from '../index/names';
import { nearestNames } from '../index/near-names';
import { mayHoldSecret, shownSymbolsOf } from '../index/shown-symbols';
import { fullNameOf } from '../languages/enclosing';
import type { CodeSymbol } from '../languages/symbols';
import { roleOrderOf, type Scope } from './filters';

/** From the best fit to the loosest. */
const FITS = ['exact', 'any-case', 'prefix', 'part', 'nearest'] as const;
export type Fit = (typeof FITS)[number];

export interface SymbolMatch {
  file: IndexedFile;
  symbol: CodeSymbol;
  fullName: string;
  fit: Fit;
}

const NEAREST_NAMES = 5;
const MAX_FILES_FOR_MEMBERS = 100;

/** Here a method is written outside its type, which only the parser's definitions name. */
const hasReceivers = ({ language }: IndexedFile) => language.id === 'go' || language.id === 'cpp';
const wordsOf = (text: string) => text.split(/[\s.:#()]+/).filter(Boolean);

/** The definitions whose names hold the words of `query`, best first, or else those that it may be a misspelling of. */
export async function searchSymbols(corpus: Corpus, scope: Scope, query: string): Promise<SymbolMatch[]> {
  const words = wordsOf(query);
  const found = await matchesOf(corpus, scope, words);
  if (found.length > 0) return found;
  const last = words.at(-1) ?? '';
  const names = nearestNames({ ...corpus, files: scope.files }, last, NEAREST_NAMES);
  // The member may be inherited, or the type's name may be the misspelt part.
  for (const outer of words.length > 1 ? [words.slice(0, -1), []] : [[]]) {
    for (const name of names)
      for (const match of await matchesOf(corpus, scope, [...outer, ...wordsOf(name)]))
        if (match.symbol.name === name) found.push({ ...match, fit: 'nearest' });
    if (found.length > 0) break;
  }
  return found;
}

/** The last word must be in a symbol's own name. The others may be in the names around it, as in `Cart.add`. */
async function matchesOf(corpus: Corpus, { files, allowsSymbol }: Scope, words: string[]) {
  if (words.length === 0) return [];
  const lowered = words.map((word) => word.toLowerCase());
  const last = lowered.at(-1)!;
  const among = (
    file: IndexedFile,
    symbols: CodeSymbol[],
    nameOf = (at: number) => fullNameOf(symbols, symbols[at]!),
  ) =>
    symbols.flatMap((symbol, at): SymbolMatch | [] => {
      if (!symbol.name.toLowerCase().includes(last) || allowsSymbol?.(symbol) === false) return [];
      const fullName = nameOf(at);
      if (!lowered.every((word) => fullName.toLowerCase().includes(word))) return [];
      return { file, symbol, fullName, fit: fitOf(symbol, fullName, words) };
    });
  const candidates = [...new Set(Array.from(namesWith(files, last), ({ file }) => file))];
  const withReceivers = new Set(
    words.length > 1 ? filesMentioning(candidates.filter(hasReceivers), words[0]!) : [],
  );
  const matches = await mapInBatches(candidates, async (file) => {
    if (withReceivers.has(file)) {
      const definitions = await definitionsIn(corpus, file);
      return among(
        file,
        definitions.map(({ symbol }) => symbol),
        (at) => definitions[at]!.qualifiedName,
      );
    }
    const found = among(file, layoutOf(file.analysis).symbols);
    return found.some(({ fullName }) => mayHoldSecret(fullName))
      ? among(file, await shownSymbolsOf(corpus, file))
      : found;
  });
  const members = await mapInBatches(memberCandidates(files, words), async (file) => {
    const definitions = await membersIn(corpus, file);
    return among(
      file,
      definitions.map(({ symbol }) => symbol),
      (at) => definitions[at]!.qualifiedName,
    );
  });
  return best([...matches, ...members].flat(), Infinity, (match) => -costOf(match));
}

/** Each must be read, so a word that very many members have is looked for only in the likeliest files. */
function memberCandidates(files: IndexedFile[], words: string[]): IndexedFile[] {
  const last = words.at(-1)!;
  const alike = filesWithMemberLike(files, last);
  const likely = new Set(words.length > 1 ? filesMentioning(alike, words[0]!) : []);
  const exact = new Set(filesWithMember(alike, last));
  const valueOf = (file: IndexedFile) =>
    20 * Number(likely.has(file)) + 10 * Number(exact.has(file)) - roleOrderOf(file);
  return best(alike, MAX_FILES_FOR_MEMBERS, valueOf);
}

function fitOf({ name, kind }: CodeSymbol, fullName: string, words: string[]): Fit {
  const own = wordsOf(kind === 'section' ? name : fullName);
  const tail = (kind === 'section' ? own : own.slice(-words.length)).join('');
  const wanted = words.join('');
  if (tail === wanted) return 'exact';
  const plain = (text: string) => text.toLowerCase().replaceAll('_', '');
  if (plain(tail) === plain(wanted) || plain(name) === plain(wanted)) return 'any-case';
  return plain(name).startsWith(plain(wanted)) ? 'prefix' : 'part';
}

/** Each term decides only between matches that the terms before it leave equal. */
function costOf({ file, symbol: { name, kind, parent, member }, fit }: SymbolMatch): number {
  const closeness = fit === 'exact' ? 0 : fit === 'any-case' ? 1 : 2;
  const isMinor = kind === 'variable' || kind === 'section';
  const terms = [
    closeness,
    Number(member !== undefined),
    roleOrderOf(file),
    FITS.indexOf(fit),
    Number(isMinor),
    Math.min(99, name.length),
    Number(parent >= 0),
  ];
  return terms.reduce((cost, term) => 100 * cost + term);
}
