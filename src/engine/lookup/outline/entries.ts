import { best, increase } from '../../base/collections';
import type { ImportGraph } from '../../graph/import-graph';
import type { IndexedFile } from '../../index/corpus';
import { findPostings } from '../../index/postings';
import type { CodeSymbol, SymbolKind } from '../../languages/symbols';
import { termsOfName } from '../../text/terms';

export interface Entry {
  symbol: CodeSymbol;
  /** 0 at the top of the file. */
  depth: number;
}

const HOLDS_MEMBERS: SymbolKind[] = ['class', 'interface', 'struct', 'module', 'section'];
const MAX_DEPTH = 3;
/** A member never comes before the type that holds it. */
const MEMBER_WEIGHT = 0.6;
const MINOR_WEIGHT = 0.2;
const VARIABLE_WEIGHT = 0.4;
const MAX_USERS = 200;
const MAX_NAMES = 2000;
/** A name of one word is often in a file by chance. */
const PLAIN_WORD_WEIGHT = 0.3;

/** A file's symbols without its locals, the most telling first: what others use, what is public, what is large. */
export function entriesOf(file: IndexedFile, symbols: CodeSymbol[], graph: ImportGraph): Entry[] {
  const uses = usesOf(file, symbols, graph);
  const exports = new Set(graph.factsOf(file)?.exports?.map(({ local }) => local));
  const isPrivate = ({ name, parent }: CodeSymbol) =>
    /^(?:_(?!_init__)|#)/.test(name) ||
    (file.language.id === 'go' && /^[a-z]/.test(name)) ||
    (parent < 0 && exports.size > 0 && !exports.has(name));

  const entries = new Map<number, Entry & { weight: number }>();
  symbols.forEach((symbol, at) => {
    const { name, kind, lines, parent } = symbol;
    const outer = entries.get(parent);
    if (parent >= 0 && !(outer && outer.depth < MAX_DEPTH && HOLDS_MEMBERS.includes(outer.symbol.kind)))
      return;
    const isOverload =
      symbols[at - 1]?.name === name && symbols[at - 1]!.parent === parent && !HOLDS_MEMBERS.includes(kind);
    const own =
      Math.log2(3 + lines[1] - lines[0]) *
      Math.sqrt(1 + uses[at]!) *
      (isPrivate(symbol) || isOverload ? MINOR_WEIGHT : 1) *
      (kind === 'variable' ? VARIABLE_WEIGHT : 1);
    const weight = outer ? MEMBER_WEIGHT * Math.min(own, outer.weight) : own;
    entries.set(at, { symbol, depth: outer ? outer.depth + 1 : 0, weight });
  });
  return best([...entries.values()], Infinity, ({ weight }) => weight);
}

/** For each symbol, roughly how many files use it: they import it, or they can see its file and hold its name. */
function usesOf(file: IndexedFile, symbols: CodeSymbol[], graph: ImportGraph): number[] {
  const imports = new Map<string, number>();
  for (const { names } of graph.importersOf(file)) for (const name of names) increase(imports, name);
  const users = new Set([file]);
  for (const user of users)
    for (const { source } of graph.importersOf(user)) if (users.size <= MAX_USERS) users.add(source);
  users.delete(file);

  const terms = symbols.map(({ name }) => termsOfName(name));
  const hashes = [...new Set(terms.flatMap((it) => it.slice(-1)))].slice(0, MAX_NAMES);
  const postings = findPostings([...users], 'terms', hashes);
  const mentions = new Map(hashes.map((hash, at) => [hash, postings[at]!.files.length]));
  return symbols.map(({ name, parent }, at) => {
    const mentioned =
      (mentions.get(terms[at]!.at(-1)!) ?? 0) * (terms[at]!.length > 1 ? 1 : PLAIN_WORD_WEIGHT);
    return mentioned + (parent < 0 ? (imports.get(name) ?? 0) : 0);
  });
}
