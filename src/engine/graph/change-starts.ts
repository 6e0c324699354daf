/** Where the search for what a change reaches begins. */
import { modulePathOf, nameOf } from '../base/paths';
import type { Change } from '../index/changes';
import type { Corpus } from '../index/corpus';
import type { Definition } from './definitions';
import { type Reach, startAt } from './impact';
import type { ImportGraph } from './import-graph';
import { usagesOf } from './usages/usages';

/** The files that use the symbol. Its own is one of them only if it does. */
export async function startsOfSymbol(corpus: Corpus, overloads: Definition[]): Promise<Reach[]> {
  const from = startAt(overloads[0]!.file);
  const usages = (await usagesOf(corpus, overloads)).filter(({ kind }) => kind !== 'import');
  return usages
    .sort((a, b) => Number(a.isByName) - Number(b.isByName))
    .map(({ file, line, isByName }) => ({
      file,
      line,
      isByName,
      depth: 1,
      from: file === from.file ? undefined : from,
    }));
}

/** The changed files, and those with an import that leads nowhere and has the name of a file that is gone. */
export function startsOfChanges(corpus: Corpus, graph: ImportGraph, changes: Change[]): Reach[] {
  const starts = changes.flatMap(({ file }) => (file ? startAt(file) : []));
  const gone = new Set(
    changes.flatMap(({ path, oldPath, file }) =>
      oldPath && (!file || oldPath !== path) ? moduleName(oldPath) : [],
    ),
  );
  for (const file of gone.size > 0 ? corpus.files : []) {
    const resolved = new Set(graph.importsOf(file).map(({ line }) => line));
    const broken = graph.factsOf(file)?.imports.find(
      ({ specifier, lines }) =>
        !resolved.has(lines[0]) &&
        specifier
          .split(/[./"<]/)
          .slice(-2)
          .some((it) => gone.has(it)),
    );
    if (broken) starts.push({ file, line: broken.lines[0], depth: 1, isByName: true });
  }
  return starts;
}

function moduleName(path: string): string {
  return nameOf(modulePathOf(path));
}
