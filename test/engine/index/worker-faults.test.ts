import { join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { makeFolder } from '../../support/folders';
import { shownText } from '../../support/read-prompt';
import { SPY_POOL, spyChannel, spyOnReads, stampsToSettle } from '../../support/spy';
import { indexedPaths, indexOf, open, pathsFound, promptFor } from '../../support/workspaces';

const WALRUS = 'def feed_walrus():\n    return "herring"\n';
const NEIGHBOURS = { 'a.py': 'def first(): pass\n', 'z.py': 'def last(): pass\n' };
const DEADLINE_MS = 5000;
const pool = { ...SPY_POOL, heapMb: 48, deadlineMs: DEADLINE_MS };

/** The clock moves only while a worker hangs, so that a busy machine cannot make a sound job late. */
function passDeadlineAtEachHang(): void {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  onTestFinished(() => void vi.useRealTimers());
  spyChannel().onmessage = ({ data }) => data === 'hang' && vi.advanceTimersByTime(DEADLINE_MS);
}

describe.each([
  ['exit', 'its worker exited with code 1'],
  ['throw', 'thrown on purpose'],
  ['hang', 'it took too long'],
  ['hoard', 'out of memory'],
])('a worker that is made to %s', (fault, cause) => {
  test('in both passes costs that file its symbols, and no more', async () => {
    passDeadlineAtEachHang();
    const name = `${fault}-in-both.py`;
    const workspace = open(makeFolder({ ...NEIGHBOURS, [name]: WALRUS }), { pool });

    const warning = expect.stringMatching(`^${name} could not be .*${cause}`);
    expect(await indexOf(workspace)).toEqual({
      files: 3,
      symbols: 2,
      skipped: [],
      warnings: [warning, warning],
    });
    expect(shownText((await promptFor(workspace, 'herring')).prompt, name)).toBe(WALRUS);
  });
});

test.each(['first', 'second'])(
  'a crash in the %s pass alone leaves the symbols of the other',
  async (pass) => {
    const name = `exit-in-${pass}.py`;
    const workspace = open(makeFolder({ ...NEIGHBOURS, [name]: WALRUS }), { pool: SPY_POOL });
    expect(await indexOf(workspace)).toMatchObject({ symbols: 3, warnings: [expect.stringContaining(name)] });
  },
);

test('a file that brought a worker down is not tried again at the next start', async () => {
  const root = makeFolder({ 'exit-in-both.py': WALRUS });
  await stampsToSettle(root);
  await indexOf(open(root, { pool: SPY_POOL }));
  const reads = spyOnReads();
  expect(await pathsFound(open(root, { pool: SPY_POOL }), 'walrus')).toEqual(['exit-in-both.py']);
  expect(reads()).toEqual([]);
});

test('workers that cannot start are an error, and no file takes the blame in the cache', async () => {
  const root = makeFolder(NEIGHBOURS);
  await stampsToSettle(root);
  const broken = open(root, { pool: { script: join(root, 'missing.js') } });
  await expect(indexOf(broken)).rejects.toThrow(/^A worker could not start .* Restart Pith/s);
  await broken.close();
  expect(await indexOf(open(root))).toEqual({ files: 2, symbols: 2, skipped: [], warnings: [] });
});

test('a file that vanishes between listing and reading is left out', async () => {
  const workspace = open(makeFolder({ ...NEIGHBOURS, 'delete-in-first.py': WALRUS }), { pool: SPY_POOL });
  expect(await indexedPaths(workspace)).toEqual(['a.py', 'z.py']);
});

test('a file that changes in the middle of a query is shown as it has become', async () => {
  const workspace = open(makeFolder({ 'rewrite-in-second.py': WALRUS }), { pool: SPY_POOL });
  const { prompt } = await promptFor(workspace, 'walrus');
  expect(shownText(prompt, 'rewrite-in-second.py')).toBe('def walrus_rewritten(): pass\n');
});

test('idle workers end, and others start when there is work again', async () => {
  const workspace = open(makeFolder(NEIGHBOURS), { pool: { idleMs: 0 } });
  await indexedPaths(workspace);
  await expect.poll(() => process.report.getReport().workers, { timeout: 30_000 }).toEqual([]);
  expect(await indexOf(workspace)).toMatchObject({ symbols: 2, warnings: [] });
});

describe('closing', () => {
  test('does not wait for a worker that hangs', async () => {
    const channel = spyChannel();
    const workspace = open(makeFolder({ 'hang-in-first.py': WALRUS }), {
      pool: { ...SPY_POOL, deadlineMs: 1e9 },
    });
    const refusal = expect(indexedPaths(workspace)).rejects.toThrow('The workspace was closed.');
    await new Promise((resolve) => (channel.onmessage = resolve));
    await workspace.close();
    await refusal;
  });

  test('while the index is being opened reads nothing', async () => {
    const reads = spyOnReads();
    const workspace = open(makeFolder(NEIGHBOURS), {
      pool: SPY_POOL,
      onStatus: () => void workspace.close(),
    });
    await expect(indexedPaths(workspace)).rejects.toThrow('The workspace was closed.');
    expect(reads()).toEqual([]);
  });
});
