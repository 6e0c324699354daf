import { describe, expect, test } from 'vitest';
import { runOperation } from '../../../src/operations';
import { graphOperations } from '../../../src/operations/graph';
import { edit } from '../edits/support';
import { lines, workspaceOf } from './support';

/** Each line that uses `total` ends in `USE`, or in `USE?` where only its name shows that. */
const FILES = {
  'shop/Cart.java': lines(
    'package shop;',
    'public class Cart {',
    '  private int total;',
    '  Cart(int total) {',
    '    this.total = total; // USE',
    '    log(total);',
    '  }',
    '  int price() {',
    '    if (count > total) return total; // USE',
    '    for (int total : all) log(total);',
    '    return 0;',
    '  }',
    '  void reset() {',
    '    total = 0; // USE',
    '    all.forEach((at, total) -> log(total));',
    '  }',
    '  static class Line {',
    '    long total;',
    '    long cost() { return total; }',
    '  }',
    '}',
  ),
  'shop/Shelf.java': lines(
    'package shop;',
    'import static shop.Cart.*;',
    'class Shelf extends Rack {',
    '  int inherited() { return total; } // USE?',
    '  int given(int total) { return total; }',
    '  Cart bill() { return null; }',
    '  int billed(Bill bill) { return bill.total; } // USE?',
    '}',
  ),
  'Till.cs': lines(
    'public class Till {',
    '  public int total { get; set; }',
    '  int Price() => Taxed(total); // USE',
    '  Till Copy() => new Till { total = 1 }; // USE',
    '  Till Other() => new() { total = 1 }; // USE?',
    '  Bill Print() => new Bill { total = 1 };',
    '  void Pay() { Charge(total: 1); }',
    '}',
  ),
  'Bag.kt': lines(
    'class Bag(val total: Int) {',
    '  fun price() = total * 2 // USE',
    '  fun each() = all.map { total -> total }',
    '}',
    'fun make() = Bag(total = 1) // USE?',
  ),
  'box.rs': lines(
    'pub struct Crate {',
    '    total: i32,',
    '}',
    'impl Crate {',
    '    fn new() -> Self {',
    '        Self { total: 0 } // USE',
    '    }',
    '}',
    'fn make(total: i32) -> Crate {',
    '    let bill = Bill { total: 1 };',
    '    Crate { total } // USE',
    '}',
  ),
  'sum.ts': lines(
    'interface Sum { total: number }',
    'const total = 1;',
    'const sum: Sum={total}; // USE',
    'const other = { total };',
    'function most({ total: top = 2 }: Sum) {} // USE',
    'function least({ total = 2 }: Sum) {} // USE',
  ),
  'row.py': lines(
    '@dataclass',
    'class Row:',
    '    total: int',
    'def make(total) -> Row:',
    '    return Row(total=total)  # USE',
    'make(total=1)',
    'class Wide(Row):',
    '    def __init__(self, total): ...',
    'Wide(total=1)',
    'class Wider(Wide):',
    '    def __init__(self, **rest): ...',
    'Wider(total=1)',
    'class Purse:',
    '    def __init__(self, **given):',
    '        self.total = given["total"]',
    'Purse(total=1)',
  ),
};

describe('a field', () => {
  const run = (name, input) => runOperation(graphOperations[name], workspaceOf(FILES), input);

  test.each([
    ['.java', 'Cart'],
    ['Till.cs', 'Till'],
    ['Bag.kt', 'Bag'],
    ['box.rs', 'Crate'],
    ['sum.ts', 'Sum'],
    ['row.py', 'Row'],
  ])('is found with no receiver in %s, and no local is taken for it', async (ending, owner) => {
    const expected = Object.entries(FILES)
      .filter(([path]) => path.endsWith(ending))
      .flatMap(([path, file]) =>
        file
          .split('\n')
          .flatMap((text, at) => (/USE\??$/.test(text) ? `${path}:${at + 1}${text.split('USE')[1]}` : [])),
      );
    const { usages } = await run('usages', { symbol: `${owner}.total` });
    expect(
      usages
        .filter(({ path }) => path.endsWith(ending))
        .map((it) => `${it.path}:${it.line}${it.isByName ? '?' : ''}`),
    ).toEqual(expected);
  });

  test.each([
    ['Purse', ['self.amount = given["total"]'], 'row.py:16'],
    ['Crate', ['amount: i32,', 'Self { amount: 0 } // USE'], 'box.rs:11'],
    [
      'Sum',
      ['interface Sum { amount: number }', 'function most({ amount: top = 2 }: Sum) {} // USE'],
      'sum.ts:3',
    ],
  ])('of %s is renamed only where no variable goes with it', async (owner, added, left) => {
    const input = { symbol: `${owner}.total`, newName: 'amount' };
    const { diff, unsure } = await edit(workspaceOf(FILES), 'renameSymbol', input);
    expect(diff.match(/^\+(?!\+\+).*/gm).map((line) => line.slice(1).trim())).toEqual(added);
    expect(unsure.map(({ path, line }) => `${path}:${line}`)).toContain(left);
  });
});

test('a constructor is not renamed without its class', async () => {
  const renaming = edit(workspaceOf(FILES), 'renameSymbol', { symbol: 'Cart.Cart', newName: 'Basket' });
  await expect(renaming).rejects.toThrow('Rename Cart itself.');
});

test.each(['amount', '#amount'])('a private field stays private as %s', async (newName) => {
  const files = { 'a.ts': lines('class Cart {', '  #total = 0;', '  total() { return this.#total; }', '}') };
  const { diff } = await edit(workspaceOf(files), 'renameSymbol', { symbol: 'Cart.#total', newName });
  expect(diff.match(/^\+ .*/gm)).toEqual(['+  #amount = 0;', '+  total() { return this.#amount; }']);
});

test('a private field is not its public namesake', async () => {
  const files = {
    'a.ts': lines('class Cart {', '  #total = 0;', '  total() {', '    return this.#total;', '  }', '}'),
  };
  const { diff } = await edit(workspaceOf(files), 'renameSymbol', { symbol: 'Cart.total', newName: 'sum' });
  expect(diff.match(/^\+ .*/gm)).toEqual(['+  sum() {']);
});
