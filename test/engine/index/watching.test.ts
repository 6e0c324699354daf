import { renameSync, rmSync, symlinkSync, utimesSync } from 'node:fs';
import { basename, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { commitAll, git, makeFolder, makeRepository, writeFiles } from '../../support/folders';
import { shownText } from '../../support/read-prompt';
import { SPY_POOL, spyOnReads, stampsToSettle } from '../../support/spy';
import {
  contentsOf,
  freshContentsOf,
  indexedPaths,
  open,
  pathsFound,
  promptFor,
} from '../../support/workspaces';

const FILES = { 'a.md': '# Walrus\n', 'docs/b.md': '# Narwhal\n' };
const soon = (read) => expect.poll(read, { timeout: 30_000 });

/** A watched workspace that is at rest: the second look that follows the setting of its watches is over. */
async function watch(root: string | string[], options = {}) {
  const statuses = [];
  const workspace = open(root, { watch: true, onStatus: (status) => statuses.push(status), ...options });
  await contentsOf(workspace);
  return { workspace, statuses, status: () => statuses.at(-1) };
}

test('reports reading, parsing and then ready, with nobody asking', async () => {
  const phases = new Set();
  open(makeFolder(FILES), { watch: true, onStatus: ({ phase }) => phases.add(phase) });
  await soon(() => [...phases]).toEqual(['reading', 'parsing', 'ready']);
});

test('a save reaches the index by itself, and only that file is read', async () => {
  const root = makeRepository(FILES);
  await stampsToSettle(root);
  const reads = spyOnReads();
  const { workspace, statuses } = await watch(root, { pool: SPY_POOL });
  expect(reads()).toEqual(['a.md', 'b.md']);
  statuses.length = 0;

  writeFiles(root, { 'docs/b.md': '# Beluga\n' });
  await soon(() => statuses.at(-1)?.phase).toBe('ready');
  await soon(() => pathsFound(workspace, 'beluga')).toEqual(['docs/b.md']);
  expect(reads()).toEqual(['b.md']);
});

// Only Linux queues an event before the write returns.
test.runIf(process.platform === 'linux')('a query right after a change sees it', async () => {
  const root = makeFolder(FILES);
  const { workspace } = await watch(root);
  for (const word of ['beluga', 'turtle', 'marlin']) {
    writeFiles(root, { 'a.md': `# ${word}\n` });
    utimesSync(join(root, 'a.md'), 1e9, 1e9);
    expect(await pathsFound(workspace, word)).toEqual(['a.md']);
  }
});

test('without a watch, each query looks for changes', async () => {
  const root = makeFolder(FILES);
  const workspace = open(root);
  await indexedPaths(workspace);
  writeFiles(root, { 'c.md': '# Beluga\n' });
  expect(await pathsFound(workspace, 'beluga')).toEqual(['c.md']);
});

test('a switch to a branch that differs in thousands of files', { timeout: 180_000 }, async () => {
  const pages = (from: number, word: string) =>
    Object.fromEntries(
      Array.from({ length: 2000 }, (_, n) => [`${n % 50}/${from + n}.md`, `# ${word} ${n % 9}\n`]),
    );
  const root = makeRepository(pages(0, 'Walrus'));
  git(root, 'switch', '--quiet', '--create', 'other');
  git(root, 'rm', '-r', '--quiet', '.');
  writeFiles(root, pages(1000, 'Beluga'));
  commitAll(root);
  const { workspace } = await watch(root);

  git(root, 'switch', '--quiet', 'main');
  await soon(() => contentsOf(workspace)).toEqual(await freshContentsOf(root));
  expect(await pathsFound(workspace, 'beluga')).toEqual([]);
});

test.each([
  ['.gitignore', 'b.md'],
  ['docs/.pithignore', '*'],
  ['pith.config.json', '{ "exclude": ["docs"] }'],
  ['.git/info/exclude', 'docs/'],
])('an edit to %s takes effect by itself, and so does its removal', async (path, text) => {
  const root = makeRepository();
  writeFiles(root, FILES);
  const { workspace, statuses } = await watch(root);
  statuses.length = 0;
  writeFiles(root, { [path]: text });
  await soon(() => statuses.at(-1)?.phase).toBe('ready');
  await soon(() => indexedPaths(workspace)).not.toContain('docs/b.md');
  rmSync(join(root, path));
  await soon(() => indexedPaths(workspace)).toEqual(Object.keys(FILES));
});

test('a broken config is reported, and its mending is noticed', async () => {
  const root = makeFolder(FILES);
  const { status } = await watch(root);
  writeFiles(root, { 'pith.config.json': '{ "include": 1 }' });
  await soon(status).toMatchObject({ phase: 'failed', message: expect.stringContaining('must be a list') });
  writeFiles(root, { 'pith.config.json': '{ "include": ["docs"] }' });
  await soon(status).toMatchObject({ phase: 'ready', files: 1 });
});

test('a root that is deleted and made again is followed again', async () => {
  const root = makeFolder(FILES);
  const { workspace, status } = await watch(root);
  rmSync(root, { recursive: true });
  await soon(status).toMatchObject({ phase: 'failed', message: expect.stringContaining('cannot be read') });
  writeFiles(root, { 'c.md': '# Orca\n' });
  expect(await indexedPaths(workspace)).toEqual(['c.md']);
  writeFiles(root, { 'd.md': '# Seal\n' });
  await soon(status).toMatchObject({ phase: 'ready', files: 2 });
});

test('a root inside a folder that another root ignores is followed', async () => {
  const outer = makeFolder({ '.gitignore': 'inner/', 'inner/deep/a.md': '# Walrus\n' });
  const { workspace } = await watch([outer, join(outer, 'inner')]);
  writeFiles(outer, { 'inner/deep/a.md': '# Beluga\n' });
  await soon(() => pathsFound(workspace, 'beluga')).toEqual(['inner/deep/a.md']);
});

test('a file that takes the name of an ignored folder is indexed', async () => {
  const root = makeFolder({ '.gitignore': 'build/', 'build/a.md': '' });
  const { workspace } = await watch(root);
  rmSync(join(root, 'build'), { recursive: true });
  writeFiles(root, { build: 'make all' });
  await soon(() => indexedPaths(workspace)).toEqual(['.gitignore', 'build']);
});

test('a tracked folder that is moved, with a link left in its place, is indexed once', async () => {
  const root = makeRepository(FILES);
  await stampsToSettle(root);
  const { workspace } = await watch(root);
  renameSync(join(root, 'docs'), join(root, 'manual'));
  symlinkSync(join(root, 'manual'), join(root, 'docs'), 'junction');
  await soon(() => indexedPaths(workspace)).toEqual(['a.md', 'manual/b.md']);
});

describe('unsaved text', () => {
  const shown = async (workspace, task) => shownText((await promptFor(workspace, task)).prompt, 'a.md');

  test('is what is searched and shown, until it is dropped', async () => {
    const root = makeFolder(FILES);
    const { workspace } = await watch(root);
    workspace.setUnsavedText(join(root, 'a.md'), '# Beluga\r\nWhite\r\n');
    writeFiles(root, { 'a.md': '# Orca\n' });
    expect(await shown(workspace, 'beluga')).toBe('# Beluga\nWhite\n');
    workspace.setUnsavedText(join(root, 'a.md'), undefined);
    expect(await shown(workspace, 'orca')).toBe('# Orca\n');
  });

  test('does not outlive its window in the cache', async () => {
    const root = makeFolder(FILES);
    await stampsToSettle(root);
    const workspace = open(root);
    workspace.setUnsavedText(join(root, 'a.md'), '# Beluga\n');
    expect(await shown(workspace, 'beluga')).toBe('# Beluga\n');
    await workspace.close();
    expect(await shown(open(root), 'walrus')).toBe('# Walrus\n');
  });

  test('brings in no secret, ignored or outside file', async () => {
    const root = makeFolder({ '.env': '', '.gitignore': '*.log', 'a.log': '', '../outside.md': '' });
    const workspace = open(root);
    for (const path of ['.env', 'a.log', '../outside.md'])
      workspace.setUnsavedText(join(root, path), 'beluga');
    expect(await pathsFound(workspace, 'beluga')).toEqual([]);
  });

  test('is named as the editor names it, in a root opened through a link', async () => {
    const root = makeFolder(FILES);
    const link = join(makeFolder(), basename(root));
    symlinkSync(root, link, 'junction');
    const workspace = open(link);
    workspace.setUnsavedText(join(link, 'a.md'), '# Beluga\n');
    expect(await shown(workspace, 'beluga')).toBe('# Beluga\n');
    expect(workspace.absolutePath('a.md')).toBe(join(link, 'a.md'));
  });
});
