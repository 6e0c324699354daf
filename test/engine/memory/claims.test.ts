import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { workspaceFolder } from '../../../src/engine/store/records';
import { ask } from '../../support/ask';
import { pith } from '../../support/cli';
import { makeFolder, writeFiles } from '../../support/folders';
import { open } from '../../support/workspaces';

const heldIn = async (workspace) =>
  (await ask(workspace, 'claims')).claims.map(({ agent, path }) => `${agent} ${path}`);

test('a claim holds off others, wholly, until it is released or runs out', async () => {
  const workspace = open(makeFolder());
  const claim = (agent, ...paths) => ask(workspace, 'claim', { agent, paths, minutes: 5 });
  await claim('ada', './src\\cart/', 'README.md');
  await expect(claim('bob', 'docs', 'src/cart/new.ts')).rejects.toThrow(
    'Nothing was claimed: ada has src/cart until',
  );
  await expect(claim('bob', 'src')).rejects.toThrow('ada has src/cart');
  await claim('bob', 'src/cartography.ts');
  await ask(workspace, 'release', { agent: 'bob', paths: ['README.md'] });
  await ask(workspace, 'release', { agent: 'ada', paths: ['src'] });
  expect(await heldIn(workspace)).toEqual(['ada README.md', 'bob src/cartography.ts']);

  const now = vi.spyOn(Date, 'now').mockReturnValue(Date.now() + 5 * 60_000 + 1);
  onTestFinished(() => now.mockRestore());
  await claim('bob', 'README.md');
  expect(await heldIn(workspace)).toEqual(['bob README.md']);
  for (const path of ['../other', '/etc/hosts', 'src/*.ts'])
    await expect(claim('bob', path)).rejects.toThrow('not a file or a folder within');
});

test('the command fails on a conflict', async () => {
  const options = { cwd: makeFolder({ 'a.py': '' }) };
  expect((await pith(['claims', 'take', 'a.py', '--agent', 'ada'], options)).stdout).toBe(
    'a.py  ada, for 30 min\n',
  );
  expect((await pith(['claims', 'take', 'a.py', '--agent', 'bob'], options)).code).toBe(1);
  expect((await pith(['claims', 'release', '--agent', 'ada'], options)).stdout).toBe('No file is claimed.\n');
});

test('a damaged state is reported, kept and passed over', async () => {
  const workspace = open(makeFolder());
  const folder = workspaceFolder(workspace.roots, 'claims');
  writeFiles(folder, {
    '1.json': JSON.stringify({
      version: 1,
      claims: [{ path: 'web/src', agent: 'ada', until: '2126-01-01T00:00:00.000Z' }],
    }),
    '2.json': '{',
  });
  expect((await ask(workspace, 'claim', { agent: 'bob', paths: ['api'] })).notes).toEqual([
    expect.stringContaining('2.json is damaged'),
  ]);
  expect(await heldIn(workspace)).toEqual(['ada web/src', 'bob api']);
  expect(readFileSync(join(folder, '2.json'), 'utf8')).toBe('{');
});
