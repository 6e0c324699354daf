import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { ESLint } from 'eslint';
import tseslint from 'typescript-eslint';
import { expect, test } from 'vitest';
import { FLOORS } from '../../eslint.config';
import { floorsRule } from '../../scripts/lint-floors';
import { pithJson } from '../support/cli';
import { makeFolder } from '../support/folders';

test('Pith’s own report finds no cycle and no breach of the floors', async () => {
  const layers = FLOORS.slice(0, -1).map((floor, at) => ({ from: [floor], forbid: FLOORS.slice(at + 1) }));
  const cwd = makeFolder({ 'pith.config.json': JSON.stringify({ layers }) });
  cpSync(join(import.meta.dirname, '../../src/engine'), cwd, { recursive: true });
  expect(await pithJson(['report'], { cwd })).toMatchObject({
    rules: layers.length,
    breaches: [],
    cycles: { total: 0 },
    warnings: [],
  });
});

test('the linter refuses an import that goes up, a circle and a loose file, of types and dynamic too', async () => {
  const cwd = makeFolder({
    'low/type.ts': "import type { A } from '../high/fine';",
    'low/late.ts': "await import('../high/fine');",
    'high/fine.ts': "import '../low/plain';",
    'low/plain.ts': '',
    'high/a.ts': "import type { B } from './b';",
    'high/b.ts': "export { a } from './a';",
    'loose.ts': '',
  });
  const overrideConfig = {
    files: ['**/*.ts'],
    languageOptions: { parser: tseslint.parser },
    plugins: { pith: { rules: { floors: floorsRule(cwd, ['low', 'high']) } } },
    rules: { 'pith/floors': 'error' },
  };
  const results = await new ESLint({ cwd, overrideConfigFile: true, overrideConfig }).lintFiles('.');
  const faults = results.flatMap(({ filePath, messages }) =>
    messages.map(({ message }) => `${filePath.split(/[/\\]/).at(-1)}: ${message.split('.')[0]}`),
  );
  expect(faults.sort()).toEqual([
    'a.ts: This import leads back here, in a circle',
    'b.ts: This import leads back here, in a circle',
    'late.ts: low may not import high',
    'loose.ts: Put this in one of low, high',
    'type.ts: low may not import high',
  ]);
});
