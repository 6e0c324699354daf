import type { LineRange } from '../text/ranges';

export const SYMBOL_KINDS = [
  'function',
  'method',
  'class',
  'interface',
  'struct',
  'enum',
  'type',
  'module',
  'variable',
  'macro',
  /** A Markdown heading, a CSS rule, a key of a data file. */
  'section',
] as const;

export type SymbolKind = (typeof SYMBOL_KINDS)[number];

/** A definition. It holds line numbers and no source text, so that all text shown can pass through redaction. */
export interface CodeSymbol {
  name: string;
  kind: SymbolKind;
  /** All of it, with the doc comment, decorators and attributes above it. */
  lines: LineRange;
  /** From the start of the declaration to the line where its body opens. */
  signature: LineRange;
  /** The first line of its documentation that has words, or 0. */
  docLine: number;
  /** The index of the enclosing symbol, or -1. Symbols are in source order, so a parent precedes its children. */
  parent: number;
  /** Set on what `membersOf` finds, which is in no outline. It says whether other code is on its lines. */
  member?: 'own-lines' | 'shared-line';
}

export const isCallable = ({ kind }: Pick<CodeSymbol, 'kind'>) => kind === 'function' || kind === 'method';

export const LineKind = { blank: 0, code: 1, comment: 2, import: 3 } as const;

export interface Outline {
  symbols: CodeSymbol[];
  /** A LineKind for each line, from index 0. Docstrings are comments. */
  lineKinds: Uint8Array;
}
