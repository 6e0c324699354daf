import { describe, expect, test } from 'vitest';
import { TOKEN } from '../../support/ask';
import { makeFolder } from '../../support/folders';
import { open } from '../../support/workspaces';
import { apply, edit, textAt } from './support';

const ADD = '    def add(self, item):\n        self.items.append(item)\n';
const TOTAL = '    @cached\n    def total(self):\n        return sum(self.items)\n';
const CART = `class Cart:\n${ADD}\n${TOTAL}\n\ndef empty():\n    return Cart()\n`;

test.each([
  [
    'replaceSymbol',
    { symbol: 'Cart.total', code: 'def total(self):\r\n    return 0' },
    CART.replace(TOTAL, '    def total(self):\n        return 0\n'),
  ],
  [
    'insertCode',
    { symbol: 'Cart.add', code: 'def clear(self):\n    pass\n' },
    CART.replace(ADD, `${ADD}\n    def clear(self):\n        pass\n`),
  ],
  [
    'insertCode',
    { symbol: 'empty', code: 'FREE = 0', before: true },
    CART.replace('def empty', 'FREE = 0\n\n\ndef empty'),
  ],
  [
    'insertCode',
    { symbol: 'Cart.add', code: 'def sql(self):\n    """Doc.\n    More."""\n    return """a\nb"""' },
    CART.replace(
      ADD,
      `${ADD}\n    def sql(self):\n        """Doc.\n        More."""\n        return """a\nb"""\n`,
    ),
  ],
  ['removeSymbol', { symbol: 'Cart.add' }, CART.replace(`${ADD}\n`, '')],
  ['removeSymbol', { symbol: 'Cart.total' }, CART.replace(`\n${TOTAL}`, '')],
  ['removeSymbol', { symbol: 'empty' }, `class Cart:\n${ADD}\n${TOTAL}`],
])('%s %j', async (name, input, expected) => {
  const root = makeFolder({ 'cart.py': CART });
  const workspace = open(root);
  const { id } = await edit(workspace, name, input);
  expect(textAt(root, 'cart.py')).toBe(CART);
  await edit(workspace, 'applyEdit', { id });
  expect(textAt(root, 'cart.py')).toBe(expected);
});

test.each([
  ['cart.py', CART, 'replaceSymbol', { symbol: 'empty', code: 'def empty(:\n    pass' }, 'cart.py:10'],
  [
    'one.py',
    'class One:\n    def only(self):\n        pass\n',
    'removeSymbol',
    { symbol: 'only' },
    'one.py:',
  ],
  [
    'a.ts',
    'export function a() {\n  return 1;\n}\n',
    'replaceSymbol',
    { symbol: 'a', code: 'export function a() {' },
    'a.ts:',
  ],
  [
    'b.py',
    'def b():\n    pass\n',
    'replaceSymbol',
    { symbol: 'b', code: 'def b():\n    x = 1\n        y = 2' },
    'b.py:3',
  ],
])('a new syntax error in %s is shown, and not applied', async (path, text, name, input, place) => {
  const root = makeFolder({ [path]: text });
  const workspace = open(root);
  const { id, refusal } = await edit(workspace, name, input);
  expect(refusal).toContain(place);
  await expect(edit(workspace, 'applyEdit', { id })).rejects.toThrow('syntax error');
  expect(textAt(root, path)).toBe(text);
});

test('an error that was there stops no edit', async () => {
  const root = makeFolder({ 'cart.py': `${CART}\n\ndef broken(:\n    pass\n` });
  await apply(open(root), 'removeSymbol', { symbol: 'Cart.add' });
  expect(textAt(root, 'cart.py')).not.toContain('append');
});

test.each([
  'function first() {} function second() {}',
  'export const first = 1; export const second = 2;',
  'export const first = 1, second = 2;',
  'class Pair { first() {} }',
])('a symbol that shares the line %j is refused', async (line) => {
  const workspace = open(makeFolder({ 'a.js': `${line}\n` }));
  await expect(edit(workspace, 'removeSymbol', { symbol: 'first' })).rejects.toThrow('shares a line');
});

test('a secret is not shown in the diff, and not lost to its marker', async () => {
  const root = makeFolder({ 'a.py': `def login():\n    key = "${TOKEN}"\n    return key\n` });
  const workspace = open(root);
  const code = (line) => `def login():\n    ${line} = "[REDACTED GitHub token]"\n    return use(key)`;
  await expect(edit(workspace, 'replaceSymbol', { symbol: 'login', code: code('other') })).rejects.toThrow(
    'in place of a secret',
  );
  const { diff } = await apply(workspace, 'replaceSymbol', { symbol: 'login', code: code('key') });
  expect(diff).not.toContain(TOKEN);
  expect(textAt(root, 'a.py')).toBe(`def login():\n    key = "${TOKEN}"\n    return use(key)\n`);
});

describe('a rename', () => {
  const doubtsOf = ({ unsure }) => unsure.map(({ path, line, reason }) => `${path}:${line} ${reason}`);

  test('follows imports, and leaves aliases, namesakes, keys and text', async () => {
    const files = {
      'tax.ts': '/** The levy. */\nexport function levy(net: number) {\n  return net;\n}\n',
      'index.ts': "export { levy } from './tax';\n",
      'till.ts':
        "import { levy } from './index';\nexport const both = levy(1) + levy(2);\nexport const api = { levy };\nexport const text = `${levy(3)} levy`;\n",
      'alias.ts': "import { levy as duty } from './tax';\nexport const one = duty(1);\n",
      'other.ts': 'function levy() {}\nlevy();\n',
    };
    const root = makeFolder(files);
    const plan = await apply(open(root), 'renameSymbol', { symbol: 'tax.ts#levy', newName: 'vat' });
    expect(Object.fromEntries(Object.keys(files).map((path) => [path, textAt(root, path)]))).toEqual({
      'tax.ts': '/** The levy. */\nexport function vat(net: number) {\n  return net;\n}\n',
      'index.ts': "export { vat } from './tax';\n",
      'till.ts':
        "import { vat } from './index';\nexport const both = vat(1) + vat(2);\nexport const api = { levy };\nexport const text = `${vat(3)} levy`;\n",
      'alias.ts': "import { vat as duty } from './tax';\nexport const one = duty(1);\n",
      'other.ts': files['other.ts'],
    });
    expect(doubtsOf(plan)).toEqual([
      'tax.ts:1 in a string or a comment',
      'till.ts:3 a shorthand property',
      'till.ts:4 in a string or a comment',
    ]);
  });

  test('of a method lists the calls that it cannot prove, and the overrides', async () => {
    const root = makeFolder({
      'cart.py':
        'class Cart:\n    def total(self):\n        return 1\n\n    def show(self):\n        return self.total()\n',
      'till.py':
        'from cart import Cart\n\n\nclass Gift(Cart):\n    def total(self):\n        return 0\n\n\ndef ring(thing):\n    return thing.total()\n',
    });
    const plan = await apply(open(root), 'renameSymbol', { symbol: 'Cart.total', newName: 'amount' });
    expect(textAt(root, 'cart.py').match(/amount/g)).toHaveLength(2);
    expect(plan.files).toEqual(['cart.py']);
    expect(doubtsOf(plan)).toEqual([
      'till.py:10 matched by name alone',
      'till.py:5 a definition of the same name',
    ]);
  });

  test('of a Go type leaves its method of that name, and one through a namespace lists what it cannot follow', async () => {
    const root = makeFolder({
      'errors.go': 'package a\n\ntype Error struct{}\n\nfunc (e Error) Error() string {\n\treturn ""\n}\n',
      'tax.ts': 'export const levy = 1;\n',
      'till.ts': "import * as tax from './tax';\nconst { levy } = tax;\n",
    });
    await apply(open(root), 'renameSymbol', { symbol: 'errors.go:3', newName: 'Fault' });
    expect(textAt(root, 'errors.go')).toContain('type Fault struct{}\n\nfunc (e Fault) Error() string');
    await apply(open(root), 'renameSymbol', { symbol: 'errors.go:5', newName: 'Message' });
    expect(textAt(root, 'errors.go')).toContain('func (e Fault) Message() string');
    expect(
      doubtsOf(await edit(open(root), 'renameSymbol', { symbol: 'tax.ts#levy', newName: 'vat' })),
    ).toEqual(['till.ts:2 matched by name alone']);
  });

  test('leaves a module of the same name, and refuses a name that is taken or is none', async () => {
    const root = makeFolder({
      'levy.py': 'def levy():\n    pass\n',
      'till.py': 'from levy import levy\n\nnet = levy()\n',
    });
    const rename = (newName) => apply(open(root), 'renameSymbol', { symbol: 'levy', newName });
    await expect(rename('net')).rejects.toThrow('net already means something at till.py:3');
    await expect(rename('a b')).rejects.toThrow('not a plain name');
    await expect(rename('class')).rejects.toThrow('is a keyword');
    await rename('vat');
    expect(textAt(root, 'till.py')).toBe('from levy import vat\n\nnet = vat()\n');
  });
});
