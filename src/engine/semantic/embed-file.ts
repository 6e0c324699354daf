import type { Corpus, IndexedFile } from '../index/corpus';
import { redact } from '../text/redacted-text';
import { chunkTextsOf } from './chunk-texts';
import type { Embedder } from './embedder';
import { embedChunks, type FileVectors } from './vectors';

interface EmbedOptions {
  /** Other versions of the file. */
  earlier: FileVectors[];
  lane?: number;
  /** Awaited before each batch. */
  whenAllowed?: () => Promise<void>;
}

/** Undefined if the file has changed since it was indexed. */
export async function embedFile(
  corpus: Corpus,
  file: IndexedFile,
  embedder: Embedder,
  { earlier, lane, whenAllowed }: EmbedOptions,
): Promise<FileVectors | undefined> {
  const original = await corpus.read(file);
  if (original === undefined) return undefined;
  // The model may be on a server.
  const { text } = await redact(original, file.language, corpus.isFreeOfSecrets?.(file));
  return embedChunks(chunkTextsOf(file, text), earlier, async (texts) => {
    const vectors: Float32Array[] = [];
    while (vectors.length < texts.length) {
      await whenAllowed?.();
      vectors.push(
        ...(await embedder.documents(texts.slice(vectors.length, vectors.length + embedder.batchSize), lane)),
      );
    }
    return vectors;
  });
}
