import { setImmediate as yieldToEvents } from 'node:timers/promises';
import { append, remembered } from '../base/collections';
import type { Corpus, IndexedFile } from '../index/corpus';
import { pathIndexOf } from '../index/path-index';
import { codeTextOf } from '../languages/code-text';
import { dialectOf, DIALECTS } from '../languages/dialects';
import type { Binding, Dialect, Link, ModuleFacts } from '../languages/imports/dialect';
import type { LineRange } from '../text/ranges';
import { treeOf } from './tree';

/** One for each statement and file that it leads to, so two files may be joined by several. */
export interface ImportEdge {
  source: IndexedFile;
  target: IndexedFile;
  line: number;
  lines: LineRange;
  /** As the target calls them. `*` is the whole module. */
  names: string[];
  bindings: Binding[];
  /** No rule of the language or setting of the project leads to the target: only its name fits. */
  isByName: boolean;
  /** Erased before the program runs. */
  isTypeOnly: boolean;
  /** Runs when a function is called, and not when the file is loaded. */
  isDeferred: boolean;
  /** A use that needs no statement, as within a Go or Java package, or Rust's `mod`. A cycle of these is normal. */
  isImplicit: boolean;
  isReExport: boolean;
}

export interface ImportGraph {
  /** In the order of their lines. */
  importsOf(file: IndexedFile): readonly ImportEdge[];
  /** In path order. */
  importersOf(file: IndexedFile): readonly ImportEdge[];
  /** Undefined for a language whose imports Pith does not read. */
  factsOf(file: IndexedFile): ModuleFacts | undefined;
}

/** Reading a large workspace takes seconds, and other requests go on meanwhile. */
const READS_BETWEEN_YIELDS = 50;

/** A save changes one file object, so only that file is read again. */
const knownFacts = new WeakMap<IndexedFile, ModuleFacts>();

/** Which file imports which. It is built on first use, from the text and the first pass alone. */
export const importGraphOf = remembered(async (corpus: Corpus): Promise<ImportGraph> => {
  const { byPath } = pathIndexOf(corpus);
  const imports = new Map<IndexedFile, ImportEdge[]>();
  for (const dialect of DIALECTS) {
    const modules = await readModules(corpus, dialect);
    if (modules.size === 0) continue;
    const link = await dialect.linker({ ...treeOf(corpus), modules });
    for (const [file, facts] of modules) {
      const edges = link(file, facts).flatMap((it) =>
        it.target === file ? [] : edgeOf(file, byPath.get(it.target.path)!, it),
      );
      imports.set(
        file,
        edges.sort((a, b) => a.line - b.line),
      );
    }
  }
  const importers = new Map<IndexedFile, ImportEdge[]>();
  for (const file of corpus.files)
    for (const edge of imports.get(file) ?? []) append(importers, edge.target, edge);
  return {
    importsOf: (file) => imports.get(file) ?? [],
    importersOf: (file) => importers.get(file) ?? [],
    factsOf: (file) => knownFacts.get(file),
  };
});

async function readModules(corpus: Corpus, dialect: Dialect): Promise<Map<IndexedFile, ModuleFacts>> {
  const modules = new Map<IndexedFile, ModuleFacts>();
  let reads = 0;
  for (const file of corpus.files) {
    if (dialectOf(file) !== dialect) continue;
    if (!knownFacts.has(file)) {
      if (++reads % READS_BETWEEN_YIELDS === 0) await yieldToEvents();
      const text = await corpus.read(file);
      if (text === undefined) continue;
      // A copy, since V8 keeps a whole text alive for as long as one slice of it lives.
      knownFacts.set(file, structuredClone(dialect.read(codeTextOf(text, file.language), file)));
    }
    modules.set(file, knownFacts.get(file)!);
  }
  return modules;
}

function edgeOf(source: IndexedFile, target: IndexedFile, link: Link): ImportEdge {
  return {
    source,
    target,
    line: link.lines[0],
    lines: link.lines,
    names: link.bindings.map(({ name }) => name),
    bindings: link.bindings,
    isByName: link.isByName ?? false,
    isTypeOnly: link.isTypeOnly ?? false,
    isDeferred: link.isDeferred ?? false,
    isImplicit: link.isImplicit ?? false,
    isReExport: link.isReExport ?? false,
  };
}
