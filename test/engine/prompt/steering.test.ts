import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { complete, promptInEditor } from '../../../src/operations/editor';
import { mentionOf } from '../../../webview/mentions';
import { follow } from '../../../webview/selection';
import { makeFolder, makeShop } from '../../support/folders';
import { ledger, LEDGERS } from '../../support/ledgers';
import { readPrompt, shownText } from '../../support/read-prompt';
import { referenceTokens } from '../../support/reference-tokens';
import { open, promptFor, skippedIn } from '../../support/workspaces';

const shop = makeShop({
  ...LEDGERS,
  'web/(gift) wrap/paper.ts': 'export function foldPaper() {}\n',
  '.env': 'A=1\n',
});
const TASK = 'Fix isExpired so that a coupon from last month is refused';
const COUPONS = 'web/src/cart/coupons.ts';
const SALES = 'api/books/sales.py';
const fileIn = (result, path: string) => result.files.find((file) => file.path === path);
const linesIn = (result, path: string) => [
  ...(readPrompt(result.prompt)
    .files.find((it) => it.path === path)
    ?.lines.keys() ?? []),
];

describe('a pin', () => {
  test('brings in a whole file that the task does not match', async () => {
    const result = await promptFor(open(shop), TASK, { pin: ['.\\api\\books\\sales.py'] });
    expect(shownText(result.prompt, SALES)).toBe(ledger('sales'));
    expect(fileIn(result, SALES).reasons[0]).toBe('pinned');
    expect(result.files[0].path).toBe(COUPONS);
  });

  test('of a folder wins over an excluded folder around it, but not over one inside it', async () => {
    const workspace = open(
      makeFolder({ 'a/1.ts': '1', 'a/b/2.ts': '2', 'a/b/c/3.ts': '3', '{{d}}/4.ts': '4' }),
    );
    const { files } = await promptFor(workspace, '', { pin: ['a/b', '{{d}}'], exclude: ['a/', 'a/b/c/'] });
    expect(files.map(({ path }) => path).sort()).toEqual(['a/b/2.ts', '{{d}}/4.ts']);
  });

  test('of lines shows those lines', async () => {
    const result = await promptFor(open(shop), TASK, { pin: [`${join(shop, SALES)}:11-13`, `${SALES}:20`] });
    expect(fileIn(result, SALES).lines).toEqual([
      [11, 13],
      [20, 20],
    ]);
  });

  test('that is too large keeps the part that the task needs, and says what budget would do', async () => {
    const workspace = open(shop);
    const input = { pin: [SALES], budget: 600 };
    const small = await promptFor(workspace, 'Fix sales_step17', input);
    expect(shownText(small.prompt, SALES)).toContain('def sales_step17');
    const { budget } = small.suggestions.find(({ kind }) => kind === 'raise-budget');
    expect(fileIn(await promptFor(workspace, 'Fix sales_step17', { ...input, budget }), SALES).detail).toBe(
      'full',
    );
  });

  test('of a folder accounts for each of its files, and leaves room for the task’s own', async () => {
    const result = await promptFor(open(shop), TASK, { pin: ['api/books/'], budget: 2000 });
    const listed = [...result.files, ...result.nearMisses].map(({ path }) => path);
    expect(listed).toEqual(expect.arrayContaining(Object.keys(LEDGERS)));
    expect(shownText(result.prompt, COUPONS)).toContain('function isExpired');
  });

  test.each([
    ['web/src/cart/coupon.ts', `Did you mean ${COUPONS}?`],
    ['.env', 'not an indexed file'],
    ['../outside', 'not an indexed file'],
    [`${COUPONS}:900-901`, 'past the end'],
  ])('of %s is an error, but in an editor a warning', async (target, message) => {
    const workspace = open(shop);
    await expect(promptFor(workspace, TASK, { pin: [target] })).rejects.toThrow(message);
    const { warnings } = await promptInEditor(workspace, { task: TASK, pin: [target] }, { edited: [] });
    expect(warnings).toEqual([expect.stringContaining(message)]);
  });
});

test.each(['full', 'slices', 'signatures', 'path'])('a file can be set to %s', async (detail) => {
  const result = await promptFor(open(shop), TASK, { detail: { [COUPONS]: detail, [SALES]: detail } });
  expect([COUPONS, SALES].map((path) => fileIn(result, path).detail)).toEqual([detail, detail]);
});

test('an excluded slice is gone, and stays listed', async () => {
  const workspace = open(shop);
  const { lines } = fileIn(await promptFor(workspace, TASK), COUPONS).slices.find(
    ({ symbol }) => symbol === 'isExpired',
  );
  const result = await promptFor(workspace, TASK, { exclude: [`${COUPONS}:${lines.join('-')}`] });
  expect(result.prompt).not.toContain('function isExpired');
  expect(fileIn(result, COUPONS).slices).toContainEqual({ lines, symbol: 'isExpired', isShown: false });
});

test('a secret in a heading is not given away as the name of a slice', async () => {
  const token = ['ghp', 'u7Kq2Zr9Xw4Lm1Tb8Nc5Vd3Hs6Jf0Gy2PaQe'].join('_');
  const result = await promptFor(open(makeFolder({ 'a.md': `# Walrus ${token}\n\nText\n` })), 'walrus');
  expect(result.files[0].slices).toHaveLength(1);
  expect(JSON.stringify(result)).not.toContain(token);
});

test('an exclusion takes a glob at any depth, and says when it matches nothing', async () => {
  const { files, warnings } = await promptFor(open(shop), TASK, { exclude: ['*.ts', 'coupon.ts', ''] });
  expect(files.filter(({ path }) => path.endsWith('.ts'))).toEqual([]);
  expect(warnings).toEqual([
    expect.stringContaining(`Did you mean ${COUPONS}`),
    expect.stringContaining('"" is not'),
  ]);
});

test('pinned lines win over excluded ones around them', async () => {
  const result = await promptFor(open(shop), TASK, { pin: [`${SALES}:10-20`], exclude: [`${SALES}:5-30`] });
  expect(fileIn(result, SALES).lines).toEqual([[10, 20]]);
});

test('with room for one path, that is the pinned one', async () => {
  const { files } = await promptFor(open(shop), 'isExpired', { pin: [SALES], budget: 28 });
  expect(files.map(({ path }) => path)).toEqual([SALES]);
});

test.each(['markdown', 'xml', 'plain'])(
  'a prompt that was saved as %s stays out of the next',
  async (format) => {
    const { prompt } = await promptFor(open(shop), TASK, { format });
    expect(await skippedIn(open(makeFolder({ 'saved.txt': prompt })))).toEqual({
      'saved.txt': 'a prompt that Pith made',
    });
  },
);

test('any steering keeps to the budget, to what is excluded and to the scope', async () => {
  const workspace = open(shop);
  const targets = fc.subarray([
    COUPONS,
    SALES,
    `${SALES}:5-60`,
    `${COUPONS}:10-12`,
    'api/books',
    'web/**/*.ts',
  ]);
  const input = fc.record({
    pin: targets,
    exclude: targets,
    within: fc.constantFrom(undefined, 'api'),
    detail: fc.dictionary(
      fc.constantFrom(COUPONS, SALES),
      fc.constantFrom('full', 'slices', 'signatures', 'path'),
    ),
    tree: fc.boolean(),
    budget: fc.oneof(fc.integer({ min: 20, max: 300 }), fc.integer({ min: 300, max: 9000 })),
  });
  await fc.assert(
    fc.asyncProperty(input, async (more) => {
      const result = await promptFor(workspace, TASK, more);
      expect(result.tokens.prompt).toBe(referenceTokens(result.prompt));
      expect(result.tokens.prompt).toBeLessThanOrEqual(more.budget);
      for (const path of [COUPONS, SALES])
        if (more.exclude.includes(path)) expect(fileIn(result, path)).toBeUndefined();
      if (more.tree) return;
      if (more.exclude.includes(`${COUPONS}:10-12`)) expect(linesIn(result, COUPONS)).not.toContain(10);
      for (const { path, reasons } of more.within ? result.files : [])
        expect(path.startsWith('api/') || reasons[0] === 'pinned').toBe(true);
    }),
    { seed: 5, numRuns: 150 },
  );
});

describe('@ in a task', () => {
  test.each([
    ['coupo', { kind: 'file', path: COUPONS }, 'function isExpired'],
    ['books', { kind: 'folder', path: 'api/books' }, 'class taxesLedger'],
    ['sales_step12', { kind: 'symbol', path: SALES }, 'entry.amount * 12'],
    ['sales.py#step7', { kind: 'symbol', name: 'sales_step7' }, 'entry.amount * 7'],
    ['foldpa', { kind: 'symbol', name: 'foldPaper' }, 'function foldPaper'],
  ])('completes %s to what the prompt then shows', async (typed, expected, code) => {
    const workspace = open(shop);
    const [first] = await complete(workspace, typed);
    expect(first).toMatchObject(expected);
    const result = await promptFor(workspace, `Rename refund (see ${mentionOf(first)}).`, { budget: 40_000 });
    expect(result.prompt).toContain(code);
    expect(result.files.some(({ reasons }) => reasons[0] === 'named with @')).toBe(true);
  });

  test('of some lines does not ask for the rest of their file', async () => {
    const result = await promptFor(open(shop), `${TASK} @${SALES}:10-20`);
    expect([result.files[0].path, fileIn(result, SALES).lines]).toEqual([COUPONS, [[10, 20]]]);
  });

  test('pins nothing for a decorator, a handle or an address', async () => {
    const { files } = await promptFor(open(shop), `${TASK}\n@api @property @./ @** me@${COUPONS}`);
    expect(files.flatMap(({ reasons }) => reasons)).not.toContain('named with @');
  });
});

describe('the editor', () => {
  test.each([
    [{ active: 'api/books/tips.py', edited: [] }, 'open in the editor'],
    [{ edited: ['api/books/tips.py'] }, 'recently edited'],
  ])('decides between equal files: %j', async (editor, reason) => {
    const { files } = await promptInEditor(
      open(shop),
      { task: 'Change how the ledger posts a balance' },
      editor,
    );
    expect(files[0]).toMatchObject({ path: 'api/books/tips.py', reasons: expect.arrayContaining([reason]) });
  });

  test('does not outweigh a task that is about something else, unless that says "this file"', async () => {
    const workspace = open(shop);
    const editor = { active: join(shop, SALES), edited: [] };
    expect((await promptInEditor(workspace, { task: TASK }, editor)).files[0].path).toBe(COUPONS);
    expect(
      fileIn(await promptInEditor(workspace, { task: 'Explain this file', at: SALES }, editor), SALES).detail,
    ).toBe('full');
  });
});

describe('a suggestion', () => {
  const draft = { pin: [], exclude: [], detail: {} };
  async function followed(root: string, task: string, kind: string, more = {}, editor = { edited: [] }) {
    const workspace = open(root);
    const before = await promptInEditor(workspace, { task, ...more }, editor);
    const change = follow(
      { ...draft, task },
      before.suggestions.find((it) => it.kind === kind),
    );
    const after = await promptInEditor(workspace, { task, ...more, ...change }, editor);
    expect(after.suggestions.map((it) => it.kind)).not.toContain(kind);
    return { change, before, after };
  }

  test.each([
    ['Fix isExpierd, and not isExpierdly', 'Fix isExpired, and not isExpierdly'],
    ['Fix the dates in cart/coupon.ts', 'Fix the dates in cart/coupons.ts'],
  ])('corrects the name in "%s"', async (task, corrected) => {
    const { suggestions } = await promptFor(open(shop), task);
    expect(follow({ ...draft, task }, suggestions[0])).toEqual({ task: corrected });
  });

  test('leaves a new name, and a right one, alone', async () => {
    const { suggestions } = await promptFor(open(shop), 'Add sendPostcard beside isExpired in coupons.ts');
    expect(suggestions.map(({ kind }) => kind)).not.toContain('unknown-name');
  });

  test.each([
    ['Bake a chocolate cake to order', true],
    ['Fix the rounding of an order with a chocolate coupon', false],
  ])('says whether the files for "%s" are a guess', async (task, isGuess) => {
    const { files, suggestions } = await promptFor(open(shop), task);
    expect(files).not.toEqual([]);
    expect(suggestions.some(({ message }) => message.includes('(Bake, chocolate, cake)'))).toBe(isGuess);
    expect(suggestions.some(({ message }) => message.includes('a guess'))).toBe(isGuess);
  });

  test('narrows to the folder of the best matches', async () => {
    const root = makeFolder({
      'pay/sales.py': ledger('sales'),
      'pay/tips.py': ledger('tips'),
      'pay/wages.py': ledger('wages'),
      'a/fees.py': ledger('fees'),
      'b/rents.py': ledger('rents'),
    });
    const { change, after } = await followed(root, 'Fix how the pay ledger posts a balance', 'narrow', {
      budget: 16_000,
    });
    expect(change).toEqual({ within: 'pay' });
    expect(after.files.map(({ path }) => path).sort()).toEqual([
      'pay/sales.py',
      'pay/tips.py',
      'pay/wages.py',
    ]);
  });

  test('drops a costly weak file', async () => {
    const root = makeFolder({ 'pay/pay.py': ledger('sales'), 'tips.py': ledger('tips') });
    const { before, after } = await followed(
      root,
      'Fix how the pay ledger posts a balance',
      'drop-file',
      {},
      { active: 'pay/pay.py', edited: [] },
    );
    expect(after.files.map(({ path }) => path)).toEqual(['pay/pay.py']);
    expect(after.tokens.prompt).toBeLessThan(0.85 * before.tokens.prompt);
  });
});

test('near misses are the next files, and none is in the prompt', async () => {
  const { files, nearMisses } = await promptFor(open(shop), 'Change how the ledger posts a balance', {
    budget: 400,
  });
  expect(nearMisses).toHaveLength(5);
  for (const { path } of nearMisses) expect(files.map((file) => file.path)).not.toContain(path);
});
