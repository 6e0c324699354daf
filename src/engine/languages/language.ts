import type { Syntax } from './outliner/syntax';

/** Paths are absolute, or relative to dist/languages. */
export interface Grammar {
  wasm: string;
  /** Joined into one query. */
  queries: readonly string[];
}

export interface Language {
  /** Also the label of a Markdown fence. */
  id: string;
  /** `style` covers stylesheets, markup and templates; `data` covers configuration and build files. */
  category: 'code' | 'prose' | 'data' | 'style';
  /** Extensions with their dot and whole file names, in lower case, between spaces. */
  files: string;
  /** Programs that a shebang may name, without a version, between spaces. */
  interpreters?: string;
  syntax: Syntax;
  grammar?: Grammar;
}

/** A file as a language sees it. */
export interface SourceFile {
  path: string;
  /** The path within its root. */
  localPath: string;
  language: Language;
}

/** `name.wasm` with the query `name.scm`, and any queries that it shares with its family. */
export const grammar = (name: string, ...shared: string[]): Grammar => ({
  wasm: `${name}.wasm`,
  queries: [name, ...shared].map((query) => `${query}.scm`),
});
