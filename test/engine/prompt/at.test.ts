import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { promptInEditor } from '../../../src/operations/editor';
import { TOKEN } from '../../support/ask';
import { pith } from '../../support/cli';
import { makeFolder, makeRepository, writeFiles } from '../../support/folders';
import { shownText } from '../../support/read-prompt';
import { UNSURE_TASK, WORKSHOP } from '../../support/workshop';
import { open, promptFor } from '../../support/workspaces';

const decoys = Array.from({ length: 30 }, (_, n) => [
  `src/fix${n}.ts`,
  `/** Explains this fix, and writes tests. */\nexport function fixThis${n}() {\n  return ${n};\n}\n`,
]);
const padding = (name) =>
  `export function ${name}() {\n${'  console.log("some words that take a good many tokens");\n'.repeat(12)}}\n\n`;
const root = makeFolder({
  ...Object.fromEntries(decoys),
  '.env': 'SECRET_WORD=swordfish\n',
  'src/tax.ts': `export function taxOf(net: number) {\n  return net * 0.19;\n}\n\n${padding('unrelatedToTax')}`,
  'legacy/levies.ts': 'export function taxOf(net: number) {\n  return net * 0.16;\n}\n',
  'src/rates.ts': `${padding('before')}export interface ExchangeRate {\n  perEuro: number;\n}\n`,
  'src/cart.ts': `import { taxOf } from './tax';\n\nexport function gross(net: number) {\n  return net + taxOf(net);\n}\n\n${['a', 'b', 'c', 'd'].map((it) => padding(`other_${it}`)).join('')}export const last = convert(1);\n`,
  'src/till.ts': `import { gross } from './cart';\n\n${padding('opening')}export const due = gross(5);\n`,
  'src/cart.test.ts': "import { gross } from './cart';\ntest('gross', () => expect(gross(100)).toBe(119));\n",
});
const GROSS = 'net + taxOf(net)';
const at = (task, place) => promptFor(open(root), task, { at: place });
const inEditor = (draft, editor = {}) =>
  promptInEditor(open(root), { task: 'fix this', ...draft }, { edited: [], ...editor });

describe('a task that points', () => {
  test.each([
    'fix this',
    '',
    '为什么这里报错',
    'warum stürzt das ab',
    'arregla esto por favor',
    'add null checks here',
  ])('"%s" gets the selection, what it calls and its test, and no filler', async (task) => {
    const { prompt, files, understood } = await at(task, 'src/cart.ts:3-5');
    for (const text of [GROSS, 'net * 0.19', 'toBe(119)']) expect(prompt).toContain(text);
    expect(prompt).not.toMatch(/fixThis|net \* 0\.16|unrelatedToTax|other_c/);
    expect(files[0].reasons[0]).toBe('your selection');
    expect(understood.at).toEqual({
      path: 'src/cart.ts',
      lines: [3, 5],
      symbol: 'gross',
      errors: 0,
      isSubject: true,
    });
  });

  test('at a cursor is about the function around it', async () => {
    expect((await at('explain this', 'src/cart.ts:4')).understood.at.lines).toEqual([3, 5]);
  });

  test('gets the callers where its kind needs them', async () => {
    expect((await at('fix this', 'src/cart.ts:3-5')).prompt).toContain('due = gross(5)');
    expect((await at('document this', 'src/cart.ts:3-5')).prompt).not.toContain('due = gross(5)');
  });

  test.each(['src/cart.ts', 'src/cart.ts:4'])(
    'at "this file", from %s, gets all of it and its tests',
    async (place) => {
      const { prompt, files } = await at('write tests for this file', place);
      expect(files.find(({ path }) => path === 'src/cart.ts').detail).toBe('full');
      expect(prompt).toContain('toBe(119)');
      expect(prompt).not.toContain('fixThis');
    },
  );

  test('and names other code gets both', async () => {
    const { prompt } = await at('make this return an ExchangeRate', 'src/cart.ts:3-5');
    expect(prompt).toContain(GROSS);
    expect(prompt).toContain('perEuro: number');
  });
});

test.each(['src/cart.ts:4', 'src/cart.ts:3-5', 'src/cart.ts'])(
  'a task that names other code is not dragged to %s',
  async (place) => {
    const task = 'rename fixThis7 to seven';
    const { prompt, understood } = await at(task, place);
    expect(prompt).toBe((await promptFor(open(root), task)).prompt);
    expect(understood.at.isSubject).toBe(false);
  },
);

describe('a task is not taken for the open file when it', () => {
  const files = {
    'cart.py': 'def total(items):\n    return sum(items)\n',
    'auth.py': 'def logout(session):\n    return redirect(session.home)\n',
    'INSTALL.md': '# Installation guide\n\nMention your package manager.\n',
  };
  const atCart = (folder, task) => promptFor(open(folder), task, { at: 'cart.py:2' });

  test('reviews the work in hand', async () => {
    const repository = makeRepository(files);
    writeFiles(repository, { 'auth.py': files['auth.py'].replace('home', 'start') });
    expect((await atCart(repository, 'review my changes')).prompt).toContain(
      '+    return redirect(session.start)',
    );
  });

  test('is about a document', async () => {
    const { prompt, understood } = await atCart(
      makeFolder(files),
      'mention homebrew in the installation guide',
    );
    expect([prompt.includes('package manager'), understood.at.isSubject]).toEqual([true, false]);
  });

  test('says "this" in passing', async () => {
    const { files: shown } = await atCart(
      makeFolder(files),
      'fix the logout redirect so that this session is cleared',
    );
    expect(shown.find(({ path }) => path === 'auth.py').score).toBeGreaterThan(0.2);
  });
});

test.each([{ exclude: ['src'] }, { within: 'legacy' }])(
  'a place that %j rules out is none',
  async (steering) => {
    const { prompt, understood } = await promptFor(open(root), 'fix this', {
      at: 'src/cart.ts:3-5',
      ...steering,
    });
    expect([prompt, understood.at]).toEqual(['fix this', undefined]);
  },
);

test('words that fit many files alike are taken to mean the code at the cursor', async () => {
  const workspace = open(makeFolder(WORKSHOP));
  const promptAt = async (at?: string) =>
    (await promptFor(workspace, UNSURE_TASK, { at, budget: 1500 })).prompt;
  expect(await promptAt()).not.toContain('def store_wedge');
  expect(await promptAt('shop/wedge.py:60')).toContain('def store_wedge');
});

describe('a place that is not indexed', () => {
  test('is an error that says why', async () => {
    await expect(at('fix this', '.env:1')).rejects.toThrow('holds secrets');
    await expect(at('fix this', 'src/cart.ts:900')).rejects.toThrow('past the end');
    await expect(at('fix this', 'src')).rejects.toThrow('is not one file');
  });

  test('stays out of an editor’s prompt', async () => {
    const { prompt, understood } = await inEditor({ at: `${join(root, '.env')}:1-1` });
    expect([prompt, understood.at]).toEqual(['fix this', undefined]);
  });
});

describe('an editor’s', () => {
  const cart = join(root, 'src/cart.ts');
  const error = {
    path: cart,
    line: 67,
    severity: 'error',
    message: "Argument of type 'number' is not assignable to 'ExchangeRate'.",
  };

  test('errors bring their lines, their message and the definitions that they name', async () => {
    const { prompt } = await inEditor({ task: 'fix these errors', at: `${cart}:4` }, { errors: [error] });
    for (const text of ['last = convert(1)', 'perEuro: number', 'src/cart.ts:67: error: Argument'])
      expect(prompt).toContain(text);
  });

  test('errors outside the selection do not', async () => {
    expect((await inEditor({ at: `${cart}:3-5` }, { errors: [error] })).prompt).not.toMatch(
      /convert|ExchangeRate/,
    );
  });

  test('language server decides which definition is meant, and who uses the place', async () => {
    const definitions = [
      { path: join(root, 'legacy/levies.ts'), lines: [1, 1] },
      { path: '/elsewhere/lib.d.ts', lines: [1, 1] },
    ];
    const users = [{ path: join(root, 'src/fix3.ts'), lines: [3, 3] }];
    const { prompt } = await inEditor({ at: `${cart}:3-5` }, { definitions, users });
    expect(prompt).toContain('net * 0.16');
    expect(prompt).not.toContain('net * 0.19');
    expect(shownText(prompt, 'src/fix3.ts')).toContain('return 3;');
  });

  test('output leads to the code, and goes in redacted and cut to its end, beside the task', async () => {
    const noise = Array.from({ length: 3000 }, (_, n) => `step number ${n} passed\n`).join('');
    const text = `${noise}using \x1b[31m${TOKEN}\x1b[0m\r\nRangeError: too much\r\n    at taxOf (${join(root, 'src/tax.ts')}:2:3)\r\n`;
    const { prompt, extras, redactions } = await inEditor(
      { task: '' },
      { output: { command: `deploy --token ${TOKEN}`, text } },
    );
    expect(prompt).toContain('net * 0.19');
    expect(prompt).toMatch(
      /Output of deploy --token \[REDACTED[^]*earlier lines\][^]*RangeError: too much\n/,
    );
    expect(prompt).not.toMatch(new RegExp(`${TOKEN}|step number 5 `));
    expect(redactions).toHaveLength(1);
    expect(extras.find(({ kind }) => kind === 'output').tokens).toBeLessThanOrEqual(2400);
  });

  test('unticking lowers the total by what was unticked, and moves nothing else', async () => {
    const workspace = open(makeFolder(WORKSHOP));
    const build = (exclude) => promptInEditor(workspace, { task: UNSURE_TASK, exclude }, { edited: [] });
    const before = await build([]);
    const [first, ...rest] = before.files;
    const after = await build([first.path]);
    expect(after.tokens.prompt).toBe(before.tokens.prompt - first.tokens);
    expect(after.files.map(({ path, lines }) => [path, lines])).toEqual(
      rest.map(({ path, lines }) => [path, lines]),
    );
    expect(after.confidence.chance).toBeLessThanOrEqual(before.confidence.chance);

    const slice = first.slices.find(({ isShown }) => isShown);
    const trimmed = await build([`${first.path}:${slice.lines.join('-')}`]);
    expect(trimmed.tokens.prompt).toBeLessThan(before.tokens.prompt - 100);
  });
});

test('the command line takes a place from the current folder, with no words', async () => {
  const { stdout } = await pith(['prompt', '--at', 'cart.ts:3-5', '--root', root], {
    cwd: join(root, 'src'),
  });
  expect(stdout).toContain(GROSS);
});
