import { readUserSettings } from '../../src/engine/files/config/config';
import type { Corpus, IndexedFile } from '../../src/engine/index/corpus';
import type { Meaning } from '../../src/engine/ranking/meaning';
import { rankFiles, type RankOptions } from '../../src/engine/ranking/rank';
import { isEmbedded, queryTextOf } from '../../src/engine/semantic/chunk-texts';
import { compareWith } from '../../src/engine/semantic/compare';
import { embedFile } from '../../src/engine/semantic/embed-file';
import { type Embedder, openEmbedder } from '../../src/engine/semantic/embedder';
import { openReranker } from '../../src/engine/semantic/reranker';
import type { FileVectors } from '../../src/engine/semantic/vectors';
import type { Query } from '../../src/engine/task/query';
import { readCache, writeCache } from './cache';
import type { Task } from './tasks';

const DOWNLOAD = { signal: new AbortController().signal, onProgress: () => undefined };

/** Embeds each task's files in full. A text is embedded once, ever. */
export async function openSemantic() {
  const { semantic: settings = {} } = await readUserSettings();
  const rerank = settings.reranker ? await openReranker(settings.reranker, DOWNLOAD) : undefined;
  const real = await openEmbedder(settings, DOWNLOAD);
  const byFile = new WeakMap<IndexedFile, FileVectors | undefined>();
  let cache = { name: '', vectors: new Map<string, Float32Array>(), savedSize: 0 };

  const embedder: Embedder = {
    ...real,
    async documents(texts) {
      const missing = texts.filter((text) => !cache.vectors.has(text));
      if (missing.length > 0)
        (await real.documents(missing)).forEach((vector, at) => cache.vectors.set(missing[at]!, vector));
      return texts.map((text) => cache.vectors.get(text)!);
    },
  };

  function save(): void {
    if (cache.vectors.size > cache.savedSize) writeCache(cache.name, '', cache.vectors);
  }

  async function meaningOf({ repo }: Task, corpus: Corpus, query: Query): Promise<Meaning> {
    const name = `vectors-${real.fingerprint}-${repo}`;
    if (name !== cache.name) {
      save();
      const vectors = (readCache(name, '') ?? new Map()) as typeof cache.vectors;
      cache = { name, vectors, savedSize: vectors.size };
    }
    for (const file of corpus.files.filter(isEmbedded))
      if (!byFile.has(file)) byFile.set(file, await embedFile(corpus, file, embedder, { earlier: [] }));
    return compareWith(await real.query(await queryTextOf(query)), real.baseline, (file) => byFile.get(file));
  }

  async function rank(task: Task, corpus: Corpus, query: Query, options: RankOptions) {
    const ranking = rankFiles(corpus, query, { ...options, meaning: await meaningOf(task, corpus, query) });
    return rerank?.(ranking) ?? ranking;
  }

  return { rank, save };
}
