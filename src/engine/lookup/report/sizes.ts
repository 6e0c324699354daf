import { mapInBatches } from '../../base/batches';
import { append, best, sum } from '../../base/collections';
import type { Corpus, IndexedFile } from '../../index/corpus';
import { countTokens } from '../../text/tokens/count';
import { groupByFolder } from './folders';

export interface Size {
  files: number;
  lines: number;
  /** In o200k_base. */
  tokens: number;
}

export type NamedSize = Size & { name: string };

const knownTokens = new WeakMap<IndexedFile, number>();

/** Folders and languages come by tokens, the largest first. */
export async function measureFiles(corpus: Corpus, files: IndexedFile[]) {
  await mapInBatches(files, async (file) => {
    const text = knownTokens.has(file) ? undefined : await corpus.read(file);
    if (text !== undefined) knownTokens.set(file, countTokens(text));
  });
  const languages = new Map<string, IndexedFile[]>();
  for (const file of files) append(languages, file.language.id, file);
  return { size: sizeOf(files), folders: sizesOf(groupByFolder(files)), languages: sizesOf(languages) };
}

function sizeOf(files: IndexedFile[]): Size {
  return {
    files: files.length,
    lines: sum(files, ({ analysis }) => analysis.lineKinds.length),
    tokens: sum(files, (file) => knownTokens.get(file) ?? 0),
  };
}

function sizesOf(groups: Map<string, IndexedFile[]>): NamedSize[] {
  const sizes = [...groups].map(([name, files]) => ({ name, ...sizeOf(files) }));
  return best(sizes, Infinity, ({ tokens }) => tokens);
}
