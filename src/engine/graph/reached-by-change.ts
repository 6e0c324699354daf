/** The files and tests that a change reaches. */
import type { Corpus, IndexedFile } from '../index/corpus';
import { isCallable } from '../languages/symbols';
import { reachByCalls } from './calls/reach';
import { type Tracer, tracerOver } from './calls/tracer';
import { startsOfSymbol } from './change-starts';
import type { Definition } from './definitions';
import { type Reach, reachOf, startAt } from './impact';
import { type ImportGraph, importGraphOf } from './import-graph';
import { isTestFile, testsNamedAfter } from './tests';

export interface Reached {
  /** The nearest first. */
  files: Reach[];
  tests: Reach[];
  /** What a greater depth would add. With `isWhole` false there is more. */
  beyond: { files: number; tests: number };
  isWhole: boolean;
}

export async function reachedFromFiles(corpus: Corpus, starts: Reach[], homes: Reach[], depth: number) {
  const graph = await importGraphOf(corpus);
  const reached = reachOf(graph, starts);
  const near = reached.filter((it) => it.depth <= depth);
  return sorted(graph, [...near, ...namedTests(corpus, homes, near)], reached, true);
}

/** A function is followed by its calls, and any other symbol by its usages and then by imports. */
export async function reachedFromSymbol(
  corpus: Corpus,
  overloads: Definition[],
  depth: number,
  tracer?: Tracer,
) {
  const start = overloads.at(-1)!;
  const homes = [startAt(start.file)];
  if (!isCallable(start.symbol))
    return reachedFromFiles(corpus, await startsOfSymbol(corpus, overloads), homes, depth);

  const graph = await importGraphOf(corpus);
  const { reached, isWhole } = await reachByCalls(tracer ?? (await tracerOver(corpus)), graph, start, depth);
  const near = reached.filter((it) => it.depth <= depth);
  const tests = reached.filter(({ file }) => isTestFile(graph, file));
  if (tests.some((it) => it.depth <= depth && !it.isByName)) return sorted(graph, near, reached, isWhole);
  // A test further off is still better than none.
  const far = tests.filter((it) => it.depth > depth);
  const nearest = far.filter((it) => it.depth === far[0]!.depth);
  const others = nearest.length > 0 ? nearest : namedTests(corpus, homes, near);
  return sorted(graph, [...near, ...others], reached, isWhole);
}

function namedTests(corpus: Corpus, homes: Reach[], known: Reach[]): Reach[] {
  const listed = new Set<IndexedFile>(known.map(({ file }) => file));
  return homes.flatMap((from) =>
    testsNamedAfter(corpus, from.file)
      .filter((file) => listed.size < listed.add(file).size)
      .map((file) => ({ file, from, depth: 1, isByName: true })),
  );
}

function sorted(graph: ImportGraph, shown: Reach[], reached: Reach[], isWhole: boolean): Reached {
  const isTest = ({ file }: Reach) => isTestFile(graph, file);
  const listed = new Set(shown.map(({ file }) => file));
  const far = reached.filter(({ file }) => !listed.has(file));
  shown.sort((a, b) => a.depth - b.depth);
  return {
    files: shown.filter((it) => !isTest(it) && (it.from ?? it.line)),
    tests: shown.filter(isTest),
    beyond: { files: far.filter((it) => !isTest(it)).length, tests: far.filter(isTest).length },
    isWhole,
  };
}
