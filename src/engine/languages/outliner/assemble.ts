import type { CodeSymbol, SymbolKind } from '../symbols';
import { contentOf, LineRole, type Lines } from './lines';

/** A definition as a pattern or a query finds it: without its comments or its parent. Lines count from 0. */
export interface Definition {
  name: string;
  kind: SymbolKind;
  first: number;
  signatureEnd: number;
  last: number;
}

const MAX_NAME = 120;

export function isType(kind: SymbolKind | undefined): boolean {
  return kind === 'class' || kind === 'interface' || kind === 'struct' || kind === 'enum';
}

/**
 * Nests definitions that are in source order, and gives each the comments and attributes above it. A line starts
 * at most one symbol, the first, so that a minified file has few.
 */
export function assembleSymbols(lines: Lines, definitions: readonly Definition[]): CodeSymbol[] {
  const symbols: CodeSymbol[] = [];
  for (const { name, kind, first, signatureEnd, last } of definitions) {
    // Lines of symbols count from 1, so each is also the index of the line after it.
    if (first < (symbols.at(-1)?.signature[0] ?? 0)) continue;
    let parent = symbols.length - 1;
    let elderEnd = 0;
    for (; parent >= 0 && symbols[parent]!.lines[1] <= last; parent = symbols[parent]!.parent) {
      elderEnd = symbols[parent]!.lines[1];
    }
    // Only a misreading starts in the middle of one symbol and ends after it.
    if (first + 1 < elderEnd) continue;

    const enclosing = parent < 0 ? undefined : symbols[parent];
    const start = leadStart(lines, first, Math.max(elderEnd, enclosing?.signature[0] ?? 0));
    symbols.push({
      name: name.slice(0, MAX_NAME),
      kind: kind === 'function' && isType(enclosing?.kind) ? 'method' : kind,
      lines: [start + 1, last + 1],
      signature: [first + 1, signatureEnd + 1],
      docLine: docstringLine(lines, signatureEnd + 1, last) || commentLine(lines, start, first),
      parent,
    });
  }
  return symbols;
}

function leadStart({ roles }: Lines, first: number, floor: number): number {
  let start = first;
  while (start > floor && (roles[start - 1] === LineRole.comment || roles[start - 1] === LineRole.attribute))
    start--;
  return start;
}

function docstringLine(lines: Lines, from: number, last: number): number {
  for (let line = from; line <= last && lines.roles[line] === LineRole.docstring; line++) {
    if (hasWords(lines, line)) return line + 1;
  }
  return 0;
}

function commentLine(lines: Lines, start: number, first: number): number {
  for (let line = start; line < first; line++) {
    if (lines.roles[line] === LineRole.comment && hasWords(lines, line)) return line + 1;
  }
  return 0;
}

/** Not a ruler, a lone `r"""`, `@doc """` or `<summary>`. */
function hasWords(lines: Lines, line: number): boolean {
  const content = contentOf(lines, line);
  return /\p{L}{2}/u.test(content) && !/^\W*(?:<\w+>|@\w*doc \S*""")$/.test(content);
}
