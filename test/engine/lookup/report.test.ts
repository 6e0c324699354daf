import { expect, test } from 'vitest';
import { ask } from '../../support/ask';
import { pith } from '../../support/cli';
import { makeFolder } from '../../support/folders';
import { referenceTokens } from '../../support/reference-tokens';
import { open } from '../../support/workspaces';

const FILES = {
  'core/a.ts':
    "import { b } from './b';\nimport type { View } from '../ui/view';\nexport const a = b; // TODO: name it\n",
  'core/b.ts':
    "import { c } from './c';\nexport const b = c;\nexport function spare() {}\nconst text = 'TODO: not one';\n",
  'core/c.ts': "\nimport { a } from './a';\n/* FIXME(jo) slow */\nexport const c = () => a;\n",
  'ui/view.ts': "import { a } from '../core/a';\nexport type View = typeof a;\n",
};
const withRules = (...layers: object[]) =>
  makeFolder({ ...FILES, 'pith.config.json': JSON.stringify({ layers }) });

test('sizes, cycles without type imports, unused exports and TODOs', async () => {
  const result = await ask(open(makeFolder(FILES)), 'report');
  const tokens = Object.values(FILES).map(referenceTokens);
  expect(result.folders.items).toEqual([
    { name: 'core/', files: 3, lines: 11, tokens: tokens[0] + tokens[1] + tokens[2] },
    { name: 'ui/', files: 1, lines: 2, tokens: tokens[3] },
  ]);
  expect(result.languages.items).toEqual([{ name: 'typescript', ...result.size }]);
  expect(result.text).toContain(`Import cycles: 1
  core/a.ts:1 → core/b.ts:1 → core/c.ts:2 → core/a.ts

Unused exports: 1
  core/b.ts:3  function spare

TODOs: 2
  core/a.ts:3  TODO: name it
  core/c.ts:3  FIXME(jo) slow
`);
});

test('a path and a limit narrow it', async () => {
  const workspace = open(makeFolder(FILES));
  expect(await ask(workspace, 'report', { path: 'ui' })).toMatchObject({
    size: { files: 1 },
    cycles: { total: 0 },
    todos: { total: 0 },
  });
  expect((await ask(workspace, 'report', { limit: 1 })).text).toContain('TODO: name it\n  and 1 more\n');
});

test('a breach of a layer rule fails the command', async () => {
  const broken = await pith([
    'report',
    '--root',
    withRules({ from: ['core'], forbid: ['ui'], reason: 'No views' }),
  ]);
  expect(broken.code).toBe(1);
  expect(broken.stdout).toContain('Layer breaches: 1\n  core/a.ts:2 imports ui/view.ts: No views\n');
  const kept = await pith([
    'report',
    '--root',
    withRules({ from: ['ui'], forbid: ['**'], allow: ['core/a.ts'] }),
  ]);
  expect(kept).toMatchObject({ code: 0, stdout: expect.stringContaining('Layer breaches: none') });
});

test('a rule that can check nothing, or is malformed, is reported', async () => {
  expect((await ask(open(withRules({ from: ['cor'], forbid: ['ui'] })), 'report')).notes[0]).toMatch(
    /^"cor" .* matches no file/,
  );
  await expect(ask(open(withRules({ from: 'core' })), 'report')).rejects.toThrow('must be a list of rules');
});

test("each root's rules bind its own files", async () => {
  const workspace = open([withRules({ from: ['core'], forbid: ['ui'] }), makeFolder(FILES)]);
  const [{ prefix }] = workspace.roots;
  expect((await ask(workspace, 'report')).breaches).toEqual([
    { path: `${prefix}core/a.ts`, line: 2, target: `${prefix}ui/view.ts`, reason: 'core may not import ui' },
  ]);
});
