import { execFileSync, spawnSync } from 'node:child_process';
import { hash } from 'node:crypto';
import { chmodSync, readdirSync, readFileSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import { describe, expect, test } from 'vitest';
import { commitAll, git, makeFolder, makeRepository, writeFiles } from '../../support/folders';
import { indexedPaths, open, pathsFound, promptFor, stubEnv } from '../../support/workspaces';

/** Programs that only leave a mark that they were run. */
function makeTraps() {
  const marks = makeFolder();
  return {
    sprung: () => readdirSync(marks).sort(),
    trap(name: string, folder = makeFolder()): string {
      writeFiles(folder, { [name]: `#!/bin/sh\n: > '${join(marks, name)}'\nexit 1\n` });
      chmodSync(join(folder, name), 0o755);
      return join(folder, name);
    },
  };
}

function signHead(root: string): void {
  const signature = 'gpgsig -----BEGIN PGP SIGNATURE-----\n \n -----END PGP SIGNATURE-----';
  const input = git(root, 'cat-file', 'commit', 'HEAD').replace('\n\n', `\n${signature}\n\n`);
  const signed = execFileSync('git', ['hash-object', '-w', '-t', 'commit', '--stdin'], { cwd: root, input });
  git(root, 'update-ref', 'HEAD', signed.toString().trim());
}

const logCount = (workspace) => workspace.query(async ({ logs }) => logs.length);

describe.skipIf(process.platform === 'win32')('a workspace’s git settings', () => {
  test('run no program, in the repository or in its submodule', async () => {
    const { trap, sprung } = makeTraps();
    const files = {
      'a.md': '# Walrus\n',
      'same.md': 'same',
      '.gitattributes': '* filter=own diff=own',
      '.gitignore': 'out/',
    };
    const root = makeRepository(files);
    git(root, 'submodule', 'add', makeRepository(files), 'lib');
    commitAll(root);
    const hooks = makeFolder();
    for (const hook of ['post-index-change', 'reference-transaction', 'pre-auto-gc']) trap(hook, hooks);
    const programs = ['core.fsmonitor', 'core.pager', 'pager.log', 'pager.ls-files', 'gpg.program'].concat([
      'filter.own.clean',
      'filter.own.smudge',
      'diff.own.textconv',
      'diff.own.command',
      'diff.external',
    ]);
    for (const folder of [root, join(root, 'lib')]) {
      signHead(folder);
      writeFiles(folder, { 'a.md': '# Beluga\n', 'out/b.md': '' });
      // With an index no newer than the file, git must read the file, through its filter, to see a change.
      utimesSync(resolve(folder, git(folder, 'rev-parse', '--git-path', 'index').trim()), 1, 1);
      git(folder, 'config', 'log.showSignature', 'true');
      git(folder, 'config', 'core.hooksPath', hooks);
      for (const setting of programs) git(folder, 'config', setting, trap(setting));
    }

    const workspace = open(root);
    expect(await pathsFound(workspace, 'beluga')).toEqual(expect.arrayContaining(['a.md', 'lib/a.md']));
    expect(await logCount(workspace)).toBe(1);
    expect((await promptFor(workspace, 'beluga', { since: 'main' })).prompt).toContain('+# Beluga');
    expect(sprung()).toEqual([]);

    // The traps are real: git itself springs them.
    for (const args of [['status'], ['log', '--patch']]) spawnSync('git', args, { cwd: root });
    expect(sprung()).toEqual(
      expect.arrayContaining(['core.fsmonitor', 'diff.own.textconv', 'filter.own.clean', 'gpg.program']),
    );
  });

  test('fetch nothing for a partial clone', async () => {
    stubEnv('GIT_NO_LAZY_FETCH', undefined);
    const { trap, sprung } = makeTraps();
    const origin = makeRepository({ 'a.md': '' });
    writeFiles(origin, { 'b.md': '' });
    commitAll(origin);
    git(origin, 'config', 'uploadpack.allowFilter', 'true');
    const root = makeFolder();
    git(root, 'clone', '--no-local', '--filter=tree:0', origin, '.');
    git(root, 'config', 'remote.origin.uploadpack', trap('upload-pack'));
    git(root, 'config', 'protocol.file.allow', 'always');

    expect(await indexedPaths(open(root))).toEqual(['a.md', 'b.md']);
    expect(sprung()).toEqual([]);
    spawnSync('git', ['log', '--name-only'], { cwd: root });
    expect(sprung()).toEqual(['upload-pack']);
  });

  test('cannot point Pith at another folder', async () => {
    const root = makeRepository({ 'a.md': '' });
    git(root, 'config', 'core.worktree', makeFolder({ 'outside.md': '' }));
    expect(await indexedPaths(open(root))).toEqual(['a.md']);
  });

  test('cannot name a file outside through a forged index', async () => {
    const parent = makeFolder({ 'outside.md': '', 'app/a.md': '', 'app/--/outside.md': '' });
    const root = join(parent, 'app');
    git(root, 'init', '--object-format=sha1');
    commitAll(root);
    rmSync(join(root, '--'), { recursive: true });
    const index = readFileSync(join(root, '.git/index'));
    index.write('..', index.indexOf('--/outside.md'));
    hash('sha1', index.subarray(0, -20), 'buffer').copy(index, index.length - 20);
    writeFileSync(join(root, '.git/index'), index);

    expect(git(root, 'ls-files')).toContain('../outside.md');
    expect(await indexedPaths(open(root))).toEqual(['a.md']);
  });

  test('do not matter where git may not be run, for it is not', async () => {
    const { trap, sprung } = makeTraps();
    const root = makeRepository({ 'a.md': '' });
    const trusted = open(root);
    expect(await logCount(trusted)).toBe(1);
    await trusted.close();

    stubEnv('PATH', join(trap('git'), '..') + delimiter + process.env.PATH);
    const restricted = open(root, { git: false, watch: true });
    expect([await indexedPaths(restricted), await logCount(restricted), sprung()]).toEqual([['a.md'], 0, []]);
    expect([await indexedPaths(open(root)), sprung()]).toEqual([['a.md'], ['git']]);
  });
});

test('a repository is indexed where git is not installed', async () => {
  const root = makeRepository({ 'a.md': '', '.gitignore': '*.log', 'b.log': '' });
  stubEnv('PATH', '');
  expect(await indexedPaths(open(root))).toEqual(['.gitignore', 'a.md']);
});
