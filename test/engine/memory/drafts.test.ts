import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { resolveRoots } from '../../../src/engine/files/roots';
import { listDrafts, removeDraft, saveDraft } from '../../../src/engine/memory/drafts';
import { makeFolder } from '../../support/folders';
import { useNewHome } from '../../support/workspaces';

const selection = { pin: ['a.ts:1-4'], exclude: ['b'], detail: { 'c.ts': 'signatures' }, within: 'src' };
const newRoots = () => resolveRoots([makeFolder()]);
const namesIn = async (roots, shelf) => (await listDrafts(roots, shelf)).drafts.map(({ name }) => name);
const fileIn = (home: string) =>
  join(
    home,
    readdirSync(home, { recursive: true }).find((path) => path.endsWith('.json')),
  );

test('selections are kept by name and by workspace', async () => {
  const roots = newRoots();
  await Promise.all(['../a', 'b', 'b'].map((name) => saveDraft(roots, 'selections', name, selection)));
  expect((await namesIn(roots, 'selections')).sort()).toEqual(['../a', 'b']);
  await removeDraft(roots, 'selections', 'b');
  expect((await listDrafts(roots, 'selections')).drafts).toMatchObject([{ name: '../a', selection }]);
  expect(await namesIn(newRoots(), 'selections')).toEqual([]);
});

test('the history keeps the last 50', async () => {
  const roots = newRoots();
  for (let n = 0; n < 60; n++) await saveDraft(roots, 'history', `task ${n}`, selection);
  const names = await namesIn(roots, 'history');
  expect(names).toHaveLength(50);
  expect(names).toContain('task 59');
});

test.each(['{ "version": 1, "na', '{ "version": 2 }'])('the file %s is reported and kept', async (text) => {
  const [home, roots] = [useNewHome(), newRoots()];
  await saveDraft(roots, 'selections', 'cart', selection);
  writeFileSync(fileIn(home), text);
  expect(await listDrafts(roots, 'selections')).toEqual({
    drafts: [],
    warnings: [expect.stringContaining(fileIn(home))],
  });
  await expect(saveDraft(roots, 'selections', 'cart', selection)).rejects.toThrow('It is kept');
  expect(readFileSync(fileIn(home), 'utf8')).toBe(text);
});
