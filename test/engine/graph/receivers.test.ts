import { expect, test } from 'vitest';
import { runOperation } from '../../../src/operations';
import { editOperations } from '../../../src/operations/edit';
import { graphOperations } from '../../../src/operations/graph';
import { lines, workspaceOf } from './support';

/** A line that ends in `yes` is a use, one that ends in `maybe` is a use with a mark, and no other is listed. */
async function expectUses(symbol, files) {
  const result = await runOperation(graphOperations.usages, workspaceOf(files), { symbol });
  const expected = Object.entries(files).flatMap(([path, text]) =>
    text.split('\n').flatMap((line, at) => {
      const word = /(?:\/\/|#) (yes|maybe)$/.exec(line)?.[1];
      return word ? `${path}:${at + 1}${word === 'maybe' ? '?' : ''}` : [];
    }),
  );
  const found = result.usages.map(({ path, line, isByName }) => `${path}:${line}${isByName ? '?' : ''}`);
  expect(found.sort()).toEqual(expected.sort());
  return result;
}

const BAG = lines(
  'export interface Holder { add(item: string): void }',
  'export class Bag implements Holder {',
  '  add(item: string) {}',
  '  self(): this { return this; }',
  '  fill() {',
  "    return { [1]: () => this.add('a') }; // yes",
  '  }',
  '}',
  'export class Box { add(item: string) {} }',
  'export const makeBag = () => new Bag();',
  'export default new Bag();',
);

test('TypeScript: parameters, fields, results, imports, generics and collections', async () => {
  await expectUses('Bag.add', {
    'bag.ts': BAG,
    'index.ts': "export * from './bag';\nexport { Bag as Sack } from './bag';\n",
    'use.ts': lines(
      "import shared, { Box, type Holder } from './bag';",
      "import * as all from './index';",
      "import { Sack, makeBag } from './index';",
      'class Shelf<T> { constructor(readonly top: T, private low: Sack) {}',
      "  stock() { this.low.add('a'); } // yes",
      '}',
      'export async function f(bag: Sack | null, box: Box, holder: Holder, later: Promise<Sack>) {',
      "  bag?.add('a'); // yes",
      "  box.add('a');",
      "  holder.add('a'); // yes",
      "  shared.add('a'); // yes",
      "  makeBag().self().add('a'); // yes",
      "  new all.Bag().add('a'); // yes",
      "  (await later).add('a'); // yes",
      "  new Set().add('a');",
      '  const { add } = makeBag(); // yes',
      '}',
      'export function g(bags: Sack[], byName: Map<string, Sack>, shelf: Shelf<Sack>, boxes: Shelf<Box>) {',
      "  bags.filter(Boolean).forEach((it) => it.add('a')); // yes",
      "  for (const [, bag] of byName) bag.add('a'); // yes",
      "  byName.get('a')!.add('a'); // yes",
      "  shelf.top.add('a'); // yes",
      "  boxes.top.add('a');",
      "  (shelf['top'] as Shelf<Sack>['top']).add('a'); // yes",
      '}',
      'let late;',
      'beforeEach(() => { late = new Box(); });',
      "it('is a box', () => late.add('a'));",
      'export function h(thing: unknown, bag: any) {',
      "  if (thing instanceof Sack) thing.add('a'); // yes",
      "  bag.add('a'); // maybe",
      '}',
    ),
  });
});

test('TypeScript: a callback takes its type from an overload that the grammar alone misreads', async () => {
  await expectUses('Bag.add', {
    'bag.ts': BAG,
    'app.ts': lines(
      "import type { Bag } from './bag'",
      'type Handler<out E> = (bag: Bag) => E',
      'interface Route {',
      '  <E>(handler: Handler<E>): void',
      '',
      '  // With a path.',
      '  <E>(path: string, ...handlers: Handler<E>[]): void',
      '}',
      'declare const app: { get: Route; use(options: { done: Handler<void> }): void }',
      "app.get('/', (c) => c.add('a')) // yes",
      "app.use({ done: (c) => c.add('a') }) // yes",
    ),
  });
});

test('a common name on an unknown value is counted, and a rename lists it', async () => {
  const files = {
    'bag.js': 'export class Bag {\n  add(item) {}\n  resolve() {}\n}\n',
    'use.js': lines('export const f = (seen) => seen.add(1);', 'Promise.resolve(1);'),
  };
  expect((await expectUses('Bag.add', files)).leftOut).toBe(1);
  expect((await expectUses('Bag.resolve', files)).leftOut).toBeUndefined();
  const input = { symbol: 'Bag.add', newName: 'put' };
  const plan = await runOperation(editOperations.renameSymbol, workspaceOf(files), input);
  expect(plan.unsure).toEqual([{ path: 'use.js', line: 1, reason: 'matched by name alone' }]);
});

test('Python: annotations, assignments, properties, fixtures and its own class body', async () => {
  await expectUses('Shelf.restock', {
    'shop/__init__.py': 'from .shelf import Shelf\n',
    'shop/shelf.py': lines(
      'import typing as t',
      "T = t.TypeVar('T')",
      'class Shelf:',
      '    def restock(self): ...',
      '    refill = restock  # yes',
      '    @classmethod',
      '    def make(cls): return cls()',
      '    def __enter__(self): return self',
      'class Crate:',
      '    def restock(self): ...',
      'class Store:',
      '    def __init__(self, spare: "list[Shelf] | None"):',
      '        self.crate, self.spare = Crate(), spare',
      '    @property',
      '    def first(self) -> t.Optional[Shelf]: ...',
      '    def find(self, kind: type[T]) -> T: ...',
    ),
    'use.py': lines(
      'import shop',
      'from shop.shelf import Crate, Store',
      'def fill(base: shop.Shelf, store: Store, by_name: dict[str, shop.Shelf], thing):',
      '    base.restock()  # yes',
      '    store.first.restock()  # yes',
      '    store.spare[0].restock()  # yes',
      '    store.crate.restock()',
      '    store.find(shop.Shelf).restock()  # yes',
      '    store.find(Crate).restock()',
      '    for name, it in by_name.items():',
      '        it.restock()  # yes',
      '    with shop.Shelf.make() as entered:',
      '        entered.restock()  # yes',
      '    thing.restock()  # maybe',
      '    thing = Crate()',
      '    thing.restock()',
    ),
    'tests/conftest.py': 'import pytest, shop\n@pytest.fixture\ndef made():\n    yield shop.Shelf()\n',
    'tests/test_it.py': lines('def test_it(made):', '    made.restock()  # yes'),
  });
});

test('Python: a call of the base is set apart, unless it cannot run the override', async () => {
  const { throughBase } = await expectUses('Card.pay', {
    'pay.py': lines(
      'class Means:',
      '    def pay(self): ...',
      'class Card(Means):',
      '    def pay(self): return super().pay()',
      'class Cash(Means): ...',
      'def settle(means: Means, cash: Cash, card: Card):',
      '    means.pay()',
      '    cash.pay()',
      '    card.pay()  # yes',
    ),
  });
  expect(throughBase.map(({ line }) => line)).toEqual([7]);
});

test('Go: fields, results, ranges, embedding and interfaces, across files', async () => {
  await expectUses('Cart.Total', {
    'go.mod': 'module shop\n',
    'cart/cart.go': 'package cart\n\ntype Cart struct{}\n\nfunc New() (*Cart, error) { return nil, nil }\n',
    'cart/total.go': 'package cart\n\nfunc (c *Cart) Total() int { return 0 }\n',
    'main.go': lines(
      'package main',
      'import ("shop/cart"; "other/lib")',
      'type Order struct { *cart.Cart; past map[string]*cart.Cart }',
      'type Bill struct{}',
      'func (b Bill) Total() int { return 0 }',
      'type Priced interface { Total() int }',
      'type Taxed interface { Total() int; Tax() int }',
      'type Dated interface { Total(year int) int }',
      'func f(o Order, b Bill, p Priced, t Taxed, d Dated, l lib.List, x any) {',
      '\tc, _ := cart.New()',
      '\tc.Total() // yes',
      '\to.Total() // yes',
      '\tfor _, old := range o.past { old.Total() } // yes',
      '\tp.Total() // yes',
      '\tb.Total()',
      '\tt.Total()',
      '\td.Total(1)',
      '\tl.Total()',
      '\tswitch v := x.(type) {',
      '\tcase *cart.Cart: v.Total() // yes',
      '\tcase Bill: v.Total()',
      '\t}',
      '}',
    ),
  });
});

test('types and imports that go in circles come to an end', async () => {
  await expectUses('Bag.pack', {
    'bag.ts': 'export class Bag {\n  pack() {}\n}\n',
    'a.ts': "export * from './b';\nexport class A extends B {}\nimport { B } from './b';\n",
    'b.ts': lines(
      "import { A, none } from './a';",
      "export * from './a';",
      'export class B extends A {}',
      'type Loop = Loop[] | Loop;',
      'const f = () => g(), g = () => f();',
      'export const h = (b: B) => b.pack();',
      'export const i = (loop: Loop) => f().pack(); // maybe',
    ),
  });
});
