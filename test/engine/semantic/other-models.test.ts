import { cpSync } from 'node:fs';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { openEmbedder } from '../../../src/engine/semantic/embedder';
import { makeFolder, makeShop } from '../../support/folders';
import { realModel } from '../../support/models';
import { open } from '../../support/workspaces';
import { changeSettings, find, tinyModel, useEndpoint } from './support';

beforeAll(realModel, 600_000);

function embedderOf(settings) {
  const closing = new AbortController();
  onTestFinished(() => closing.abort());
  return openEmbedder(settings, { signal: closing.signal, onProgress: () => undefined });
}

const ROWS = { '[CLS]': [1, 0, 0, 0], '[SEP]': [0, 1, 0, 0], cat: [0, 0, 1, 0] };

test('each pooling gives its own vector and fingerprint, and so does a folder whose model is replaced', async () => {
  const model = await tinyModel('embedder', ROWS, [0, 0, 0, 1]);
  const poolings = { mean: [0.5, 0.5, 0.5, 0.5], cls: [1, 0, 0, 0], last: [0, 1, 0, 0] };
  const fingerprints = new Set();
  for (const [pooling, vector] of Object.entries(poolings)) {
    const embedder = await embedderOf({ model, pooling, queryPrefix: 'dog ' });
    expect([...(await embedder.query('cat'))]).toEqual(vector);
    fingerprints.add(embedder.fingerprint);
  }
  cpSync(await tinyModel('embedder', ROWS, [0, 0, 1, 1]), model, { recursive: true });
  fingerprints.add((await embedderOf({ model, queryPrefix: 'dog ' })).fingerprint);
  expect(fingerprints.size).toBe(4);
});

test('a cross-encoder reorders the best files', async () => {
  const { settings } = await useEndpoint();
  const root = makeFolder({
    'refund.py': 'def refund_order(order):\n    amount = order.total\n    return pay_back(amount)\n',
    'audit.py': 'def audit(entry):\n    # The zebra ledger lists each refund.\n    return entry\n',
  });
  const pathsOf = async () =>
    (await find(open(root, { semantic: true }), 'refund an order')).files.map(({ path }) => path);
  expect(await pathsOf()).toEqual(['refund.py', 'audit.py']);
  changeSettings({ ...settings, reranker: await tinyModel('cross-encoder', { zebra: [100] }, [0]) });
  expect(await pathsOf()).toEqual(['audit.py', 'refund.py']);
});

test('a reranker that is none leaves the embeddings working', async () => {
  await useEndpoint({ reranker: await tinyModel('embedder', ROWS, [0, 0, 0, 1]) });
  const { semantic } = await find(open(makeShop(), { semantic: true }), 'logout');
  expect(semantic).toMatchObject({
    phase: 'ready',
    isUsed: true,
    message: expect.stringContaining('no cross-encoder'),
  });
});
