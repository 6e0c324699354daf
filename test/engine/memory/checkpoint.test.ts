import { hash } from 'node:crypto';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ask } from '../../support/ask';
import { git, makeFolder, makeRepository, writeFiles } from '../../support/folders';
import { open, useNewHome } from '../../support/workspaces';

/** The file of a first checkpoint, in a home of its own. */
async function firstCheckpoint() {
  const [home, workspace] = [useNewHome(), open(makeFolder())];
  const { id } = await ask(workspace, 'checkpoint');
  return {
    workspace,
    file: join(
      home,
      readdirSync(home, { recursive: true }).find((path) => path.endsWith(`${id}.json`)),
    ),
  };
}

test('it keeps the note, the branch, the commit and the changes, and writes nothing in the workspace', async () => {
  const folder = makeRepository({ 'a.py': 'a = 1\n', 'b.py': 'b = 1\n', 'c.py': 'c = 1\n' });
  writeFiles(folder, { 'a.py': 'a = 2\n', 'new.py': 'n = 1\n', '.env': 'KEY=1\n' });
  rmSync(join(folder, 'b.py'));
  const [status, workspace] = [git(folder, 'status', '--short'), open(folder)];
  const { id } = await ask(workspace, 'checkpoint', { note: 'Half way' });
  expect((await ask(workspace, 'checkpoints')).checkpoints).toMatchObject([
    {
      id,
      note: 'Half way',
      repositories: [{ branch: 'main', commit: git(folder, 'rev-parse', 'HEAD').trim() }],
      changed: [
        { path: 'a.py', status: 'modified', hash: hash('sha1', 'a = 2\n') },
        { path: 'b.py', status: 'deleted' },
        { path: 'new.py', status: 'added' },
      ],
    },
  ]);
  expect(git(folder, 'status', '--short')).toBe(status);
});

test('it works before the first commit, without a repository, and where git may not run', async () => {
  const unborn = makeFolder({ 'a.py': 'a = 1\n' });
  git(unborn, 'init', '--quiet');
  expect((await ask(open(unborn), 'checkpoint')).text).toMatch(/ on main\n {2}added a\.py\n$/);
  for (const workspace of [open(makeFolder({ 'a.py': 'a = 1\n' })), open(unborn, { git: false })])
    expect(await ask(workspace, 'checkpoint', { note: 'Here' })).toMatchObject({
      note: 'Here',
      repositories: [],
      notes: [expect.stringContaining('only the note')],
    });
});

test('checkpoints made at once are all kept', async () => {
  const workspace = open(makeFolder());
  await Promise.all([...'0123456789'].map((note) => ask(workspace, 'checkpoint', { note })));
  const { checkpoints } = await ask(workspace, 'checkpoints', { limit: 20 });
  expect(checkpoints.map(({ note }) => note).sort()).toEqual([...'0123456789']);
});

test('a damaged one is reported and kept', async () => {
  const { workspace, file } = await firstCheckpoint();
  writeFileSync(file, '{ "version": 1, "no');
  await ask(workspace, 'checkpoint', { note: 'Next' });
  expect(await ask(workspace, 'checkpoints')).toMatchObject({
    checkpoints: [{ note: 'Next' }],
    notes: [expect.stringContaining(file)],
  });
  expect(readFileSync(file, 'utf8')).toBe('{ "version": 1, "no');
});
