import type { LineRange } from '../../text/ranges';
import type { CodeText } from '../code-text';
import type { SourceFile } from '../language';
import type { SymbolKind } from '../symbols';

/** As a binding's name, the module itself. As its local name, each member under its own name. */
export const ALL = '*';

/** A name that an import brings in. */
export interface Binding {
  name: string;
  /** What the importer calls it. It may have dots, and is empty if the import is not given a name. */
  local: string;
}

export const EVERYTHING: Binding = { name: ALL, local: ALL };

interface ImportTraits {
  /** Erased before the program runs. */
  isTypeOnly?: boolean;
  /** Runs when a function is called, and not when the file is loaded. */
  isDeferred?: boolean;
  /** Those who import this file can reach the bindings through it. */
  isReExport?: boolean;
  /** A use that needs no import statement. */
  isImplicit?: boolean;
}

export interface ImportStatement extends ImportTraits {
  specifier: string;
  lines: LineRange;
  bindings: Binding[];
}

/** What a file says of itself, whatever the other files hold. */
export interface ModuleFacts {
  imports: ImportStatement[];
  /** In languages that export by statement: the name outside, and the `local` one inside. */
  exports?: Binding[];
  /** The packages or namespaces that it declares. */
  namespaces?: string[];
  /** The types to which it adds methods from outside. */
  receivers?: string[];
  /** In languages that need no import within a package: the first line of each name that the code holds. */
  mentions?: Map<string, number>;
}

/** A statement, or a part of it, with the file that it leads to. */
export interface Link extends ImportTraits {
  target: SourceFile;
  lines: LineRange;
  bindings: Binding[];
  isByName?: boolean;
}

/** What linking may ask of the workspace. */
export interface Tree {
  files: readonly SourceFile[];
  fileAt: (path: string) => SourceFile | undefined;
  /** In any folder and any case. */
  filesNamed: (name: string) => SourceFile[];
  read: (file: SourceFile) => Promise<string | undefined>;
  topLevelSymbols: (file: SourceFile) => { name: string; kind: SymbolKind; line: number }[];
  /** Not a test, an example or the like. */
  isSource: (file: SourceFile) => boolean;
}

export interface Project extends Tree {
  /** The files of one dialect. */
  modules: Map<SourceFile, ModuleFacts>;
}

export type Linker = (file: SourceFile, facts: ModuleFacts) => Link[];

/** How a family of languages imports. */
export interface Dialect {
  languages: string[];
  /** All definitions share one scope, so a name may be used without an import that leads to it. */
  isGlobal?: boolean;
  read(source: CodeText, file: SourceFile): ModuleFacts;
  linker(project: Project): Linker | Promise<Linker>;
}

export function linesOf({ lineAt }: CodeText, start: number, length: number): LineRange {
  return [lineAt(start), lineAt(start + Math.max(0, length - 1))];
}

/** From a list such as `a, b as c`. */
export function bindingsIn(list: string): Binding[] {
  return list.split(',').flatMap((item) => {
    const words = item.match(/[\w$.*\u00aa-\uffff]+/g) ?? [];
    if (words[0] === 'type' && words.length % 2 === 0) words.shift();
    return words[0] ? { name: words[0], local: words.at(-1)! } : [];
  });
}
