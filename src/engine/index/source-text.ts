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

/** Undefined if the file has changed since it was indexed. */
export async function sourceTextOf(corpus: Corpus, file: IndexedFile): Promise<SourceText | undefined> {
  let source = recent.get(file);
  if (source) return source;
  const text = await corpus.read(file);
  if (text === undefined) return undefined;
  recent.set(file, (source = await redact(text, file.language, corpus.isFreeOfSecrets?.(file))));
  return source;
}
