import { readdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { operations, runOperation } from '../../../src/operations';
import { ask, TOKEN } from '../../support/ask';
import { pith, pithJson } from '../../support/cli';
import { makeFolder, makeShop, writeFiles } from '../../support/folders';
import { open, promptFor } from '../../support/workspaces';

const TILL = 'def total(items):\n    return sum(items)\n\n\ndef change(paid, due):\n    return paid - due\n';
const staleIn = async (root) =>
  (await runOperation(operations.notes, open(root), {})).notes.map(({ stale }) => stale);

test('the command adds, lists, searches and removes', async () => {
  const options = { cwd: makeFolder({ 'till.py': TILL }) };
  const { id, path } = await pithJson(['notes', 'add', 'Totals are in cents.', '--about', 'total'], options);
  expect(readFileSync(join(options.cwd, path), 'utf8')).toMatch(
    /^---\nversion: 1\nabout:\n {2}- till\.py#total\n[^]*---\n\nTotals are in cents\.\n$/,
  );
  await pith(['notes', 'add', '-'], { ...options, input: 'Deploy on Mondays' });
  expect((await pithJson(['notes', 'list'], options)).notes).toHaveLength(2);
  expect((await pith(['notes', 'search', 'cent'], options)).stdout).toBe(
    `${id}\n  about till.py#total\n  Totals are in cents.\n`,
  );
  expect((await pith(['notes', 'remove', id.slice(0, -1)], options)).stderr).toContain(`Did you mean ${id}?`);
  await pithJson(['notes', 'remove', id], options);
  expect(readdirSync(join(options.cwd, '.pith/notes'))).toEqual([
    expect.stringMatching(/^deploy-on-mondays-/),
  ]);
});

test('a note is stale once its own code changes or goes, and not for white space or a neighbour', async () => {
  const root = makeFolder({ 'till.py': TILL });
  await ask(open(root), 'addNote', { text: 'In cents', about: ['total'] });
  writeFiles(root, {
    'till.py': `\n${TILL.replace('sum(items)', 'sum( items )').replace('paid - due', 'due')}`,
  });
  expect(await staleIn(root)).toEqual([[]]);
  writeFiles(root, { 'till.py': TILL.replace('sum(', 'max(') });
  expect(await staleIn(root)).toEqual([['till.py#total']]);
  rmSync(join(root, 'till.py'));
  expect(await staleIn(root)).toEqual([['till.py#total']]);
});

const TIE = 'web/src/cart/coupons.ts#isExpired';

test('notes join a prompt by their code or their words, once, within the budget, and can be left out', async () => {
  const workspace = open(
    makeShop({
      '.pith/notes/tied.md': `---\nabout: [${TIE}]\nseen: { ${TIE}: h00000000000 }\n---\nA coupon is good until the end of its last day.`,
      '.pith/notes/by hand.md': `\ufeff# Expired coupons\r\n\r\nSupport may override them with ${TOKEN}.\r\n`,
      '.pith/notes/long.md': `Expired coupons: ${'a long story. '.repeat(500)}`,
      '.pith/notes/other.md': '---\nabout: api/shop\n---\nReceipts are plain text.',
    }),
  );
  const task = 'Fix isExpired for expired coupons';
  const { prompt, notes, tokens, files } = await promptFor(workspace, task, { budget: 1000 });
  expect(notes.map(({ title, isStale, isShown }) => [title.slice(0, 16), isStale, isShown])).toEqual([
    ['A coupon is good', true, true],
    ['Expired coupons', false, true],
    ['Expired coupons:', false, false],
  ]);
  expect(prompt).toContain(
    'About web/src/cart/coupons.ts#isExpired (stale: that code has changed since):\nA coupon is good',
  );
  expect(prompt).toContain('override them with [REDACTED GitHub token]');
  expect(files.map(({ path }) => path).join()).not.toContain('.pith');
  expect(tokens.prompt).toBeLessThanOrEqual(1000);

  const without = await promptFor(workspace, task, { exclude: ['.pith/notes/tied.md'] });
  expect(without.prompt).not.toContain('A coupon is good');
  expect(without.warnings).toEqual([]);
});

test.each(['---\nabout: [a\n---\nText', '---\nversion: 2\n---\nText', '---\nabout: a\nText'])(
  '%j is reported and kept',
  async (text) => {
    const root = makeShop({ '.pith/notes/bad.md': text });
    const workspace = open(root);
    expect((await promptFor(workspace, 'logout')).warnings).toEqual([
      expect.stringContaining('The note .pith/notes/bad.md cannot be read'),
    ]);
    await expect(ask(workspace, 'removeNote', { id: 'bad' })).rejects.toThrow('It is kept as it is');
    expect(readFileSync(join(root, '.pith/notes/bad.md'), 'utf8')).toBe(text);
  },
);

test('nothing is read, written or removed through a link or a path', async () => {
  const outside = makeFolder({ 'notes/private.md': 'Private' });
  const root = makeFolder({ 'README.md': 'Hello' });
  symlinkSync(outside, join(root, '.pith'));
  const workspace = open(root);
  expect((await ask(workspace, 'notes')).text).toBe('');
  await expect(ask(workspace, 'addNote', { text: 'Hello' })).rejects.toThrow('is a link or a file');
  for (const id of ['private', '../../README'])
    await expect(ask(workspace, 'removeNote', { id })).rejects.toThrow();
  expect(readdirSync(join(outside, 'notes'))).toEqual(['private.md']);
});

test('with several roots, a note is kept in the one that it is about', async () => {
  const roots = [makeFolder({ 'a.py': 'a = 1\n' }), makeFolder({ 'till.py': TILL })];
  await ask(open(roots), 'addNote', { text: 'In cents', about: ['total'] });
  expect((await ask(open(roots[1]), 'notes')).text).toContain('about till.py#total\n');
});

test('a note by hand may be in a folder and name a bare symbol, and one with a secret is not written', async () => {
  const root = makeFolder({
    'till.py': TILL,
    '.pith/notes/adr/cents.md': '---\nabout: [total, gone]\n---\nIn cents',
  });
  expect(await staleIn(root)).toEqual([['gone']]);
  await expect(ask(open(root), 'addNote', { text: `Use ${TOKEN}` })).rejects.toThrow('looks like a secret');
  await ask(open(root), 'checkpoint', { note: `Use ${TOKEN}` });
  expect(
    JSON.stringify([await ask(open(root), 'checkpoints'), await ask(open(root), 'brief')]),
  ).not.toContain(TOKEN);
});

test('a note in conflict is never used or dropped without a word', async () => {
  const conflict = '<<<<<<< HEAD\nabout: a\n=======\nabout: b\n>>>>>>> theirs\n';
  const workspace = open(
    makeFolder({
      '.pith/notes/body.md': `Cents.\r\n${conflict.replaceAll('\n', '\r\n')}`,
      '.pith/notes/front.md': `---\n${conflict}---\nCents.`,
      '.pith/notes/half.md': 'Cents.\n=======\nEuros.\n>>>>>>> theirs\n',
      '.pith/notes/heading.md': 'Amounts\n=======\nCents.\n',
      '.pith/notes/quoted.md': `Cents.\n~~~\n${conflict}~~~\n`,
    }),
  );
  const { notes, warnings } = await runOperation(operations.notes, workspace, {});
  expect(notes.map(({ id }) => id)).toEqual(['heading', 'quoted']);
  expect(warnings).toEqual(
    [/body.*conflict.*line 2/, /front.*conflict.*line 2/, /half.*conflict.*line 4/, /quoted.*conflict/].map(
      (it) => expect.stringMatching(it),
    ),
  );
  expect((await promptFor(workspace, 'cents')).warnings).toEqual(expect.arrayContaining(warnings));
  await expect(runOperation(operations.addNote, workspace, { text: conflict })).rejects.toThrow('conflict');
});
