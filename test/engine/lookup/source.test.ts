import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ask, TOKEN } from '../../support/ask';
import { makeFolder, makeShop } from '../../support/folders';
import { open } from '../../support/workspaces';

const GUIDE = '# Guide\n\n## Getting started\n\nRun it.\n\n## Limits\n\nNone.\n';

test('a symbol, some lines, a file and a section', async () => {
  const workspace = open(makeShop({ 'guide.md': GUIDE, 'empty.py': '' }));
  const textOf = async (target: string) => (await ask(workspace, 'source', { target })).text;
  expect(await textOf('Cart.remove')).toBe(
    'web/src/cart/cart.ts:19-21  Cart.remove\n  remove(sku: string): void {\n    this.lines.delete(sku);\n  }\n',
  );
  expect(await textOf('guide.md:7-400')).toBe('guide.md:7-9\n## Limits\n\nNone.\n');
  expect(await textOf('./guide.md')).toBe(`guide.md:1-9\n${GUIDE}`);
  for (const target of ['Getting started', 'guide.md#getting-started'])
    expect(await textOf(target)).toBe('guide.md:3-5  Getting started\n## Getting started\n\nRun it.\n');
});

test.each([
  ['aplyCoupon', 'Did you mean applyCoupon?'],
  ['web/src/mony.ts', 'Did you mean web/src/money.ts?'],
  ['money.ts:1-2', 'Did you mean web/src/money.ts?'],
  ['web/src/money.ts:90-99', 'past the end'],
  ['web/src', 'is not one file'],
  ['twice', 'a.py#twice'],
])('%s is an error that says what to try', async (target, hint) => {
  const workspace = open(makeShop({ 'a.py': 'def twice(): pass\n', 'b.py': 'def twice(): pass\n' }));
  await expect(ask(workspace, 'source', { target })).rejects.toThrow(hint);
});

test('secrets are redacted, and no path leads to a file that is not indexed', async () => {
  const folder = makeFolder({ 'outside.txt': 'x', 'in/.env': 'A=1', 'in/a.py': `login("${TOKEN}")\n` });
  const workspace = open(join(folder, 'in'));
  expect(await ask(workspace, 'source', { target: 'a.py' })).toMatchObject({
    text: 'a.py:1-1\nlogin("[REDACTED GitHub token]")\n',
    redactions: [{ path: 'a.py', line: 1, kind: 'GitHub token' }],
  });
  for (const target of ['../outside.txt', join(folder, 'outside.txt'), '.env', '.env:1'])
    await expect(ask(workspace, 'source', { target })).rejects.toThrow('not an indexed file');
});
