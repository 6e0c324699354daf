import { hash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { sum } from '../base/collections';
import { askEndpoint, ENDPOINT_BATCH } from './endpoint';
import { type DownloadOptions, getModelFiles } from './model-files';
import { startModel } from './model-thread';
import { DEFAULT_EMBEDDING_MODEL, type SemanticSettings } from './settings';
import { dot, normalised } from './vectors';

/** Turns texts into vectors of length 1. */
export interface Embedder {
  /** Changes with anything that would change a vector. */
  fingerprint: string;
  /** The cosine that this model gives a query and a text with nothing in common. For some it is as high as 0.7. */
  baseline: number;
  batchSize: number;
  query(text: string): Promise<Float32Array>;
  /** `lane` chooses the thread, which is started if need be. Queries use the first. */
  documents(texts: string[], lane?: number): Promise<Float32Array[]>;
}

/** A query has no lane. */
interface Source {
  identity: string[];
  batchSize: number;
  embed(texts: string[], lane?: number): Promise<ArrayLike<number>[]>;
}

const UNRELATED = {
  query: 'where is the invoice total rounded',
  documents: ['socket close: closes the connection', 'tree node: rotate left'],
};

export async function openEmbedder(settings: SemanticSettings, options: DownloadOptions): Promise<Embedder> {
  const { model = DEFAULT_EMBEDDING_MODEL, endpoint, queryPrefix = '', documentPrefix = '' } = settings;
  const source: Source = endpoint
    ? {
        identity: [endpoint, model],
        batchSize: ENDPOINT_BATCH,
        embed: (texts, lane) =>
          askEndpoint({ endpoint, model, ...options }, texts, lane === undefined ? 'query' : 'documents'),
      }
    : await localSource(model, settings, options);

  let width: number | undefined;
  const embed = async (texts: string[], lane?: number) => {
    const vectors = (await source.embed(texts, lane)).map(normalised);
    width ??= vectors[0]?.length;
    if (vectors.every((vector) => vector.length === width && !Number.isNaN(vector[0]))) return vectors;
    throw new Error(`${model} gives vectors that cannot be compared. Name another model in the settings.`);
  };
  const [query, ...others] = await embed([
    queryPrefix + UNRELATED.query,
    ...UNRELATED.documents.map((text) => documentPrefix + text),
  ]);
  return {
    fingerprint: hash('sha1', JSON.stringify([source.identity, width, queryPrefix, documentPrefix])),
    baseline: sum(others, (other) => dot(other, query!)) / others.length,
    batchSize: source.batchSize,
    query: async (text) => (await embed([queryPrefix + text]))[0]!,
    documents: (texts, lane = 0) =>
      embed(
        texts.map((text) => documentPrefix + text),
        lane,
      ),
  };
}

async function localSource(
  model: string,
  { precision, pooling = 'mean' }: SemanticSettings,
  options: DownloadOptions,
): Promise<Source> {
  const files = await getModelFiles(model, precision, options);
  const start = () => startModel(model, files, 'embedder', options.signal);
  const threads = [start()];
  // By content, since a folder's model can be replaced.
  const hashes = [files.weights, join(files.folder, 'tokenizer.json')].map(async (path) =>
    hash('sha1', await readFile(path)),
  );
  const [identity] = await Promise.all([Promise.all(hashes), threads[0]]);
  return {
    identity: [...identity, pooling],
    batchSize: 1,
    async embed(texts, lane = 0) {
      const thread = await (threads[lane] ??= start());
      return Promise.all(texts.map((text) => thread((api) => api.embed(text, pooling))));
    },
  };
}
