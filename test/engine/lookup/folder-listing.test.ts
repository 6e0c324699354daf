import { expect, test } from 'vitest';
import { filterFiles } from '../../../src/engine/lookup/folder-listing';
import { listFiles } from '../../../src/operations/editor';
import { corpusOf } from '../../support/corpus';
import { makeFolder } from '../../support/folders';
import { referenceTokens } from '../../support/reference-tokens';
import { indexOf, open } from '../../support/workspaces';

const CODE = 'export function feedWalrus() {}\n';
const TOKENS = referenceTokens(CODE);
const PATHS = ['a.ts', 'zoo-b/x.ts', 'zoo.ts', 'zoo/Pen10.ts', 'zoo/pen2.ts', 'zoo/sea/pens/fish.ts', '.env'];
const root = makeFolder(Object.fromEntries(PATHS.map((path) => [path, CODE])));

async function listed(wanted: { folder: string } | { filter: string }, model = 'gpt-4o') {
  const workspace = open(root);
  await indexOf(workspace);
  return (await listFiles(workspace, wanted, { model })).entries;
}
const pathsOf = (entries: { path: string }[]) => entries.map(({ path }) => path);

test('a folder lists its folders and then its indexed files, each with its tokens', async () => {
  expect(await listed({ folder: '' })).toEqual([
    { path: 'zoo', isFolder: true, files: 3, tokens: 3 * TOKENS, exact: true },
    { path: 'zoo-b', isFolder: true, files: 1, tokens: TOKENS, exact: true },
    { path: 'a.ts', isFolder: false, files: 1, tokens: TOKENS, exact: true },
    { path: 'zoo.ts', isFolder: false, files: 1, tokens: TOKENS, exact: true },
  ]);
  expect(pathsOf(await listed({ folder: 'zoo' }))).toEqual(['zoo/sea', 'zoo/pen2.ts', 'zoo/Pen10.ts']);
  expect(await listed({ folder: 'gone' })).toEqual([]);
});

test('tokens are those of the chosen model, and an unknown model still gets a list', async () => {
  expect(await listed({ folder: 'zoo-b' }, 'gemini-2.5-pro')).toMatchObject([
    { tokens: Math.ceil(1.08 * TOKENS), exact: false },
  ]);
  expect(await listed({ folder: 'zoo-b' }, 'gpt-nonesuch')).toHaveLength(1);
});

test('a filter takes words in any case, and puts names before folders', async () => {
  expect(pathsOf(await listed({ filter: 'ZOO' })).slice(0, 2)).toEqual(['zoo.ts', 'zoo-b/x.ts']);
  expect(pathsOf(await listed({ filter: ' zoo\\sea pen ' }))).toEqual(['zoo/sea/pens/fish.ts']);
});

test('a filter says how many matches it left off', () => {
  const corpus = corpusOf(Object.fromEntries(Array.from({ length: 1005 }, (_, i) => [`${i}.txt`, ''])));
  const { entries, more } = filterFiles(corpus, 'txt');
  expect([entries.length, more]).toEqual([1000, 5]);
});
