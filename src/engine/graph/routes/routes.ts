import { mapInBatches } from '../../base/batches';
import { byPath, remembered } from '../../base/collections';
import type { Corpus, IndexedFile } from '../../index/corpus';
import { filesWithAny } from '../../index/holders';
import { layoutOf } from '../../index/layout';
import { sourceTextOf } from '../../index/source-text';
import { callsIn } from './calls';
import { nest, spring } from './controllers';
import { express } from './express';
import { type Framework, joinPaths } from './framework';
import { gin } from './gin';
import { type Declared, prefixFinder } from './mounts';
import { next, nextFoldersOf } from './next';
import { ownFiles } from './own-files';
import { django, flask } from './python';

interface Route {
  /** In capitals, or ANY. */
  method: string;
  /** With the prefixes of its routers or its controller, where these are literals. */
  path: string;
  file: IndexedFile;
  line: number;
  /** Undefined for an anonymous function. */
  handler?: string;
}

const FRAMEWORKS = [express, nest, next, flask, django, spring, gin];

const knownDeclarations = remembered<IndexedFile, Map<Framework, Declared>>(() => new Map());

/** The HTTP routes of a workspace, those of its tests included, by file and line. */
export const routesOf = remembered(async (corpus: Corpus): Promise<Route[]> => {
  const routes: Route[] = [];
  for (const framework of FRAMEWORKS) {
    const read = await mapInBatches(filesFor(corpus, framework), (file) =>
      declaredIn(corpus, file, framework),
    );
    const all = read.filter((it) => it.endpoints.length > 0 || it.mounts?.length);
    const prefixesOf = prefixFinder(all);
    for (const declared of all)
      for (const { router, path, ...endpoint } of declared.endpoints)
        for (const prefix of prefixesOf(declared, router))
          routes.push({
            ...endpoint,
            path: joinPaths(prefix, path).replace(/^(?![/*])/, '/'),
            file: declared.file,
          });
  }
  return routes.sort((a, b) => byPath(a.file, b.file) || a.line - b.line);
});

function filesFor(corpus: Corpus, framework: Framework): IndexedFile[] {
  const { languages, words, paths } = framework;
  const files = filesWithAny(ownFiles(corpus, languages), words).filter(
    (file) => paths?.test(file.localPath) ?? true,
  );
  if (framework !== next || files.length === 0) return files;
  const folders = nextFoldersOf(corpus.files);
  return files.filter(({ path }) => folders.some((folder) => path.startsWith(folder)));
}

async function declaredIn(corpus: Corpus, file: IndexedFile, framework: Framework): Promise<Declared> {
  const known = knownDeclarations(file);
  if (!known.has(framework)) {
    const source = await sourceTextOf(corpus, file);
    if (!source) return { file, endpoints: [] };
    const calls = callsIn(source, file.language.id === 'python');
    const { symbols } = layoutOf(file.analysis);
    known.set(framework, { file, ...framework.read({ file, text: source.text, symbols, calls }) });
  }
  return known.get(framework)!;
}
