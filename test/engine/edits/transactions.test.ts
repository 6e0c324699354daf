import { Client } from '@modelcontextprotocol/client';
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio';
import { expect, onTestFinished, test, vi } from 'vitest';
import { REST_OPERATIONS } from '../../../src/http/rest';
import { CLI, pith, pithJson } from '../../support/cli';
import { makeFolder, writeFiles } from '../../support/folders';
import { open } from '../../support/workspaces';
import { apply, block, edit, pithWith, textAt, treeOf } from './support';

const FILES = { 'a.txt': 'a\n', 'b.txt': 'b\n' };
const patch = block('a.txt', 'a', 'A') + block('new/c.txt', '', 'C') + block('b.txt', 'b', 'B');

test('the command plans, applies once, and undoes', async () => {
  const cwd = makeFolder(FILES);
  const before = treeOf(cwd);
  const { stdout, stderr } = await pith(['edit', 'patch'], { cwd, input: patch });
  expect(stdout).toContain(
    '--- a/a.txt\n+++ b/a.txt\n@@ -1,1 +1,1 @@\n-a\n+A\n--- /dev/null\n+++ b/new/c.txt\n@@ -0,0 +1,1 @@\n+C\n',
  );
  const id = /pith edit apply (\w+)/.exec(stderr)[1];
  expect(await pithJson(['edit', 'apply', id], { cwd })).toEqual({
    id,
    files: ['a.txt', 'new/c.txt', 'b.txt'],
  });
  await pithJson(['edit', 'undo'], { cwd });
  expect(treeOf(cwd)).toEqual(before);
  expect((await pith(['edit', 'apply', id], { cwd })).stderr).toContain('An id works once');
  expect((await pith(['edit', 'undo'], { cwd })).stderr).toContain('There is no edit to undo');
});

test('neither step overwrites later work, and a plan runs out', async () => {
  const root = makeFolder(FILES);
  const workspace = open(root);
  const { id } = await edit(workspace, 'planPatch', { patch });
  writeFiles(root, { 'b.txt': 'mine\n' });
  await expect(edit(workspace, 'applyEdit', { id })).rejects.toThrow('b.txt changed since');
  expect(textAt(root, 'a.txt')).toBe('a\n');

  writeFiles(root, FILES);
  const now = vi.spyOn(Date, 'now').mockReturnValue(Date.now() + 15 * 60_000 + 1);
  await expect(edit(workspace, 'applyEdit', { id }).finally(() => now.mockRestore())).rejects.toThrow(
    'for 15 minutes',
  );
  await edit(workspace, 'applyEdit', { id });
  writeFiles(root, { 'new/c.txt': 'mine\n' });
  await expect(edit(workspace, 'undoEdit')).rejects.toThrow('new/c.txt changed since');
  expect(textAt(root, 'a.txt')).toBe('A\n');
});

test('edits are undone from the last to the first', async () => {
  const root = makeFolder(FILES);
  const workspace = open(root);
  await apply(workspace, 'planPatch', { patch: block('a.txt', 'a', 'first') });
  await apply(workspace, 'planPatch', { patch: block('a.txt', 'first', 'second') });
  for (const text of ['first\n', 'a\n']) {
    await edit(workspace, 'undoEdit');
    expect(textAt(root, 'a.txt')).toBe(text);
  }
});

async function applyWith(fault) {
  const cwd = makeFolder(FILES);
  const before = treeOf(cwd);
  const { id } = await edit(open(cwd), 'planPatch', { patch });
  return { cwd, before, ...(await pithWith(`${fault} before b\\.txt$`, ['edit', 'apply', id], cwd)) };
}

test('a failure half-way leaves nothing changed', async () => {
  const { cwd, before, code, stderr } = await applyWith('ENOSPC');
  expect([code, stderr]).toEqual([1, expect.stringMatching(/Nothing was changed.*the disk is full/)]);
  expect(treeOf(cwd)).toEqual(before);
});

test('a kill half-way is rolled back by whatever runs next', async () => {
  const { cwd, before, code } = await applyWith('kill');
  expect([code, textAt(cwd, 'a.txt'), textAt(cwd, 'b.txt')]).toEqual(['SIGKILL', 'A\n', 'b\n']);
  expect((await pith(['find', 'anything'], { cwd })).stderr).toContain(
    'An edit was interrupted, and has been rolled back.',
  );
  expect(treeOf(cwd)).toEqual(before);
});

test('that roll-back spares what the user has written since', async () => {
  const { cwd } = await applyWith('kill');
  writeFiles(cwd, { 'a.txt': 'mine\n' });
  expect((await pith(['index'], { cwd })).stderr).toContain('but for a.txt, which changed since');
  expect(Object.keys(treeOf(cwd))).toEqual(['a.txt', 'b.txt']);
  expect(textAt(cwd, 'a.txt')).toBe('mine\n');
});

test('of several edits to one file at once, exactly one is made', async () => {
  const root = makeFolder(FILES);
  const workspace = open(root);
  const plans = await Promise.all(
    ['1', '2', '3'].map((text) =>
      edit(workspace, 'planPatch', { patch: block('a.txt', 'a', text) + block('b.txt', 'b', text) }),
    ),
  );
  const ends = await Promise.allSettled(plans.map(({ id }) => edit(workspace, 'applyEdit', { id })));
  const made = ends.flatMap(({ status }, at) => (status === 'fulfilled' ? `${at + 1}\n` : []));
  expect(made.length).toBe(1);
  expect([textAt(root, 'a.txt'), textAt(root, 'b.txt')]).toEqual([made[0], made[0]]);
});

test('only the edit profile has the tools, and REST has none', async () => {
  const root = makeFolder({ 'a.py': 'def old():\n    pass\n' });
  const connect = async (profile) => {
    const client = new Client({ name: 'test', version: '0' });
    await client.connect(
      new StdioClientTransport({
        command: process.execPath,
        args: [CLI, 'mcp', '--root', root, '--profile', profile],
        env: { ...process.env },
      }),
    );
    onTestFinished(() => client.close());
    return client;
  };
  const [full, editing] = await Promise.all([connect('full'), connect('edit')]);
  const namesOf = async (client) => (await client.listTools()).tools.map(({ name }) => name);
  const usual = await namesOf(full);
  expect((await namesOf(editing)).filter((name) => !usual.includes(name))).toEqual([
    'replace_symbol',
    'insert_code',
    'remove_symbol',
    'rename_symbol',
    'plan_patch',
    'apply_edit',
    'undo_edit',
  ]);
  expect([...REST_OPERATIONS.keys()].filter((name) => /edit|patch|symbol$|^ask/i.test(name))).toEqual([]);

  const { content } = await editing.callTool({
    name: 'rename_symbol',
    arguments: { symbol: 'old', newName: 'fresh' },
  });
  await editing.callTool({
    name: 'apply_edit',
    arguments: { id: /Edit (\w+) changes/.exec(content[1].text)[1] },
  });
  expect(textAt(root, 'a.py')).toBe('def fresh():\n    pass\n');
});
