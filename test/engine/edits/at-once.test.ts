import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { pith } from '../../support/cli';
import { makeFolder, writeFiles } from '../../support/folders';
import { open } from '../../support/workspaces';
import { apply, block, edit, pithWith, textAt, treeOf } from './support';

const FILES = { 'a.txt': 'a\n', 'b.txt': 'b\n' };
const patch = block('a.txt', 'a', 'A') + block('new/c.txt', '', 'C') + block('b.txt', 'b', 'B');
const [OLD, NEW] = ['a\nb\n', 'A\nB\nC\n'];
const TEN = [...Array(10).keys()];

const plan = async (workspace, patch) => (await edit(workspace, 'planPatch', { patch })).id;
const readAll = async (corpus) => (await Promise.all(corpus.files.map((it) => corpus.read(it)))).join('');
const answerOf = (workspace) => workspace.query(readAll);

test('ten edits to ten lines of one file are all made, and all undone', async () => {
  const utf16 = (word) => Buffer.from(`\ufeff${TEN.map((n) => `${word} ${n}`).join('\r\n')}`, 'utf16le');
  const root = makeFolder({ 'a.txt': utf16('old') });
  const [before, workspace] = [treeOf(root), open(root)];
  const ids = await Promise.all(TEN.map((n) => plan(workspace, block('a.txt', `old ${n}`, `new ${n}`))));
  await Promise.all(ids.map((id) => edit(workspace, 'applyEdit', { id })));
  expect(treeOf(root)).toEqual(treeOf(makeFolder({ 'a.txt': utf16('new') })));
  const undone = await Promise.all(TEN.map(() => edit(workspace, 'undoEdit')));
  expect(undone.map(({ id }) => id).sort()).toEqual(ids.sort());
  expect(treeOf(root)).toEqual(before);
});

test('processes queue, and one id still works once', async () => {
  const cwd = makeFolder(FILES);
  const workspace = open(cwd);
  const a = await plan(workspace, block('a.txt', 'a', 'a\nmore'));
  const b = await plan(workspace, block('b.txt', 'b', 'B'));
  const ends = await Promise.all([a, a, b].map((id) => pith(['edit', 'apply', id], { cwd })));
  expect(ends.map(({ code }) => code).sort()).toEqual([0, 0, 2]);
  expect(await answerOf(workspace)).toBe('a\nmore\nB\n');
});

const CODE = 'function f() {\n  if (a)\n  one();\n  two();\n}\n';
test.each([
  ['the same line', ['  one();', '  uno();'], ['  one();', '  eins();'], 'the same lines'],
  ['the same gap', ['  one();', '  one();\n  a();'], ['  two();', '  b();\n  two();'], 'the same lines'],
  [
    'a removed range',
    ['  if (a)\n  one();\n  two();', ''],
    ['  one();', '  one();\n  a();'],
    'the same lines',
  ],
  ['the syntax', ['  if (a)', '  while (a)'], ['  two();', '  else two();'], 'syntax error'],
])('edits conflict over %s', async (_, first, second, message) => {
  const root = makeFolder({ 'a.js': CODE });
  const workspace = open(root);
  const id = await plan(workspace, block('a.js', ...second));
  await apply(workspace, 'planPatch', { patch: block('a.js', ...first) });
  const made = textAt(root, 'a.js');
  await expect(edit(workspace, 'applyEdit', { id })).rejects.toThrow(message);
  expect(textAt(root, 'a.js')).toBe(made);
});

test.each([
  ['among its writes', 'kill before b\\.txt$', NEW],
  ['just before it is final', 'kill before edits.\\w+\\.json$', NEW],
  ['just after it is final', 'kill after edits.\\w+\\.json$', OLD],
])('an undo that is killed %s blocks nothing', async (_, fault, expected) => {
  const cwd = makeFolder({ ...FILES, 'a.txt': 'first\n' });
  const [before, workspace] = [treeOf(cwd), open(cwd, { watch: true })];
  await apply(workspace, 'planPatch', { patch: block('a.txt', 'first', 'a') });
  await apply(workspace, 'planPatch', { patch });
  expect((await pithWith(fault, ['edit', 'undo'], cwd)).code).toBe('SIGKILL');
  expect(await answerOf(workspace)).toBe(expected);
  if (expected === NEW) await edit(workspace, 'undoEdit');
  await edit(workspace, 'undoEdit');
  expect(treeOf(cwd)).toEqual(before);
});

test('files that are back already do not block the history', async () => {
  const root = makeFolder(FILES);
  const [before, workspace] = [treeOf(root), open(root)];
  await apply(workspace, 'planPatch', { patch });
  writeFiles(root, FILES);
  await edit(workspace, 'undoEdit');
  expect(treeOf(root)).toEqual(before);
});

test('a running workspace rolls back a killed edit before it answers, and an untrusted one warns', async () => {
  const cwd = makeFolder(FILES);
  const workspace = open(cwd, { watch: true });
  const id = await plan(workspace, patch);
  await pithWith('kill before b\\.txt$', ['edit', 'apply', id], cwd);
  const untrusted = open(cwd, { trusted: false });
  await answerOf(untrusted);
  expect([textAt(cwd, 'a.txt'), ...untrusted.warnings]).toEqual([
    'A\n',
    expect.stringContaining('half written'),
  ]);
  expect(await answerOf(workspace)).toBe(OLD);
  expect(workspace.warnings).toEqual(['An edit was interrupted, and has been rolled back.']);
  await edit(workspace, 'applyEdit', { id });
  expect([await answerOf(workspace), workspace.warnings]).toEqual([NEW, []]);
});

test('it waits for an edit that is under way', async () => {
  const [cwd, signals] = [makeFolder(FILES), makeFolder()];
  const workspace = open(cwd, { watch: true });
  const id = await plan(workspace, patch);
  const applying = pithWith('stop before b\\.txt$', ['edit', 'apply', id], cwd, { GO: join(signals, 'go') });
  await vi.waitUntil(() => textAt(cwd, 'a.txt') === 'A\n', { timeout: 60_000 });
  const answer = answerOf(workspace);
  setTimeout(() => writeFiles(signals, { go: '' }), 200);
  expect([await answer, (await applying).code]).toEqual([NEW, 0]);
});

test('a query that edits keep overtaking has them wait', async () => {
  const root = makeFolder(FILES);
  const [reader, writer] = [open(root), open(root)];
  const id = await plan(writer, patch);
  const overtakers = [() => edit(writer, 'applyEdit', { id }), () => edit(writer, 'undoEdit')];
  const answer = await reader.query(async (corpus) => {
    const text = await readAll(corpus);
    if (!(await overtakers.shift()?.())) return text;
    throw new Error('It saw half.');
  });
  expect([answer, overtakers]).toEqual([OLD, []]);
});
