import { hash } from 'node:crypto';
import { readdirSync, readFileSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { beforeEach, describe, expect, test } from 'vitest';
import { loadSqlite } from '../../../src/engine/index/cache/database';
import { CLI, pith, runProgram } from '../../support/cli';
import { makeFolder, writeFiles } from '../../support/folders';
import { pithAsOrdinaryUser } from '../../support/ordinary-user';
import { SPY_POOL, spyOnReads, stampsToSettle } from '../../support/spy';
import { contentsOf, freshContentsOf, indexOf, open, useNewHome } from '../../support/workspaces';

const FILES = { 'a.md': '# Walrus\n', 'b.md': '# Narwhal\n', 'c.bin': '\0\0\0\0' };
const ALL = Object.keys(FILES);
const NOT_SAVED = /^The index could not be saved.*set PITH_HOME/m;
let root: string;
let indexes: string;

beforeEach(async () => {
  indexes = join(useNewHome(), 'cache/indexes');
  root = makeFolder(FILES);
  await stampsToSettle(root);
});

const indexFile = () => join(indexes, readdirSync(indexes).sort()[0]);

/** One run from opening to closing: what the index held, and which files were read for it. */
async function start(options = {}) {
  const reads = spyOnReads();
  const workspace = open(root, { pool: SPY_POOL, ...options });
  const contents = await contentsOf(workspace);
  await workspace.close();
  return { contents, read: reads() };
}

async function afterSql(bytes: Buffer | undefined, sql: string): Promise<Uint8Array> {
  return new (await loadSqlite()).Database(bytes).run(sql).export();
}

test('the next start reads only what changed', async () => {
  const first = await start();
  expect(first.read).toEqual(ALL);
  expect(await start()).toEqual({ ...first, read: [] });

  writeFiles(root, { 'a.md': '# Beluga\n', 'd.md': '# Orca\n' });
  rmSync(join(root, 'b.md'));
  expect(await start()).toEqual({ contents: await freshContentsOf(root), read: ['a.md', 'd.md'] });
});

test('an edit that keeps both size and modification time is seen', async () => {
  const path = join(root, 'a.md');
  utimesSync(path, 1e9, 1e9);
  await stampsToSettle(root);
  await start();
  writeFileSync(path, '# Beluga\n');
  utimesSync(path, 1e9, 1e9);
  expect(await start()).toEqual({ contents: await freshContentsOf(root), read: ['a.md'] });
});

test('runs with and without an owner do not undo each other’s index', async () => {
  writeFiles(root, { CODEOWNERS: 'a.md @arctic' });
  await stampsToSettle(root);
  await start();
  await start({ owner: '@arctic' });
  expect((await start()).read).toEqual([]);
});

test.each([
  ['empty', () => ''],
  ['truncated', (bytes) => bytes.subarray(0, bytes.length / 2)],
  ['no database', () => 'walrus'.repeat(1000)],
  ['another program’s database', () => afterSql(undefined, 'CREATE TABLE files (name TEXT)')],
  ['of an older format', (bytes) => afterSql(bytes, "UPDATE seal SET version = 'older'")],
  ['damaged inside a blob', (bytes) => afterSql(bytes, 'UPDATE bundles SET blobs = zeroblob(length(blobs))')],
])('a cache that is %s is rebuilt, once', async (_, damage) => {
  const { contents } = await start();
  writeFileSync(indexFile(), await damage(readFileSync(indexFile())));
  expect(await start()).toEqual({ contents, read: ALL });
  expect(await start()).toEqual({ contents, read: [] });
});

describe('a large index', () => {
  const files = () => readdirSync(indexes).sort();
  const whole = () => hash('sha1', readFileSync(indexFile()));

  beforeEach(async () => {
    writeFiles(root, { 'large.txt': '\n'.repeat(250_000) });
    await stampsToSettle(root);
    const unparsed = open(root);
    await unparsed.skipped();
    await unparsed.close();
  });

  test('is left as it is, and a few changes and parses are saved beside it', async () => {
    const before = whole();
    writeFiles(root, { 'a.md': '# Beluga\n', 'd.md': '# Orca\n' });
    rmSync(join(root, 'c.bin'));
    await stampsToSettle(root);
    await start();

    const reads = spyOnReads();
    const next = open(root, { pool: SPY_POOL });
    expect(await next.query((_, totals) => totals())).toMatchObject({ files: 4, unparsed: 0 });
    expect(await next.skipped()).toEqual([]);
    expect(reads()).toEqual([]);
    expect(await contentsOf(next)).toEqual(await freshContentsOf(root));
    expect([whole(), files().length]).toEqual([before, 2]);
  });

  test('loses only its changes when they are damaged, and takes them in when they are many', async () => {
    writeFiles(root, { 'a.md': '# Beluga\n' });
    await stampsToSettle(root);
    const { contents } = await start();
    writeFileSync(join(indexes, files()[1]), 'walrus');
    expect(await start()).toEqual({ contents, read: ['a.md', 'b.md', 'large.txt'] });

    writeFiles(root, { 'large.txt': '\n'.repeat(260_000) });
    await start();
    expect(files()).toHaveLength(1);
  });

  test('is written whole again if it was removed meanwhile', async () => {
    const workspace = open(root);
    await workspace.skipped();
    rmSync(indexFile());
    await indexOf(workspace);
    await workspace.close();
    expect((await start()).read).toEqual([]);
  });
});

describe.skipIf(process.platform === 'win32')('a save', () => {
  const KILL_HALFWAY = `data:text/javascript,
    import fs from 'node:fs'; import { syncBuiltinESMExports } from 'node:module';
    fs.promises.writeFile = (path, bytes) => {
      fs.writeFileSync(path, bytes.subarray(0, bytes.length / 2));
      process.kill(process.pid, 'SIGKILL');
    };
    syncBuiltinESMExports();`;

  test('that is killed halfway leaves the last index, and a leftover that a later save removes', async () => {
    await start();
    writeFiles(root, { 'a.md': '# Beluga\n' });
    const killed = await runProgram(process.execPath, [
      '--import',
      KILL_HALFWAY,
      CLI,
      'index',
      '--root',
      root,
    ]);
    expect(killed.code).toBe('SIGKILL');

    const leftover = join(indexes, readdirSync(indexes).sort()[1]);
    const yesterday = Date.now() / 1000 - 86_400;
    utimesSync(leftover, yesterday, yesterday);
    expect(await start()).toEqual({ contents: await freshContentsOf(root), read: ['a.md'] });
    expect(readdirSync(indexes)).toHaveLength(1);
  });

  test('to a full disk warns, and leaves the last index', async () => {
    await start();
    writeFiles(root, { 'a.md': '# Beluga\n' });
    const limited = ['-c', 'ulimit -f 16 && exec "$@"', 'sh', process.execPath, CLI];
    expect(await runProgram('sh', [...limited, 'find', 'beluga', '--root', root])).toEqual({
      code: 0,
      stdout: expect.stringMatching(/^a\.md/),
      stderr: expect.stringMatching(NOT_SAVED),
    });
    expect(readdirSync(indexes)).toHaveLength(1);
    expect((await start()).read).toEqual(['a.md']);
  });

  test('to a read-only folder warns, and the result stands', async () => {
    expect(await pithAsOrdinaryUser(['index', '--root', root], 0o555)).toEqual({
      code: 0,
      stdout: expect.stringContaining('Indexed 2 files with 2 symbols.'),
      stderr: expect.stringContaining('(permission is denied). Make it writable, or set PITH_HOME'),
    });
  });

  test('can be read by its user alone', async () => {
    await start();
    expect([indexFile(), dirname(indexFile())].map((path) => statSync(path).mode & 0o077)).toEqual([0, 0]);
  });
});

test('two windows and other processes on one workspace leave a whole cache', async () => {
  const windows = [open(root, { watch: true }), open(root, { watch: true })];
  let isRunning = true;
  const processes = Promise.all([pith(['index', '--root', root]), pith(['mcp', '--root', root])]).finally(
    () => (isRunning = false),
  );
  for (let round = 0; isRunning; round++) {
    writeFiles(root, { 'a.md': `# Walrus ${round}\n` });
    for (const { warnings } of await Promise.all(windows.map(indexOf))) expect(warnings).toEqual([]);
  }
  expect(await processes).toMatchObject(Array(2).fill({ code: 0, stderr: '' }));
  await Promise.all(windows.map((window) => window.close()));

  const { contents, read } = await start();
  expect(contents).toEqual(await freshContentsOf(root));
  expect(read).not.toContain('b.md');
  expect(readdirSync(indexes)).toHaveLength(1);
});
