import fc from 'fast-check';
import { expect, test } from 'vitest';
import { listFiles, promptInEditor } from '../../src/operations/editor';
import { asksForPrompt, type Draft, type Entry, type Listing, NO_SELECTION } from '../../src/protocol';
import { setTick, ticksOf } from '../../webview/ticks';
import { makeFolder } from '../support/folders';
import { open } from '../support/workspaces';

const FILES = ['a/1.ts', 'a/b/2.ts', 'a/b/c/3.ts', 'a/b/c/4.ts', 'a/d/e/5.ts', 'ab/6.ts', '7.ts'];
const folder = (path: string, files: number): Entry => ({
  path,
  isFolder: true,
  files,
  tokens: 1,
  exact: true,
});

test('after any clicks, the ticks are what was clicked, and the prompt holds just the ticked files', async () => {
  const workspace = open(makeFolder(Object.fromEntries(FILES.map((path) => [path, `// ${path}\n`]))));
  const listings = new Map<string, Listing>();
  for (const path of ['', 'a', 'a/b', 'a/b/c', 'a/d', 'a/d/e', 'ab'])
    listings.set(path, await listFiles(workspace, { folder: path }, {}));
  const entries = [...listings.values()].flatMap((listing) => listing.entries);
  const filesIn = ({ path }: Entry) => FILES.filter((file) => `${file}/`.startsWith(`${path}/`));

  await fc.assert(
    fc.asyncProperty(fc.array(fc.constantFrom(...entries), { minLength: 1 }), async (clicks) => {
      let draft: Draft = { task: '', ...NO_SELECTION };
      const wanted = new Set<string>();
      for (const entry of clicks) {
        const isTicked = ticksOf(draft, [], listings)(entry) !== true;
        draft = { ...draft, ...setTick(draft, entry, isTicked) };
        for (const file of filesIn(entry)) wanted[isTicked ? 'add' : 'delete'](file);
      }
      const files = asksForPrompt(draft, {})
        ? (await promptInEditor(workspace, draft, { edited: [] })).files
        : [];
      const paths = files.map(({ path }) => path);
      expect(new Set(paths)).toEqual(wanted);
      for (const entry of entries) {
        const ticks = new Set(filesIn(entry).map((file) => wanted.has(file)));
        expect(ticksOf(draft, paths, listings)(entry)).toBe(ticks.size > 1 ? 'mixed' : ticks.has(true));
      }
    }),
  );
});

test('a folder that was never opened shows the files that Pith chose in it', () => {
  const tickOf = ticksOf(NO_SELECTION, ['a/1.ts', 'ab/6.ts'], new Map());
  expect([folder('a', 5), folder('ab', 1), folder('z', 2)].map(tickOf)).toEqual(['mixed', true, false]);
});

test('under a task, an unticked folder is ruled out', () => {
  const draft = { task: 'fix', ...NO_SELECTION, pin: ['a/1.ts:3-4'] };
  expect(setTick(draft, folder('a', 5), false)).toEqual({ pin: [], exclude: ['a/'], detail: {} });
});
