import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { operations } from '../../../src/operations';
import { CLI } from '../../support/cli';
import { makeFolder, writeFiles } from '../../support/folders';
import { indexOf, open } from '../../support/workspaces';
import { changeSettings, find, manyFiles, useEndpoint } from './support';

const semantic = true;
const live = { semantic, watch: true };
const WAIT = { timeout: 30_000 };

/** The chunks that a new process has to embed. */
async function embeddedBy(endpoint, root) {
  endpoint.texts.length = 0;
  const workspace = open(root, { semantic });
  await indexOf(workspace);
  await workspace.close();
  return endpoint.chunks();
}

/** Holds each request for chunks until it is let through. */
function holdChunks(endpoint) {
  const held = [];
  endpoint.before = ([text]) =>
    text.startsWith('part ') && new Promise((release) => held.push({ text, release }));
  return {
    async next() {
      await expect.poll(() => held.length, WAIT).toBeGreaterThan(0);
      return held.shift();
    },
    releaseAll() {
      endpoint.before = undefined;
      for (const { release } of held) release();
    },
  };
}

test('a restart embeds nothing, an edit only its chunk, and a move or an undo nothing', async () => {
  const endpoint = await useEndpoint();
  const files = manyFiles(3);
  const root = makeFolder(files);
  expect(await embeddedBy(endpoint, root)).toHaveLength(30);
  expect(await embeddedBy(endpoint, root)).toEqual([]);
  writeFiles(root, { 'part_aab.py': `\n\n${files['part_aab.py'].replace('check(', 'verify(')}` });
  expect(await embeddedBy(endpoint, root)).toEqual(['part aab step aaa: value load only verify']);
  writeFiles(root, { ...files, 'moved/part_aac.py': files['part_aac.py'] });
  expect(await embeddedBy(endpoint, root)).toEqual([]);
});

test('another model, prefix or width shares no vector with the last', async () => {
  const endpoint = await useEndpoint();
  const root = makeFolder(manyFiles(1));
  await embeddedBy(endpoint, root);
  for (const change of [{ model: 'other' }, { documentPrefix: 'passage: ' }]) {
    changeSettings({ ...endpoint.settings, ...change });
    expect(await embeddedBy(endpoint, root)).toHaveLength(10);
  }
  changeSettings(endpoint.settings);
  expect(await embeddedBy(endpoint, root)).toEqual([]);
  endpoint.width = 100;
  expect(await embeddedBy(endpoint, root)).toHaveLength(10);
});

test('damaged vectors are embedded again', async () => {
  const endpoint = await useEndpoint();
  const root = makeFolder(manyFiles(3));
  await embeddedBy(endpoint, root);
  const folder = join(process.env.PITH_HOME, 'cache/indexes');
  const path = readdirSync(folder)
    .map((name) => join(folder, name))
    .find((it) => readFileSync(it).includes('TABLE vectors'));
  const bytes = readFileSync(path);
  bytes[bytes.lastIndexOf('part_aab.py') + 100] ^= 1;
  writeFileSync(path, bytes);
  expect(await embeddedBy(endpoint, root)).toHaveLength(10);
  writeFileSync(path, bytes.subarray(0, 100));
  expect(await embeddedBy(endpoint, root)).toHaveLength(30);
});

test('a command does not wait for a long backlog, and says that it is partial', async () => {
  const endpoint = await useEndpoint();
  const result = await find(open(makeFolder(manyFiles(30)), { semantic }), 'load_abc_only');
  expect(result.files[0].path).toBe('part_abc.py');
  expect(operations.find.notes(result)).toEqual([
    expect.stringContaining('partial, with 0 of 30 files embedded'),
  ]);
  expect(endpoint.chunks()).toEqual([]);
});

test('in the background the central file goes first, then what a query found, and a restart resumes', async () => {
  const endpoint = await useEndpoint();
  const chunks = holdChunks(endpoint);
  const importers = Object.entries(manyFiles(9)).map(([path, text]) => [
    path,
    `import part_acj\n\n\n${text}`,
  ]);
  const root = makeFolder({ ...manyFiles(30), ...Object.fromEntries(importers) });
  const workspace = open(root, live);
  const first = await chunks.next();
  expect(first.text).toMatch(/^part acj /);

  const { files, semantic: outcome } = await find(workspace, 'load_abh_only');
  expect(files[0].path).toBe('part_abh.py');
  expect(outcome).toEqual({ phase: 'embedding', done: 0, total: 30, isUsed: true });
  first.release();
  expect((await chunks.next()).text).toMatch(/^part abh /);

  await workspace.close();
  chunks.releaseAll();
  expect(await embeddedBy(endpoint, root)).toHaveLength(290);
});

test('a query is answered while the model is still on its way', async () => {
  const endpoint = await useEndpoint();
  endpoint.before = () => new Promise(() => undefined);
  const { files, semantic: outcome } = await find(open(makeFolder(manyFiles(2)), live), 'load_aab_only');
  expect(files[0].path).toBe('part_aab.py');
  expect(outcome).toMatchObject({ phase: 'loading', isUsed: false });
});

test('it pauses, resumes, and follows an edit', async () => {
  const endpoint = await useEndpoint();
  const chunks = holdChunks(endpoint);
  const root = makeFolder(manyFiles(30));
  const workspace = open(root, live);
  const search = await workspace.semantic;
  const first = await chunks.next();
  search.setPaused(true);
  chunks.releaseAll();
  first.release();
  await expect
    .poll(async () => (await find(workspace, 'check')).semantic, WAIT)
    .toMatchObject({ phase: 'paused', done: 1 });
  await find(workspace, 'check the value');
  expect(endpoint.chunks()).toHaveLength(10);

  search.setPaused(false);
  await expect.poll(() => search.status, WAIT).toEqual({ phase: 'ready', done: 30, total: 30 });
  writeFiles(root, { 'part_new.py': 'def fresh():\n    return bake(bread, slowly)\n' });
  await expect.poll(() => endpoint.chunks().at(-1), WAIT).toBe('part new fresh: bake bread slowly');
});

test('of two processes on one workspace, one does the long work for both', async () => {
  const endpoint = await useEndpoint();
  const chunks = holdChunks(endpoint);
  const root = makeFolder(manyFiles(30));
  open(root, live);
  const first = await chunks.next();
  const second = await open(root, live).semantic;
  await expect.poll(() => second.status.phase, WAIT).toBe('embedding');
  chunks.releaseAll();
  first.release();
  await expect.poll(() => second.status, WAIT).toEqual({ phase: 'ready', done: 30, total: 30 });
  expect(endpoint.chunks()).toHaveLength(300);
});

test('an interrupted command keeps what it has embedded', async () => {
  const endpoint = await useEndpoint();
  const chunks = holdChunks(endpoint);
  const root = makeFolder(manyFiles(30));
  const child = spawn(process.execPath, [CLI, 'index', '--semantic', '--root', root]);
  for (let file = 0; file < 10; file++) (await chunks.next()).release();
  // Each lane has then asked for its next file.
  const lanes = Math.min(4, availableParallelism());
  for (let lane = 0; lane < lanes; lane++) await chunks.next();
  child.kill('SIGTERM');
  await once(child, 'close');
  chunks.releaseAll();
  expect(await embeddedBy(endpoint, root)).toHaveLength(200);
});

test('vectors that cannot be saved are reported', async () => {
  await useEndpoint();
  writeFiles(process.env.PITH_HOME, { 'cache/indexes': 'a file in the way' });
  const result = await indexOf(open(makeFolder(manyFiles(1)), { semantic }));
  expect(operations.index.notes(result)[0]).toContain('The vectors could not be saved');
});
