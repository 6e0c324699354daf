import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import type * as z from 'zod';
import { importGraphOf } from '../../../src/engine/graph/import-graph';
import { unusedExports } from '../../../src/engine/graph/unused-exports';
import { type Operation, runOperation, type Workspace } from '../../../src/operations';
import { graphOperations } from '../../../src/operations/graph';
import { commitAll, makeFolder, makeRepository, writeFiles } from '../../support/folders';
import { open } from '../../support/workspaces';
import { edgesIn, lines, workspaceOf } from './support';

const { explain, impact, map, usages } = graphOperations;

const SHOP = {
  'src/money.ts': lines('export function round(n: number) {', '  return n;', '}', 'export const spare = 1;'),
  'src/text.ts': 'export class Label {}\n',
  'src/index.ts': lines("export * from './money';", "export * from './text';"),
  'src/cart.ts': lines(
    "import { round } from './index';",
    "import 'left-pad';",
    'export class Cart {',
    '  total() {',
    '    return round(1);',
    '  }',
    '}',
  ),
  'src/title.ts': lines(
    "import { Label as Text } from './index';",
    'class Title extends Text implements Shown {}',
  ),
  'src/checkout.ts': "import { Cart } from './cart';\n",
  'src/main.ts': "import './checkout';\n",
  'test/cart.test.ts': "import { Cart } from '../src/cart';\n",
};

async function textOf<Input extends z.ZodObject, Result>(
  operation: Operation<Input, Result>,
  workspace: Workspace,
  input: z.input<Input>,
) {
  return operation.text(await runOperation(operation, workspace, input));
}

describe('impact', () => {
  test('gives chains and tests, and passes an index only with the names that changed', async () => {
    expect(await textOf(impact, workspaceOf(SHOP), { file: 'src/money.ts' })).toBe(
      lines(
        'Changed: src/money.ts',
        'Reaches (3):',
        '  src/index.ts:1',
        '  src/cart.ts:1 <- src/index.ts',
        '  src/checkout.ts:1 <- src/cart.ts <- src/index.ts',
        'Tests to run (1):',
        '  test/cart.test.ts:1 <- src/cart.ts <- src/index.ts',
        'Beyond depth 2: 1 more file and 0 tests.',
      ),
    );
  });

  test('of a symbol starts at the lines that use it', async () => {
    const workspace = workspaceOf(SHOP);
    expect((await runOperation(impact, workspace, { file: 'round', depth: 1 })).files).toEqual([
      { path: 'src/cart.ts', line: 5, depth: 1, chain: ['src/money.ts', 'src/cart.ts'], isByName: false },
    ]);
    expect((await runOperation(impact, workspace, { file: 'spare' })).files).toEqual([]);
  });

  test('of changes includes the importers of a deleted file', async () => {
    const folder = makeRepository(SHOP);
    writeFiles(folder, { 'src/text.ts': 'export class Label { size = 1 }\n' });
    commitAll(folder);
    rmSync(join(folder, 'src/checkout.ts'));
    const workspace = open(folder);
    expect(await runOperation(impact, workspace, {})).toMatchObject({
      changed: ['src/checkout.ts'],
      files: [{ path: 'src/main.ts', isByName: true }],
    });
    const { files } = await runOperation(impact, workspace, { since: 'HEAD~1' });
    expect(files.map(({ path }) => path)).toEqual(['src/index.ts', 'src/main.ts', 'src/title.ts']);
  });

  test('treats a Python package with code of its own as a user of what it imports', async () => {
    const workspace = workspaceOf({
      'shop/__init__.py': lines('from .store import Store', 'default = Store()'),
      'shop/store.py': 'class Store:\n    pass\n',
      'main.py': 'from shop import default\n',
    });
    expect((await runOperation(impact, workspace, { file: 'shop/store.py' })).files).toMatchObject([
      { path: 'shop/__init__.py', depth: 1 },
      { path: 'main.py', depth: 2 },
    ]);
  });

  test('of a misspelt path names the nearest', async () => {
    await expect(runOperation(impact, workspaceOf(SHOP), { file: 'mony.ts' })).rejects.toThrow(
      'Did you mean src/money.ts?',
    );
  });
});

test('explain', async () => {
  expect(await textOf(explain, workspaceOf(SHOP), { path: 'src/cart.ts' })).toBe(
    lines(
      'src/cart.ts  typescript, source, 7 lines',
      'Symbols (2):',
      '  3-7 export class Cart',
      '    4-6 total()',
      'Imports (1):',
      '  src/index.ts  round',
      'External: left-pad',
      'Imported by (1):',
      '  src/checkout.ts:1  Cart',
      'Tests (1):',
      '  test/cart.test.ts',
    ),
  );
});

describe('map', () => {
  test('of classes names a base as it is defined', async () => {
    const { entries } = await runOperation(map, workspaceOf(SHOP), { type: 'classes' });
    expect(entries.find(({ name }) => name === 'Title')?.links).toEqual([
      { name: 'Label', path: 'src/text.ts', isByName: false },
      { name: 'Shown', path: undefined, isByName: false },
    ]);
  });

  test('of many files draws their folders', async () => {
    const files = Array.from({ length: 70 }, (_, i) => [
      `part${i % 5}/file${i}.ts`,
      "import '../core/db';\n",
    ]);
    const workspace = workspaceOf({ ...Object.fromEntries(files), 'core/db.ts': 'export {};\n' });
    expect(await textOf(map, workspace, { type: 'imports' })).toContain('part0/ -> core/ (14)\n');
    expect(await textOf(map, workspace, { type: 'imports', folder: 'part1' })).toContain(
      'part1/file1.ts -> core/\n',
    );
  });

  test('of components and of routes', async () => {
    const workspace = workspaceOf({
      'page.tsx': lines(
        "import { Card } from './card';",
        'export function Page() {',
        '  return <Card />;',
        '}',
      ),
      'card.tsx': 'export function Card() {\n  return <p />;\n}\n',
      'app.js': lines(
        "const express = require('express');",
        'const app = express();',
        "app.get('/<b>\"]/:id', show);",
      ),
    });
    expect(await textOf(map, workspace, { type: 'components' })).toBe(
      lines('card.tsx', '  1 Card', 'page.tsx', '  2 Page -> Card'),
    );
    expect(await textOf(map, workspace, { type: 'routes', mermaid: true })).toBe(
      lines('flowchart LR', '  n0["GET /#60;b#62;#34;#93;/#58;id"]', '  n1["show"]', '  n0 --> n1'),
    );
  });
});

test('source text is redacted', async () => {
  const token = `ghp_${'aB3dE6gH9jK2mN5pQ8sT1vW4yZ7cF0hJ3kL6'}`;
  const workspace = workspaceOf({
    'a.ts': lines('function login(token: string) {}', `const session = login('${token}');`),
  });
  for (const result of [
    await runOperation(usages, workspace, { symbol: 'login' }),
    await runOperation(explain, workspace, { path: 'a.ts' }),
  ]) {
    expect(JSON.stringify(result)).toContain('[REDACTED');
    expect(JSON.stringify(result)).not.toContain(token);
  }
});

test('unused exports are those that nothing imports and no entry point gives out', async () => {
  const unusedIn = async (files: Record<string, string>) =>
    (await workspaceOf(files).query(unusedExports)).map(({ file, name }) => `${file.path}#${name}`);
  expect(await unusedIn(SHOP)).toEqual(['src/money.ts#spare']);
  expect(await unusedIn({ ...SHOP, 'package.json': '{ "main": "dist/index.js" }' })).toEqual([]);
});

test('a save is read alone, and gives the graph of a fresh index', async () => {
  const folder = makeFolder(SHOP);
  const workspace = open(folder, { watch: true });
  const factsOfCart = () =>
    workspace.query(async (corpus) =>
      (await importGraphOf(corpus)).factsOf(corpus.files.find(({ path }) => path === 'src/cart.ts')!),
    );
  const pairsIn = async (it: Workspace) =>
    (await edgesIn(it)).map(({ source, target }) => `${source.path} ${target.path}`);
  const before = await factsOfCart();
  await workspace.indexFully();
  writeFiles(folder, { 'src/main.ts': "import './title';\n" });
  expect(await pairsIn(workspace)).toContain('src/main.ts src/title.ts');
  expect(await factsOfCart()).toBe(before);
  expect(await pairsIn(workspace)).toEqual(await pairsIn(open(folder, { rebuild: true })));
});

test('files that import each other, and files of noise, come to an end', async () => {
  const noise = ['import ', 'require(', '`${', '{(', 'use a::{', 'from . ', 'a.', ' ', 'target ']
    .map((it) => it.repeat(5000))
    .join('\n');
  const workspace = workspaceOf({
    'a.ts': lines("export * as b from './b';", 'export function target() {}'),
    'b.ts': lines("export * as a from './a';", "export * from './a';"),
    'c.ts': lines("import { a } from './b';", 'a.b.target();'),
    ...Object.fromEntries(
      ['ts', 'py', 'go', 'rs', 'java', 'cs', 'c', 'php', 'rb', 'vue'].map((it) => [`noise.${it}`, noise]),
    ),
  });
  expect((await runOperation(usages, workspace, { symbol: 'a.ts#target' })).usages).toMatchObject([
    { path: 'c.ts', line: 2 },
  ]);
  expect((await runOperation(impact, workspace, { file: 'a.ts' })).files.map(({ path }) => path)).toEqual([
    'b.ts',
    'c.ts',
  ]);
});
