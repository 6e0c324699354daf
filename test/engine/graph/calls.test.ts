import { expect, test } from 'vitest';
import { runOperation } from '../../../src/operations';
import { graphOperations } from '../../../src/operations/graph';
import { lines, workspaceOf } from './support';

const SHOP = {
  'route.py': lines('from till import Till', '', 'def post_close():', '    return Till().close_day()'),
  'till.py': lines(
    'from books import Books, write_entry',
    '',
    'class Till:',
    '    def __init__(self):',
    '        self.books = Books()',
    '    def close_day(self):',
    '        return write_entry(4417)',
    '    def audit(self, clerk):',
    '        self.books.check()',
    '        clerk.sign_off()',
    '        return map(write_entry, [])',
  ),
  'books.py': lines(
    'def write_entry(amount):',
    '    return amount',
    'class Books:',
    '    def check(self): ...',
    'class Ledger(Books):',
    '    def check(self): ...',
    'class Clerk:',
    '    def sign_off(self): ...',
  ),
  'tests/test_route.py': lines('from route import post_close', 'def test_close():', '    post_close()'),
  'tests/test_till.py': lines('from till import Till', 'def test_audit():', '    Till().audit(None)'),
};

async function ask(operation, input, files = SHOP) {
  const result = await runOperation(operation, workspaceOf(files), input);
  return { ...result, text: operation.text(result) };
}

const summary = (links) =>
  links.map(({ name, calls }) => `${name} ${calls.map((it) => `${it.line} ${it.kind}`)}`);

test('a path has each link with its body', async () => {
  expect((await ask(graphOperations.calls, { symbol: 'post_close', to: 'write_entry' })).text).toBe(
    lines(
      'route.py:3-4  post_close',
      'def post_close():',
      '    return Till().close_day()',
      'till.py:6-7  Till.close_day',
      '    def close_day(self):',
      '        return write_entry(4417)',
      'books.py:1-2  write_entry',
      'def write_entry(amount):',
      '    return amount',
    ),
  );
});

test('a long link has only its calling line, and a missing path is said to be missing', async () => {
  const filler = Array.from({ length: 200 }, (_, at) => `  const v${at} = ${at};`);
  const files = {
    'a.ts': lines(
      'export function outer() {',
      ...filler,
      '  [1].forEach(() => inner());',
      '}',
      'function inner() {}',
    ),
  };
  expect((await ask(graphOperations.calls, { symbol: 'outer', to: 'inner' }, files)).text).toBe(
    lines(
      'a.ts:1-203  outer',
      ' 202: [1].forEach(() => inner());',
      'a.ts:204-204  inner',
      'function inner() {}',
    ),
  );
  const back = await ask(graphOperations.calls, { symbol: 'inner', to: 'outer' }, files);
  expect([back.path, back.text]).toEqual([[], expect.stringContaining('No path was found from inner')]);
});

test('callers and callees mark each step that only the running program decides', async () => {
  const audit = await ask(graphOperations.calls, { symbol: 'Till.audit' });
  expect(summary(audit.callers)).toEqual(['test_audit 3 call']);
  expect(summary(audit.callees)).toEqual([
    'Books.check 9 call',
    'Ledger.check 9 override',
    'write_entry 11 passed',
    'Clerk.sign_off 10 by-name',
  ]);
  expect(audit.text).toContain(' 10?: clerk.sign_off()');
  const { path } = await ask(graphOperations.calls, { symbol: 'test_audit', to: 'Ledger.check' });
  expect(summary(path)).toEqual(['test_audit 3 call', 'Till.audit 9 override', 'Ledger.check ']);
});

test('making an object calls its constructor', async () => {
  const { callers, callees } = await ask(graphOperations.calls, { symbol: 'Till.__init__' });
  expect(summary(callers)).toEqual(['post_close 4 call', 'test_audit 3 call']);
  expect(summary(callees)).toEqual(['Books 5 call']);
});

test('the impact of a method follows calls, and not imports', async () => {
  const near = await ask(graphOperations.impact, { file: 'Till.close_day' });
  expect(near.files.map(({ path }) => path)).toEqual(['route.py']);
  expect(near.tests.map(({ chain }) => chain)).toEqual([['till.py', 'route.py', 'tests/test_route.py']]);
  // With no test in reach, the nearest one is still given.
  const { tests } = await ask(graphOperations.impact, { file: 'Till.close_day', depth: 1 });
  expect(tests.map(({ path, depth }) => [path, depth])).toEqual([['tests/test_route.py', 2]]);
});

test('a symbol is explained by its source, callers, callees and tests', async () => {
  expect((await ask(graphOperations.explain, { path: 'Till.close_day' })).text).toBe(
    lines(
      'till.py:6-7  Till.close_day',
      '    def close_day(self):',
      '        return write_entry(4417)',
      'Callers (1):',
      'route.py:3-4  post_close',
      ' 4: return Till().close_day()',
      'Callees (1):',
      '  books.py:1-2  write_entry',
      'Tests (1):',
      '  tests/test_route.py',
    ),
  );
});

test('Ruby calls a method with no brackets, and its constructor by `new`', async () => {
  const files = {
    'cart.rb': lines('class Cart', '  def initialize; end', '  def empty?; end', '  def price; end', 'end'),
    'run.rb': lines(
      'def run',
      '  cart = Cart.new',
      '  cart.empty?',
      '  [cart].map(&:price)',
      'end',
      "require_relative 'cart'",
    ),
  };
  expect(summary((await ask(graphOperations.calls, { symbol: 'run' }, files)).callees)).toEqual([
    'Cart.initialize 2 call',
    'Cart.empty? 3 call',
    'Cart.price 4 by-name',
  ]);
});

test('each overload has its callees, and a type on the line hides no call', async () => {
  const files = {
    'Till.java': lines(
      'class Till {',
      '  Till() {}',
      '  void open() {',
      '    Till till = new Till();',
      '  }',
      '  void open(int at) {}',
      '}',
    ),
  };
  const { callees } = await ask(graphOperations.calls, { symbol: 'Till.java::Till::open' }, files);
  expect(summary(callees)).toEqual(['Till.Till 4 call']);
});

test('the name of a Go package is no caller', async () => {
  const files = { 'main.go': lines('package main', 'func main() {}') };
  expect((await ask(graphOperations.calls, { symbol: 'main.go:main' }, files)).callers).toEqual([]);
});

test('a search that ends early says so', async () => {
  const chain = Array.from({ length: 200 }, (_, at) => `def step${at}():\n    step${at + 1}()\n`);
  const files = { 'steps.py': `${chain.join('')}def step200(): ...\n` };
  const far = await ask(graphOperations.calls, { symbol: 'step0', to: 'step200' }, files);
  expect(far).toMatchObject({ path: [], isCutShort: true, text: expect.stringContaining('No short path') });
  const near = await ask(graphOperations.calls, { symbol: 'step190', to: 'step200' }, files);
  expect([near.path.length, near.isCutShort]).toEqual([11, false]);
  const impact = await ask(graphOperations.impact, { file: 'step200' }, files);
  expect(impact).toMatchObject({ isCutShort: true, text: expect.stringContaining('Not every caller') });
});
