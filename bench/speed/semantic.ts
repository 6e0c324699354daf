/**
 * What semantic search costs: npm run bench:semantic -- FOLDER... --tasks DIR
 *
 * Only the first chunks are embedded for real. The rest reuse their vectors, which a query scans just as fast.
 */
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { releaseMemory } from '../../src/engine/base/release-memory';
import { isEmbedded } from '../../src/engine/semantic/chunk-texts';
import { embedFile } from '../../src/engine/semantic/embed-file';
import { type Embedder, openEmbedder } from '../../src/engine/semantic/embedder';
import { VectorStore } from '../../src/engine/semantic/vector-store';
import { chunkCount } from '../../src/engine/semantic/vectors';
import { operations, runOperation, Workspace } from '../../src/operations';
import { readTasks, sample } from '../ranking/tasks';
import { median, percentile, timed } from './measure';

const REAL_CHUNKS = 1000;
const QUERIES = 200;
const WARM_UP = 40;

const { values, positionals: roots } = parseArgs({
  allowPositionals: true,
  options: { tasks: { type: 'string' } },
});
if (roots.length === 0 || !values.tasks)
  throw new Error('Run npm run bench:semantic -- FOLDER... --tasks DIR');
const queries = sample(readTasks(values.tasks), QUERIES + WARM_UP).map(
  ({ query }) => query.trim().split('\n', 1)[0]!,
);

async function megabytes(): Promise<number> {
  await releaseMemory();
  await delay(15_000);
  return process.memoryUsage().rss / 2 ** 20;
}

async function fillStore(workspace: Workspace): Promise<void> {
  const closing = new AbortController();
  const real = await openEmbedder({}, { signal: closing.signal, onProgress: () => undefined });
  const vectors: Float32Array[] = [];
  let [ms, asked, chunks] = [0, 0, 0];
  const embedder: Embedder = {
    ...real,
    async documents(texts) {
      if (asked < REAL_CHUNKS) ms += await timed(async () => vectors.push(...(await real.documents(texts))));
      return texts.map(() => vectors[asked++ % vectors.length]!);
    },
  };
  const store = new VectorStore(workspace.roots, real.fingerprint);
  await workspace.query(async (corpus) => {
    for (const file of corpus.files.filter(isEmbedded)) {
      store.add(file, (await embedFile(corpus, file, embedder, { earlier: [] }))!);
      chunks += chunkCount(store.latest(file)!);
    }
    await store.save(corpus.files);
  });
  closing.abort();
  console.log(`${chunks} chunks. One thread embeds ${((1000 * vectors.length) / ms).toFixed(0)} a second.`);
}

const home = (process.env.PITH_HOME = mkdtempSync(join(tmpdir(), 'pith-semantic-')));
const plain = new Workspace({ roots, watch: true });
let semantic: Workspace | undefined;
try {
  await plain.indexFully();
  await fillStore(plain);
  const before = await megabytes();
  const second = new Workspace({ roots, watch: true });
  await second.indexFully();
  const ofIndex = (await megabytes()) - before;
  semantic = new Workspace({ roots, watch: true, semantic: true });
  await runOperation(operations.index, semantic, {});
  console.log(
    `It adds ${((await megabytes()) - before - 2 * ofIndex).toFixed(0)} MB to an index of ${ofIndex.toFixed(0)} MB.`,
  );
  await second.close();

  const added: number[] = [];
  for (const [at, task] of queries.entries()) {
    const times = new Map<Workspace, number>();
    // In turns, since the second to ask finds the processor's caches warm.
    for (const workspace of at % 2 === 0 ? [plain, semantic] : [semantic, plain])
      times.set(workspace, await timed(() => runOperation(operations.prompt, workspace, { task })));
    if (at >= WARM_UP) added.push(times.get(semantic)! - times.get(plain)!);
  }
  console.log(
    `It adds ${median(added).toFixed(0)} ms to a prompt at the median, and ${percentile(added, 0.95).toFixed(0)} at p95.`,
  );
} finally {
  await Promise.all([plain.close(), semantic?.close()]);
  rmSync(home, { recursive: true, force: true });
}
