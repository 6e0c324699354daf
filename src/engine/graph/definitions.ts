import { remembered } from '../base/collections';
import { nameOf } from '../base/paths';
import type { Corpus, IndexedFile } from '../index/corpus';
import { layoutOf } from '../index/layout';
import { unpackSymbols } from '../index/packed-symbols';
import { withoutSecretNames } from '../index/shown-symbols';
import { sourceTextOf } from '../index/source-text';
import { membersOf } from '../languages/members/members';
import { type CodeSymbol, isCallable } from '../languages/symbols';
import type { LineRange } from '../text/ranges';
import { pascalCase } from '../text/strings';

export interface Definition {
  file: IndexedFile;
  symbol: CodeSymbol;
  /** With the symbols around it, as in `Class.method`. */
  qualifiedName: string;
  /** The type that it is a member of. */
  owner?: string;
}

/** A method that is written outside its type: in Go, in C++, or in JavaScript by assignment. */
const RECEIVER =
  /^func \((?:\w+ )?\*?(\w+)|\b(\w+)(?:<[^<>]*>)?::~?\w+ ?\(|^(?!exports\.|module\.)(\w+)\.(?:prototype\.)?\w+ =/;

/** By the first pass, and so the same whether or not the file has been parsed. Namespaces are looked through. */
export const topLevelSymbols = remembered(({ analysis }: IndexedFile) => {
  const symbols = unpackSymbols(analysis);
  return symbols
    .filter(({ kind, parent }) => kind !== 'section' && (parent < 0 || symbols[parent]!.kind === 'module'))
    .map(({ name, kind, signature, parent }) => ({ name, kind, line: signature[0], isNested: parent >= 0 }));
});

/** The parser's symbols of a file, in source order, with names that may be shown. */
export async function definitionsIn(corpus: Corpus, file: IndexedFile): Promise<Definition[]> {
  const { symbols } = layoutOf(file.analysis, await corpus.symbolsOf(file));
  const source = await sourceTextOf(corpus, file);
  return source ? qualify(file, withoutSecretNames(symbols, source), source.text) : [];
}

/** The first pass's symbols, and after them its fields, enum constants and other members, which have `symbol.member`. */
export function outlinedWithMembers(file: IndexedFile, text: string): Definition[] {
  const symbols = unpackSymbols(file.analysis);
  const members = membersOf(text, file.language, { symbols, lineKinds: file.analysis.lineKinds });
  return qualify(file, [...symbols, ...members], text);
}

/** A file's members alone, with names that may be shown. */
export async function membersIn(corpus: Corpus, file: IndexedFile): Promise<Definition[]> {
  const source = await sourceTextOf(corpus, file);
  return source ? outlinedWithMembers(file, source.text).filter(({ symbol }) => symbol.member) : [];
}

/** The first pass's symbols, for work on more files than a query could wait to have parsed. */
export function outlinedIn(file: IndexedFile, text: string): Definition[] {
  return qualify(file, unpackSymbols(file.analysis), text);
}

/** A Vue or Svelte file is itself a component, which no line of it names. */
export function componentOf(file: IndexedFile): Definition | undefined {
  if (!file.language.syntax.scriptElements) return undefined;
  const name = pascalCase(nameOf(file.path).replace(/\.\w+$/, ''));
  const lines: LineRange = [1, Math.max(1, file.analysis.lineKinds.length)];
  const symbol: CodeSymbol = { name, kind: 'class', lines, signature: [1, 1], docLine: 0, parent: -1 };
  return { file, symbol, qualifiedName: name };
}

function qualify(file: IndexedFile, symbols: CodeSymbol[], text: string): Definition[] {
  const definitions: Definition[] = [];
  const mayHaveReceivers = /^(?:go|cpp|javascript)$/.test(file.language.id);
  const lines = mayHaveReceivers ? text.split('\n') : [];
  for (const symbol of symbols) {
    const parent = definitions[symbol.parent];
    const isCallable = symbol.kind === 'method' || symbol.kind === 'function';
    const head = isCallable ? lines[symbol.signature[0] - 1]?.slice(0, 300) : undefined;
    const inside = parent && isTypeLike(parent) ? parent.symbol.name : undefined;
    const receiver = head && !inside ? RECEIVER.exec(head)?.slice(1).join('') : undefined;
    const scope = receiver ?? (parent && isScope(parent) ? parent.qualifiedName : undefined);
    const qualifiedName = scope ? `${scope}.${symbol.name}` : symbol.name;
    definitions.push({ file, symbol, owner: inside ?? receiver, qualifiedName });
  }
  return definitions;
}

/** In C# and PHP an import names the namespace, so code does not. */
function isScope({ symbol: { kind }, file }: Definition): boolean {
  return kind !== 'section' && !(kind === 'module' && /^(?:csharp|php)$/.test(file.language.id));
}

/** For each line, from index 1, the innermost definition that holds it. */
export function innermostByLine(definitions: Definition[]): (Definition | undefined)[] {
  const byLine = new Array<Definition | undefined>((definitions[0]?.file.analysis.lineKinds.length ?? 0) + 1);
  for (const it of definitions) byLine.fill(it, it.symbol.lines[0], it.symbol.lines[1] + 1);
  return byLine;
}

export function isTypeLike({ symbol: { kind }, file }: Definition): boolean {
  if (kind === 'module') return file.language.id === 'ruby';
  return kind === 'class' || kind === 'interface' || kind === 'struct' || kind === 'enum';
}

const CONSTRUCTORS = /^(?:constructor|__init__|__construct)$/;

export function isConstructor({ symbol, owner, file: { language } }: Definition): boolean {
  if (owner === undefined || !isCallable(symbol) || /^(?:go|rust)$/.test(language.id)) return false;
  const isRubys = symbol.name === 'initialize' && /^(?:ruby|crystal)$/.test(language.id);
  return isRubys || CONSTRUCTORS.test(symbol.name) || symbol.name === owner;
}
