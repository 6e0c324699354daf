import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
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

describe('in one call', () => {
  const TOTAL =
    'def total(items):\n    if not items:\n        raise ValueError("The cart is empty")\n    return 1\n';
  const FILES = {
    'cart.py': `${TOTAL}\nLIMIT = 3\n`,
    'a.py': 'def twice(): pass\n',
    'b.py': 'def twice(): pass\n',
    'long.py': `def long():\n${'    step("again and again")\n'.repeat(300)}`,
    'tests/test_cart.py': 'def test_empty():\n    assert fails("The cart is empty", "see gone.py")\n',
  };
  const read = (input: object) => ask(open(makeFolder(FILES)), 'source', input);

  test('a missing or an ambiguous target does not lose the others', async () => {
    const result = await read({ target: 'LIMIT', targets: ['totl', 'twice', 'total', 'cart.py:2-3'] });
    expect(result.text).toBe(`cart.py:6-6  LIMIT\nLIMIT = 3\n\ncart.py:1-4  total\n${TOTAL}`);
    expect(result.missed).toEqual([
      { target: 'totl', error: expect.stringContaining('Did you mean total?') },
      { target: 'twice', error: expect.stringContaining('b.py#twice') },
    ]);
    await expect(read({ targets: ['totl', 'twice'] })).rejects.toThrow(/total\?[^]*b\.py#twice/);
    await expect(read({ targets: [] })).rejects.toThrow('Invalid target');
  });

  test('one line comes with its function, and a range does not', async () => {
    expect(await read({ targets: ['cart.py:2', 'cart.py:6'] })).toMatchObject({
      excerpts: [{ lines: [2, 2], text: '    if not items:\n' }, { lines: [6, 6] }],
      enclosing: [{ lines: [1, 4], symbol: 'total' }],
      text: `cart.py:1-4  total\n${TOTAL}\ncart.py:6-6\nLIMIT = 3\n`,
    });
    expect((await read({ targets: ['cart.py:2-2', 'long.py:290'] })).enclosing).toMatchObject([
      { lines: [102, 301], symbol: 'part of long' },
    ]);
  });

  test('a message gives the source that holds it, unless it is everywhere or names a file', async () => {
    const result = await read({ target: 'cart is empty' });
    expect(result.text).toBe(`cart.py:1-4  total\n${TOTAL}`);
    expect(result.notes).toEqual(['Found "cart is empty" as text: cart.py:3 tests/test_cart.py:2']);
    await expect(read({ target: 'again and' })).rejects.toThrow('is on 300 lines');
    await expect(read({ target: 'gone.py' })).rejects.toThrow('not an indexed file');
  });
});
