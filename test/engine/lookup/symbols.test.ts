import { expect, test } from 'vitest';
import { ask, TOKEN } from '../../support/ask';
import { makeFolder, makeShop } from '../../support/folders';
import { open } from '../../support/workspaces';

const namesFor = async (workspace, input) =>
  (await ask(workspace, 'symbols', input)).symbols.map(({ name }) => name);

test('exact names come first, then other cases, beginnings and parts, and source before tests', async () => {
  const workspace = open(
    makeFolder({
      'a.py': 'def reparse(): pass\ndef parse_all(): pass\nclass Parse: pass\ndef parse(): pass\n',
      'tests/test_a.py': 'def parse_fixture(): pass\n',
    }),
  );
  expect(await namesFor(workspace, { query: 'parse' })).toEqual([
    'parse',
    'Parse',
    'parse_all',
    'reparse',
    'parse_fixture',
  ]);
  expect(await namesFor(workspace, { query: 'parse', kind: 'class' })).toEqual(['Parse']);
  expect(await namesFor(workspace, { query: 'parse', kind: 'test, function' })).toEqual(['parse_fixture']);
  expect((await ask(workspace, 'symbols', { query: 'parse', limit: 2 })).notes[0]).toMatch(/^2 of 5 symbols/);
});

test('a symbol is given with its place, signature and doc', async () => {
  const workspace = open(makeShop());
  expect((await ask(workspace, 'symbols', { query: 'apply coupon' })).text).toBe(
    'web/src/cart/coupons.ts:14-18  export function applyCoupon(subtotal: Cents, coupon: Coupon, today: Date): Cents' +
      '  · The subtotal after the discount, or unchanged when the coupon does not apply.\n',
  );
  expect(await namesFor(workspace, { query: 'Cart.total' })).toEqual(['Cart.total', 'Cart.subtotal']);
});

test('a misspelt name gets the nearest', async () => {
  const workspace = open(makeShop());
  const { symbols, notes } = await ask(workspace, 'symbols', { query: 'aplyCoupon' });
  expect(symbols).toMatchObject([{ name: 'applyCoupon', fit: 'nearest' }]);
  expect(notes[0]).toContain('nearest');
  expect(await namesFor(workspace, { query: 'Kart.subtotal' })).toEqual(['Cart.subtotal']);
  expect(await namesFor(workspace, { query: '(.)' })).toEqual([]);
});

test('filters narrow a find, and a wrong one says what there is', async () => {
  const workspace = open(makeShop());
  const paths = async (filters) =>
    (await ask(workspace, 'find', { query: 'coupon order', ...filters })).files.map(({ path }) => path);
  expect(await paths({ kind: 'test', language: 'ts' })).toEqual(['web/test/coupons.test.ts']);
  expect(await paths({ path: 'api/tests' })).toEqual(['api/tests/test_orders.py']);
  const { files } = await ask(workspace, 'find', {
    query: 'coupon',
    kind: 'interface',
    path: '**/coupons.ts',
  });
  expect(files).toMatchObject([{ spans: [{ symbol: 'Coupon' }] }]);
  await expect(paths({ kind: 'tests' })).rejects.toThrow('Did you mean test?');
  await expect(paths({ language: 'rust' })).rejects.toThrow(/has: .*python/);
  await expect(paths({ path: 'web/scr' })).rejects.toThrow('not an indexed file or folder');
});

test('a secret in a heading can be neither seen nor searched for', async () => {
  const workspace = open(makeFolder({ 'notes.md': `# Deploy with ${TOKEN}\n\nRun the walrus.\n` }));
  expect(await namesFor(workspace, { query: TOKEN.slice(0, 9) })).toEqual([]);
  for (const [name, input] of [
    ['symbols', { query: 'deploy' }],
    ['find', { query: 'walrus' }],
    ['grep', { pattern: 'walrus' }],
    ['outline', {}],
  ] as const) {
    const result = JSON.stringify(await ask(workspace, name, input));
    expect(result).toContain('Deploy with [REDACTED');
    expect(result).not.toContain(TOKEN);
  }
});

test('a Go method is found by its receiver', async () => {
  const folder = makeFolder({
    'a.go': 'package a\n\nfunc (q *Queue) Next() {}\n\nfunc (l *List) Next() {}\n',
  });
  const { symbols } = await ask(open(folder), 'symbols', { query: 'Queue.Next' });
  expect(symbols).toMatchObject([{ name: 'Queue.Next', lines: [3, 3], fit: 'exact' }]);
});
