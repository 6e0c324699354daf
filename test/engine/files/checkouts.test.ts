import { chmodSync, rmSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { thisPlatform } from '../../../src/engine/base/platform';
import { readCommits } from '../../../src/engine/files/git/commits';
import { findGit } from '../../../src/engine/files/git/find-git';
import { gitAt } from '../../../src/engine/files/git/run-git';
import { changesIn } from '../../../src/engine/index/changes';
import { operations, runOperation, type Workspace } from '../../../src/operations';
import { checkGit } from '../../../src/operations/doctor/workspace-checks';
import { promptInEditor } from '../../../src/operations/editor';
import { commitAll, git, makeFolder, makeRepository, writeFiles } from '../../support/folders';
import {
  contentsOf,
  freshContentsOf,
  indexedPaths,
  open,
  promptFor,
  skippedIn,
  stubEnv,
} from '../../support/workspaces';

const changedIn = (workspace: Workspace, since?: string) =>
  workspace.query(async (corpus) => (await changesIn(corpus, workspace, since)).map(({ path }) => path));

describe.each([true, false])('a worktree (git: %s)', (mayRunGit) => {
  const pathsIn = (root: string) => indexedPaths(open(root, { git: mayRunGit }));
  function withWorktree(path = '.worktrees/try'): string {
    const root = makeRepository({ 'a.md': '' });
    git(root, 'worktree', 'add', path);
    return root;
  }

  test('inside its repository is left out, with the reason', async () => {
    const root = withWorktree('.claude/worktrees/try');
    expect(await pathsIn(root)).toEqual(['a.md']);
    expect(await skippedIn(open(root, { git: mayRunGit }))).toEqual({
      '.claude/worktrees/try/': 'another worktree of this repository',
    });
  });

  test('is left out when its pointer names a folder of another machine', async () => {
    const root = withWorktree();
    rmSync(join(root, '.worktrees/try/.git'));
    writeFiles(root, { '.worktrees/try/.git': 'gitdir: /elsewhere/shop/.git/worktrees/try\n' });
    expect(await pathsIn(root)).toEqual(['a.md']);
  });

  test('is indexed when it, or a folder of nothing else, is the root, less the worktrees in it', async () => {
    const root = withWorktree();
    git(root, 'worktree', 'add', '.worktrees/try/inner');
    expect(await pathsIn(join(root, '.worktrees/try'))).toEqual(['a.md']);
    expect(await pathsIn(join(root, '.worktrees'))).toEqual(['try/a.md']);
  });

  test('of another repository, or of a bare one, is indexed', async () => {
    const [root, other, bare] = [
      withWorktree(),
      makeRepository({ 'b.md': '' }),
      makeFolder({ 'notes.md': '' }),
    ];
    git(other, 'worktree', 'add', join(root, 'try'));
    expect(await pathsIn(root)).toEqual(['a.md', 'try/b.md']);
    git(bare, 'clone', '--bare', other, '.git');
    git(bare, 'worktree', 'add', 'main');
    expect(await pathsIn(bare)).toEqual(['main/b.md', 'notes.md']);
  });

  test('that is added while watching stays out, and its place is watched again once it has gone', async () => {
    const root = makeRepository({ 'a.md': '' });
    const workspace = open(root, { git: mayRunGit, watch: true });
    const soon = (read) => expect.poll(read, { timeout: 30_000 });
    await indexedPaths(workspace);
    git(root, 'worktree', 'add', 'try');
    await soon(async () => Object.keys(await skippedIn(workspace))).toEqual(['try/']);
    writeFiles(root, { 'try/b.md': '', 'c.md': '' });
    await soon(() => indexedPaths(workspace)).toEqual(['a.md', 'c.md']);
    git(root, 'worktree', 'remove', '--force', 'try');
    writeFiles(root, { 'try/own.md': '' });
    await soon(() => indexedPaths(workspace)).toEqual(['a.md', 'c.md', 'try/own.md']);
  });
});

describe('a shallow clone', () => {
  function shallowClone(): string {
    const origin = makeRepository({ 'cart.js': 'const total = 1;\n', 'tax.js': 'const rate = 1;\n' });
    git(origin, 'branch', 'work');
    git(origin, 'rm', 'tax.js');
    commitAll(origin, 'Drop the tax');
    git(origin, 'switch', 'work');
    writeFiles(origin, { 'cart.js': 'const total = 2;\n' });
    commitAll(origin, 'Cart: double it');
    const clone = makeFolder();
    git(clone, 'clone', '--no-local', '--depth=1', '--no-single-branch', origin, '.');
    return clone;
  }

  test('with no merge base gives no diff, but the step that brings the right one', async () => {
    const root = shallowClone();
    for (const roots of [[root], [makeRepository({ 'a.md': '' }), root]])
      await expect(promptFor(open(roots), 'review', { since: 'origin/main' })).rejects.toThrow(
        /shallow clone.*git fetch --unshallow/,
      );
    await expect(changedIn(open(root), 'HEAD~1')).rejects.toThrow('which is a shallow clone');
    expect(await changedIn(open(root), 'origin/work')).toEqual([]);
    git(root, 'fetch', '--unshallow');
    expect(await changedIn(open(root), 'origin/main')).toEqual(['cart.js']);
  });

  test('does not take its oldest commit for a change to every file', async () => {
    const root = shallowClone();
    expect(await readCommits(gitAt(), root, 'HEAD')).toEqual([]);
    git(root, 'fetch', '--unshallow');
    expect(await readCommits(gitAt(), root, 'HEAD')).toEqual([
      { subject: 'Cart: double it', paths: ['cart.js'] },
      { subject: 'Start', paths: ['cart.js', 'tax.js'] },
    ]);
  });

  test('has its history read again once it is whole', async () => {
    const root = shallowClone();
    const shallow = open(root);
    await contentsOf(shallow);
    await shallow.close();
    git(root, 'fetch', '--unshallow');
    expect(await contentsOf(open(root))).toEqual(await freshContentsOf(root));
  });

  test('still compares with a checkpoint that its history does not reach', async () => {
    const root = shallowClone();
    await runOperation(operations.checkpoint, open(root), {});
    git(root, 'switch', 'main');
    const brief = await runOperation(operations.brief, open(root), {});
    expect(operations.brief.text(brief)).toMatch(/deleted.*tax\.js|tax\.js.*deleted/);
  });
});

test('a branch that shares no history gives no diff', async () => {
  const root = makeRepository({ 'a.md': '' });
  git(root, 'switch', '--orphan', 'pages');
  commitAll(root);
  await expect(changedIn(open(root), 'main')).rejects.toThrow('"main" shares no history');
});

describe.skipIf(process.platform === 'win32')('a file under a clean filter', () => {
  const FILTERS = {
    lfs: `console.log('version https://git-lfs.github.com/spec/v1\\noid sha256:' + require('crypto').hash('sha256', text) + '\\nsize ' + text.length)`,
    crypt: `process.stdout.write('\\0GITCRYPT\\0' + text.toString('hex'))`,
    keywords: `process.stdout.write(text.toString().replace(' 1.7', ''))`,
  };
  const TEXT = '# Walrus\nRevision 1.7\n';

  function filtered(name: keyof typeof FILTERS): string {
    const script = join(
      makeFolder({ 'f.cjs': `const text = require('fs').readFileSync(0);\n${FILTERS[name]}` }),
      'f.cjs',
    );
    const root = makeRepository({ '.gitattributes': `*.md filter=${name}\n` });
    git(root, 'config', `filter.${name}.clean`, `"${process.execPath}" "${script}"`);
    writeFiles(root, { 'docs/a.md': TEXT });
    commitAll(root);
    utimesSync(join(root, 'docs/a.md'), 1, 1);
    return root;
  }

  test.each(['lfs', 'crypt', 'keywords'] as const)(
    'that was only touched has not changed (%s)',
    async (name) => {
      const root = filtered(name);
      expect([await changedIn(open(root)), await changedIn(open(join(root, 'docs')))]).toEqual([[], []]);
      const workspace = open(root);
      workspace.setUnsavedText(join(root, 'docs/a.md'), '# Beluga\n');
      expect(await changedIn(workspace)).toEqual(['docs/a.md']);
    },
  );

  test.each([
    ['lfs', 'Beluga', 'no lines are shown'],
    ['crypt', 'Narwhal', 'no lines are shown'],
    ['keywords', 'Narwhal', '+# Narwhal'],
  ] as const)('that was edited has (%s)', async (name, word, shown) => {
    const root = filtered(name);
    writeFiles(root, { 'docs/a.md': TEXT.replace('Walrus', word) });
    const { prompt } = await promptFor(open(root), 'review', { diff: true });
    expect(prompt).toContain(shown);
    expect(prompt).not.toContain('oid sha256');
  });

  test('that was edited to the same size and staged has changed', async () => {
    const root = filtered('crypt');
    writeFiles(root, { 'docs/a.md': TEXT.replace('Walrus', 'Beluga') });
    git(root, 'add', '--all');
    expect(await changedIn(open(root))).toEqual(['docs/a.md']);
  });
});

describe('git that cannot be used', () => {
  test.each([
    ['refuses', /another user owns.*safe\.directory/],
    ['is missing', /Git was not found.*Install it/],
  ])('is named as the cause when it %s', async (fault, cause) => {
    const root = makeRepository({ 'a.md': '' });
    stubEnv('GIT_TEST_ASSUME_DIFFERENT_OWNER', '1');
    const workspace = open(root);
    // An empty PATH would leave the git that an installer put in its usual place.
    if (fault === 'is missing') workspace.git.program = async () => undefined;
    expect(await indexedPaths(workspace)).toEqual(['a.md']);
    for (const more of [{ diff: true }, { since: 'main' }])
      await expect(promptFor(workspace, 'review', more)).rejects.toThrow(cause);
    // A review that would take the diff by itself does without it.
    const task = 'Review a.md';
    for (const { extras, warnings } of [
      await promptFor(workspace, task),
      await promptInEditor(workspace, { task }, { edited: [] }),
    ])
      expect([extras, warnings]).toEqual([[], [expect.stringMatching(cause)]]);
    const { level, message, fix } = await checkGit(root, workspace.git);
    expect([level, `${message} ${fix}`]).toEqual(['warning', expect.stringMatching(cause)]);
  });

  test.skipIf(process.platform === 'win32')(
    'gives way to the next in git.path, which need not be on PATH',
    async () => {
      const root = makeRepository({ 'a.md': '# Walrus\n' });
      writeFiles(root, { 'a.md': '# Beluga\n' });
      const unusable = join(makeFolder({ git: '' }), 'git');
      chmodSync(unusable, 0o644);
      const gitPath = [unusable, await findGit([], thisPlatform())];
      stubEnv('PATH', '');
      expect(await changedIn(open(root, { gitPath }))).toEqual(['a.md']);
    },
  );
});
