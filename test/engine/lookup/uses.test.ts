import { expect, test } from 'vitest';
import { ask, TOKEN } from '../../support/ask';
import { makeFolder } from '../../support/folders';
import { open } from '../../support/workspaces';

const FILES = {
  'app.py': [
    'class Cart:',
    '    def fill(self, config):',
    '        self.goods = config["IS_SPLIT"], config["pool_size"], config["TIME_OUT"]',
    '        return self.goods, config["IS_SPLIT_TWICE"]',
    'def levy(): pass',
    'def ring():',
    '    levy()',
    '    levy()',
    '    return levy()',
    `login("${TOKEN}")`,
  ].join('\n'),
  'settings.py': 'TIME_OUT = 3\n',
  'dev.yaml': 'pool_size: 1\n',
  'live.yaml': 'pool_size: 9\n',
  'docs/a.md': 'Set `IS_SPLIT`.\n',
};
const usesOf = (symbol: string) => ask(open(makeFolder(FILES)), 'usages', { symbol });

test.each([
  ['IS_SPLIT', 'app.py:3 docs/a.md:1'],
  ['pool_size', 'app.py:3 dev.yaml:1 live.yaml:1'],
  ['dev.yaml#pool_size', 'app.py:3 dev.yaml:1 live.yaml:1'],
  ['TIME_OUT', 'app.py:3 settings.py:1'],
  ['Set `IS', 'docs/a.md:1'],
])('%s is found by exact text, which the result says', async (symbol, places) => {
  const result = await usesOf(symbol);
  expect(result.usages.map(({ path, line }) => `${path}:${line}`).join(' ')).toBe(places);
  expect(result.symbol.name).toBe(symbol.replace(/.*#/, ''));
  expect(result.text).toContain('by exact text');
});

test('a field is found under the name of its class', async () => {
  expect((await usesOf('Cart.goods')).usages.at(-1)).toMatchObject({ line: 4, symbol: 'Cart.fill' });
});

test.each(['IS_SPL', 'Cart.levy', TOKEN])('%s has no hit, and is an error', async (symbol) => {
  await expect(usesOf(symbol)).rejects.toThrow('No symbol');
});

test('the text names a caller once, and gives equal lines one row', async () => {
  expect((await usesOf('levy')).text).toBe(
    'levy app.py:5, 3 usages\napp.py\n7,8 ring:levy()\n9:return levy()\n',
  );
});
