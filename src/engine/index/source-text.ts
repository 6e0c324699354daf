import { LRUCache } from 'lru-cache';
import { emptiedAtRest } from '../base/release-memory';
import { redact, type SourceText } from '../text/redacted-text';
import type { Corpus, IndexedFile } from './corpus';

const recent = emptiedAtRest(
  new LRUCache<IndexedFile, SourceText>({
    maxSize: 8_000_000,
    sizeCalculation: ({ text }) => text.length + 1000,
  }),
);

const loading = new Map<IndexedFile, Promise<SourceText | undefined>>();

/** Undefined if the file has changed since it was indexed. */
export async function sourceTextOf(corpus: Corpus, file: IndexedFile): Promise<SourceText | undefined> {
  const known = recent.get(file) ?? loading.get(file);
  if (known) return known;
  const loaded = load(corpus, file).finally(() => loading.delete(file));
  loading.set(file, loaded);
  return loaded;
}

async function load(corpus: Corpus, file: IndexedFile): Promise<SourceText | undefined> {
  const text = await corpus.read(file);
  if (text === undefined) return undefined;
  const source = await redact(text, file.language, corpus.isFreeOfSecrets?.(file));
  recent.set(file, source);
  return source;
}
