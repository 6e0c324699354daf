/** Works out what the names of a corpus refer to, parsing only the files that a question leads to. */
import { append, remembered } from '../../base/collections';
import { folderOf } from '../../base/paths';
import type { Corpus, IndexedFile } from '../../index/corpus';
import { pathIndexOf } from '../../index/path-index';
import { codeTextOf } from '../../languages/code-text';
import type { SyntaxNode } from '../../languages/parser/syntax-tree';
import { semanticsOf } from '../../languages/semantics/registry';
import { type Module, moduleOf } from '../../languages/semantics/scopes';
import type { ImportGraph } from '../import-graph';
import { typedBy, valuesAt, valuesOf } from './evaluate';
import { type Inference, UNKNOWN, type Value } from './values';

/** For one question. They are counts and not times, so that an answer is the same on every machine. */
const MAX_STEPS = 1500;
const MAX_DEPTH = 80;
const MAX_VALUES = 12;
/** A step takes about as long as parsing this many characters. */
const STEP_WORK = 4;

/** Asks a question of the inference, as often as it takes to have the files that the answer needs. */
export interface Ask {
  <Answer>(question: (infer: Inference) => Answer): Promise<Answer>;
  /** So far, in characters parsed. It does not depend on what was parsed before. */
  work(): number;
}

/** Thrown so that inference itself need not wait. */
class NotYetParsed extends Error {
  constructor(readonly file: IndexedFile) {
    super();
  }
}

/** A tree is many times the size of its text, so it is kept only while there is room. */
const parsed = new WeakMap<IndexedFile, WeakRef<Module>>();

async function parse(corpus: Corpus, file: IndexedFile): Promise<Module | undefined> {
  const semantics = semanticsOf(file);
  const text = semantics && (await corpus.read(file));
  if (!semantics || text === undefined) return undefined;
  const { syntaxTreeOf } = await import('../../languages/parser/syntax-copy');
  const root = await syntaxTreeOf(file, semantics.mended?.(codeTextOf(text, file.language)) ?? text);
  const module = root && moduleOf(root, semantics);
  if (module) parsed.set(file, new WeakRef(module));
  return module;
}

const filesByFolder = remembered(({ files }: Corpus) => {
  const folders = new Map<string, IndexedFile[]>();
  for (const file of files) append(folders, folderOf(file.path), file);
  return folders;
});

export function inferenceOver(corpus: Corpus, graph: ImportGraph): Ask {
  const { byPath } = pathIndexOf(corpus);
  const modules = new Map<IndexedFile, Module | undefined>();
  const underWay = new Set<object>();
  let steps = 0;
  let work = 0;

  function keep(file: IndexedFile, module: Module | undefined): void {
    modules.set(file, module);
    work += module?.root.end ?? 0;
  }

  const infer: Inference = {
    graph,
    fileAt: (path) => byPath.get(path),
    filesIn: (folder) => filesByFolder(corpus).get(folder) ?? [],
    moduleIn(file) {
      if (modules.has(file)) return modules.get(file);
      const module = parsed.get(file)?.deref();
      if (!module) throw new NotYetParsed(file);
      keep(file, module);
      return module;
    },
    moduleAround: ({ source }) => modules.get(byPath.get(source.file.path)!)!,
    formOf: (node) => infer.moduleAround(node).semantics.formOf(node),
    valuesAt: (node, bindings) => distinct(infer.guarded(node, () => valuesAt(infer, node, bindings))),
    typedBy: (node, bindings) => distinct(infer.guarded(asType(node), () => typedBy(infer, node, bindings))),
    valuesOf: (referent) => valuesOf(infer, referent),
    isUnderWay: (key) => underWay.has(key),
    guarded(key, find) {
      if (underWay.has(key) || underWay.size > MAX_DEPTH || ++steps > MAX_STEPS) return [UNKNOWN];
      underWay.add(key);
      try {
        return find();
      } finally {
        underWay.delete(key);
      }
    },
  };

  async function ask<Answer>(question: (infer: Inference) => Answer): Promise<Answer> {
    for (;;) {
      try {
        steps = 0;
        const answer = question(infer);
        work += STEP_WORK * Math.min(steps, MAX_STEPS);
        return answer;
      } catch (error) {
        if (!(error instanceof NotYetParsed)) throw error;
        keep(error.file, await parse(corpus, error.file));
      }
    }
  }
  return Object.assign(ask, { work: () => work });
}

/** A node may be read as a type while it is read as a value. */
const asType = remembered((node: SyntaxNode) => ({ node }));

function distinct(values: Value[]): Value[] {
  if (values.length < 2) return values;
  const isSame = (a: Value, b: Value) =>
    a === b || ('node' in a && 'node' in b && a.node === b.node && a.is === b.is);
  const kept = values.filter((it, at) => values.findIndex((other) => isSame(it, other)) === at);
  return kept.length > MAX_VALUES ? [...kept.slice(0, MAX_VALUES), UNKNOWN] : kept;
}
