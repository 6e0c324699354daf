import type { IndexedFile } from '../../index/corpus';
import type { CodeText } from '../../languages/code-text';
import type { Definition } from '../definitions';
import type { ImportGraph } from '../import-graph';

/**
 * How sure it is that a name in the code is the symbol. Undefined means that it is something else. A `shorthand`
 * is the symbol and a variable at once.
 */
export type Verdict = 'resolved' | 'shorthand' | 'by-name' | undefined;

/** One file, as it is searched for one symbol. */
export interface UsageScope {
  graph: ImportGraph;
  symbol: Definition;
  file: IndexedFile;
  source: CodeText;
  codeLines: string[];
  definitions: Definition[];
  innermost: (Definition | undefined)[];
  /** The ways in which this file can write the symbol. */
  spelt: Map<string, Verdict>;
}

export type ScopeOf = (file: IndexedFile, text: string) => UsageScope;
