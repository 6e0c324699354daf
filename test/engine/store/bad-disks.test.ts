import { chmodSync, lstatSync, readdirSync, statSync, symlinkSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { newOwnedName } from '../../../src/engine/base/owner';
import { writeOutput } from '../../../src/engine/base/write-output';
import { CLI, runProgram } from '../../support/cli';
import { makeFolder, writeFiles } from '../../support/folders';
import { indexOf, open, useNewHome } from '../../support/workspaces';
import { pithWith, textAt, treeOf } from '../edits/support';

test.each([
  ['ENOSPC', ['checkpoint', 'half way'], 'the disk is full. Free some space, and try again.'],
  ['EROFS', ['checkpoint', 'half way'], 'the disk is read-only. Make it writable, and try again.'],
])('%s is told in words', async (fault, args, message) => {
  const { code, stderr } = await pithWith(`${fault} before checkpoints`, args, makeFolder());
  expect([code, stderr]).toEqual([1, expect.stringContaining(`.json could not be written: ${message}`)]);
});

test('an output that does not fit leaves the old file, and no other', async () => {
  const cwd = makeFolder({ 'a.txt': 'a walrus\n'.repeat(500), 'out.md': 'old' });
  const before = treeOf(cwd);
  const limited = ['-c', 'ulimit -f 1 && exec "$@"', 'sh', process.execPath, CLI];
  const args = ['prompt', 'walrus', '--pin', 'a.txt', '-o', 'out.md'];
  const { code, stderr } = await runProgram('sh', [...limited, ...args], { cwd });
  expect([code, stderr]).toEqual([1, expect.stringContaining('larger than the system allows')]);
  expect(treeOf(cwd)).toEqual(before);
});

test('an output keeps its link and its mode', async () => {
  const folder = makeFolder({ 'real.md': 'old' });
  chmodSync(join(folder, 'real.md'), 0o660);
  symlinkSync('real.md', join(folder, 'link.md'));
  await writeOutput(join(folder, 'link.md'), 'new');
  expect(lstatSync(join(folder, 'link.md')).isSymbolicLink()).toBe(true);
  expect([textAt(folder, 'real.md'), statSync(join(folder, 'real.md')).mode & 0o777]).toEqual(['new', 0o660]);
  await expect(writeOutput(folder, 'new')).rejects.toThrow('it is a folder');
  await expect(writeOutput(join(folder, 'no/a.md'), 'new')).rejects.toThrow('its folder does not exist');
});

test('a killed note leaves nothing in the workspace, and the next start clears its draft', async () => {
  const [home, cwd] = [useNewHome(), makeFolder()];
  const drafts = () => readdirSync(home, { recursive: true }).filter((it) => it.endsWith('.tmp'));
  expect((await pithWith('kill before \\.md$', ['notes', 'add', 'Cents'], cwd)).code).toBe('SIGKILL');
  expect([readdirSync(join(cwd, '.pith/notes')), drafts().length]).toEqual([[], 1]);
  await indexOf(open(cwd));
  expect(drafts()).toEqual([]);
});

test('old drafts among the notes go, but not one in use or a file of the user', async () => {
  const [old, inUse] = [`a.md.${crypto.randomUUID()}.tmp`, `.pith-${newOwnedName()}.tmp`];
  const root = makeFolder();
  const notes = join(root, '.pith/notes');
  writeFiles(notes, { [old]: '', [inUse]: '', 'mine.tmp': '' });
  for (const name of [old, 'mine.tmp']) utimesSync(join(notes, name), 1, 1);
  await indexOf(open(root));
  expect(readdirSync(notes).sort()).toEqual([inUse, 'mine.tmp']);
});
