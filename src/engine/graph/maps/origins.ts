import { append, remembered } from '../../base/collections';
import { closestTo } from '../../base/paths';
import type { Corpus, IndexedFile } from '../../index/corpus';
import { areKin, isGlobal } from '../../languages/dialects';
import { componentOf, topLevelSymbols } from '../definitions';
import { importGraphOf } from '../import-graph';
import { lastPart } from '../occurrences';
import { spellingsOf } from '../spellings';
import type { MapLink } from './entry';

interface Origin {
  file: IndexedFile;
  path: string;
  name: string;
}

/** Finds the definition of a top-level name as a file writes it. */
export async function originFinder(corpus: Corpus): Promise<(file: IndexedFile, text: string) => MapLink> {
  const graph = await importGraphOf(corpus);
  const origins = new Map<string, Origin[]>();
  const originsIn = remembered((file: IndexedFile): Origin[] => {
    const isImplBlock = (kind: string) => kind === 'class' && file.language.id === 'rust';
    const names = topLevelSymbols(file).flatMap(({ name, kind }) => (isImplBlock(kind) ? [] : name));
    return [...new Set(names.concat(componentOf(file)?.qualifiedName ?? []))].map((name) => ({
      file,
      path: file.path,
      name,
    }));
  });
  for (const file of corpus.files)
    if (file.language.category === 'code')
      for (const origin of originsIn(file)) append(origins, origin.name, origin);
  const spellings = remembered(
    ({ file, name }: Origin) =>
      new Map(
        Array.from(spellingsOf(graph, file, name), (it) => [`${it.text} ${it.file.path}`, it.isByName]),
      ),
  );

  const importedAs = remembered(
    (file: IndexedFile) =>
      new Map(
        graph
          .importsOf(file)
          .flatMap(({ target, bindings }) => bindings.map(({ name, local }) => [local, { name, target }])),
      ),
  );

  return (file, text) => {
    // An alias or a default import has another name where it is defined.
    const imported = importedAs(file).get(text);
    const aliased =
      imported?.name === 'default' ? originsIn(imported.target) : (origins.get(imported?.name ?? '') ?? []);
    const namesakes = (origins.get(lastPart(text)) ?? []).filter((it) => areKin(it.file, file));
    for (const origin of [...aliased, ...namesakes]) {
      const isByName =
        origin.file === file && origin.name === text ? false : spellings(origin).get(`${text} ${file.path}`);
      if (isByName !== undefined) return { name: origin.name, path: origin.path, isByName };
    }
    const guess = isGlobal(file) || componentOf(file) ? closestTo(file, namesakes) : undefined;
    return { name: text, path: guess?.path, isByName: guess !== undefined };
  };
}
