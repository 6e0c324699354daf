import { expect, test } from 'vitest';
import { lines, usagesOf } from './support';

const PRICE = 'export function price(cents: number) {\n  return cents;\n}\n';

test('follows aliases, namespaces and re-exports', async () => {
  expect(
    await usagesOf('price.ts#price', {
      'price.ts': PRICE,
      'index.ts': lines("export { price as cost } from './price';", "export * as prices from './price';"),
      'a.ts': lines("import { cost as charge } from './index';", 'charge(1);'),
      'b.ts': lines(
        "import * as shop from './index';",
        'const all = [shop.prices.price];',
        'const text = `${shop.cost(2)}`;',
      ),
      'c.js': lines("const { price } = require('./price');", 'price(3);'),
    }),
  ).toEqual([
    'a.ts:1 import',
    'a.ts:2 call',
    'b.ts:2 reference',
    'b.ts:3 call',
    'c.js:1 import',
    'c.js:2 call',
    'index.ts:1 import',
  ]);
});

test('leaves out comments, strings, keys, locals and namesakes', async () => {
  expect(
    await usagesOf('price.ts#price', {
      'price.ts': PRICE,
      'other.ts': lines('function price() {}', 'price();'),
      'a.ts': lines(
        "import { price } from './price';",
        "const item = { price: 'price' }; // price",
        'item.price;',
        'function twice(price: number) {',
        '  return 2 * price;',
        '}',
        'export const last = item ? price : undefined;',
      ),
    }),
  ).toEqual(['a.ts:1 import', 'a.ts:7 reference']);
});

test('a method is resolved where the receiver is known, and marked where it is not', async () => {
  expect(
    await usagesOf('Cart.total', {
      'cart.py': lines(
        'class Cart:',
        '    def total(self):',
        '        return 1',
        '    def show(self):',
        '        return self.total()',
      ),
      'use.py': lines(
        'from cart import Cart',
        'class Gift(Cart):',
        '    def wrap(self):',
        '        return self.total()',
        'class Bill:',
        '    def total(self):',
        '        return self.total()',
        'mine = Cart()',
        'mine.total()',
        'unknown().total()',
      ),
    }),
  ).toEqual(['cart.py:5 call', 'use.py:4 call', 'use.py:9 call', 'use.py:10 call?']);
});

test('Python: through a package, a wildcard and a dotted import', async () => {
  expect(
    await usagesOf('shop.base.Base', {
      'shop/__init__.py': 'from .base import *\n',
      'shop/base.py': 'class Base:\n    pass\n',
      'a.py': lines(
        'import shop.base',
        'class A(shop.Base):',
        '    pass',
        'print(f"{shop.base.Base()}", Base=1)',
      ),
    }),
  ).toEqual(['a.py:2 extends', 'a.py:4 call']);
});

test('components in JSX and in Vue markup', async () => {
  expect(
    await usagesOf('Card', {
      'card.tsx': 'export default function Card() {\n  return <p />;\n}\n',
      'page.tsx': lines("import Tile from './card';", 'export const page = <Tile />;'),
    }),
  ).toEqual(['page.tsx:1 import', 'page.tsx:2 component']);
  expect(
    await usagesOf('UserCard', {
      'UserCard.vue': '<template><p /></template>\n',
      'App.vue': lines(
        '<template>',
        '<!-- <UserCard /> -->',
        '<user-card />',
        '</template>',
        '<script setup>',
        "import UserCard from './UserCard.vue'",
        '</script>',
      ),
      'Auto.vue': '<template><UserCard /></template>\n',
    }),
  ).toEqual(['App.vue:3 component', 'App.vue:6 import', 'Auto.vue:1 component?']);
});

test('Go: a method by its receiver, and not a function of a package', async () => {
  expect(
    await usagesOf('Cart.Add', {
      'go.mod': 'module shop\n',
      'cart/cart.go': 'package cart\ntype Cart struct{}\nfunc (c *Cart) Add() {}\n',
      'main.go': lines(
        'package main',
        'import "shop/cart"',
        'import "math/bits"',
        'func fill(own *cart.Cart) {',
        '\town.Add()',
        '\tbits.Add()',
        '}',
      ),
    }),
  ).toEqual(['main.go:5 call']);
});

test('Rust: a trait through pub use and a path', async () => {
  expect(
    await usagesOf('Priced', {
      'Cargo.toml': '[package]\nname = "shop"\n',
      'src/lib.rs': 'mod price;\nmod item;\npub use price::Priced;\n',
      'src/price.rs': 'pub trait Priced {}\n',
      'src/item.rs': 'struct Item;\nimpl crate::Priced for Item {}\n',
    }),
  ).toEqual(['src/item.rs:2 extends', 'src/lib.rs:3 import']);
});

test('C: a header and its body are one symbol', async () => {
  expect(
    await usagesOf('add', {
      'add.h': 'int add(int a);\n',
      'add.c': '#include "add.h"\nint add(int a) {\n  return a;\n}\n',
      'main.c': '#include "add.h"\nint main() {\n  return add(1);\n}\n',
    }),
  ).toEqual(['main.c:3 call']);
});

test('a line stands for the symbol around it', async () => {
  const files = { 'price.ts': `${PRICE}price(1);\n` };
  expect(await usagesOf('price.ts:2', files)).toEqual(['price.ts:4 call']);
  await expect(usagesOf('price.ts:4', files)).rejects.toThrow('No symbol is defined at price.ts:4.');
});

test('a misspelt symbol gets the nearest, and an ambiguous one the candidates', async () => {
  const files = { 'a.ts': PRICE, 'b.ts': PRICE };
  await expect(usagesOf('prise', files)).rejects.toThrow('Did you mean price?');
  await expect(usagesOf('price', files)).rejects.toThrow(
    '"price" names 2 symbols. Give one of:\n  a.ts#price  (function, line 1)\n  b.ts#price  (function, line 1)',
  );
});

test('an argument of a call that is named like a keyword is a use, and a parameter is not', async () => {
  expect(
    await usagesOf('report', {
      'a.ts': lines(
        'function report(error: unknown) {}',
        'load().catch(report);',
        'mock.fn(report);',
        'func(report);',
        'const alias = fn',
        'report(1);',
        'try {} catch (report) {}',
      ),
    }),
  ).toEqual(['a.ts:2 reference', 'a.ts:3 reference', 'a.ts:4 reference', 'a.ts:6 call']);
  expect(
    await usagesOf('Fault', {
      'Fault.java': 'class Fault extends Exception {}\n',
      'Till.java': lines('class Till {', '  void ring() {', '    try {} catch (Fault e) {}', '  }', '}'),
    }),
  ).toEqual(['Till.java:3 reference']);
});

test('Python: a submodule is an attribute of its package', async () => {
  expect(
    await usagesOf('brew', {
      'tea/__init__.py': 'import tea.pot.core\n',
      'tea/pot/__init__.py': '',
      'tea/pot/core.py': 'def brew():\n    return 1\n',
      'a.py': 'import tea\ntea.pot.core.brew()\ntea.pot.brew()\n',
      'b.py': 'import tea as t\nt.pot.core.brew()\n',
      'c.py': 'from tea import pot\npot.core.brew()\n',
    }),
  ).toEqual(['a.py:2 call', 'b.py:2 call', 'c.py:2 call']);
});

test("another package's name is no use, in the symbol's own file either", async () => {
  const files = {
    'stop.py': lines(
      'from os import abort as _abort',
      'import abort.now as now',
      'def abort():',
      '    _abort()',
    ),
    'main.py': 'from stop import abort\n',
    'stop.ts': lines('import {', '  abort as halt,', "} from 'process';", 'export function abort() {}'),
  };
  expect(await usagesOf('stop.py#abort', files)).toEqual(['main.py:1 import']);
  expect(await usagesOf('stop.ts#abort', files)).toEqual([]);
});
