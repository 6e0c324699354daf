import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, rmSync, symlinkSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { MAX_FILE_BYTES, MAX_FILES } from '../../../src/engine/base/limits';
import { git, makeFolder, makeRepository } from '../../support/folders';
import { pithAsOrdinaryUser } from '../../support/ordinary-user';
import { indexedPaths, indexOf, open, pathsFound, promptFor, skippedIn } from '../../support/workspaces';

const MEGABYTE = 2 ** 20;

describe.skipIf(process.platform === 'win32')('what is no ordinary file is skipped:', () => {
  test.each([true, false])('links, whether they loop or lead outside (git: %s)', async (mayRunGit) => {
    const outside = makeFolder({ 'a.md': 'xylophone' });
    const root = makeRepository({ 'a.md': '', 'was-folder/a.md': '' });
    rmSync(join(root, 'was-folder'), { recursive: true });
    const links = { loop: '.', self: 'self', 'out.md': join(outside, 'a.md'), 'was-folder': outside };
    for (const [name, target] of Object.entries(links)) symlinkSync(target, join(root, name));

    const workspace = open(root, { git: mayRunGit });
    expect(await indexedPaths(workspace)).toEqual(['a.md']);
    expect(await skippedIn(workspace)).toMatchObject(
      Object.fromEntries(Object.keys(links).map((name) => [name, 'symbolic link'])),
    );
  });

  test('pipes and sockets', async () => {
    const root = makeFolder();
    execFileSync('mkfifo', ['pipe.py', '.gitignore'], { cwd: root });
    const server = createServer().listen(join(root, 's'));
    onTestFinished(() => void server.close());
    await once(server, 'listening');
    const reason = 'not a regular file';
    expect(await skippedIn(open(root))).toEqual({ '.gitignore': reason, 'pipe.py': reason, s: reason });
  });

  test('unreadable files and folders', async () => {
    const root = makeFolder({ 'a.md': '', 'locked.md': '', 'vault/b.md': '' });
    for (const name of ['locked.md', 'vault']) chmodSync(join(root, name), 0);
    onTestFinished(() => chmodSync(join(root, 'vault'), 0o755));
    expect((await pithAsOrdinaryUser(['index', '--root', root])).stdout).toBe(
      'skipped locked.md: unreadable (EACCES)\nskipped vault/: unreadable (EACCES)\nIndexed 1 file with 0 symbols.\n',
    );
  });
});

test('a file at the size limit is searched to its end, and one past it is skipped', async () => {
  const text = 'walrus\n'.padStart(MAX_FILE_BYTES, `${'-'.repeat(99)}\n`);
  const workspace = open(makeFolder({ 'at.txt': text, 'past.txt': `${text}\n` }));
  expect(await pathsFound(workspace, 'walrus')).toEqual(['at.txt']);
  expect(await skippedIn(workspace)).toEqual({ 'past.txt': 'larger than 8 MB' });
});

test('too many files get a message with a next step', { timeout: 180_000 }, async () => {
  const root = makeRepository({ a: '' });
  const blob = git(root, 'rev-parse', 'HEAD:a').trim();
  // They need only be in git's index, and go in fastest in order.
  const entries = Array.from({ length: MAX_FILES }, (_, n) => `100644 ${blob}\tf${1e6 + n}\n`);
  execFileSync('git', ['update-index', '--index-info'], { cwd: root, input: entries.join('') });
  await expect(indexedPaths(open(root))).rejects.toThrow(
    'has more than 500,000 files. Open a folder inside it',
  );
});

describe.each([
  ['one letter', 'a'.repeat(MEGABYTE)],
  ['a minified bundle', 'function f(a,b){return a.token?b["x"]:/y/.test(a)};'.repeat(MEGABYTE / 50)],
  ['nested brackets', `${'['.repeat(10_000)}${']'.repeat(10_000)}`],
])('a long line of %s', (_, line) => {
  test('is indexed and shown as a file', async () => {
    const workspace = open(makeFolder({ 'walrus.js': line }));
    expect(await indexOf(workspace)).toMatchObject({ files: 1, warnings: [] });
    const { files } = await promptFor(workspace, 'Fix walrus.js', { budget: MEGABYTE });
    expect(files).toMatchObject([{ path: 'walrus.js', detail: 'full' }]);
  });

  test('is taken as a task', async () => {
    const task = `Fix the walrus\n${line}`;
    const { prompt, files } = await promptFor(open(makeFolder({ 'a.md': '# Walrus\n' })), task, {
      budget: MEGABYTE,
    });
    expect(files).toMatchObject([{ path: 'a.md' }]);
    expect(prompt.endsWith(task)).toBe(true);
  });
});
