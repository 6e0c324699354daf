import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { findModel, priceOf, PRICES, toModelTokens } from '../../../src/engine/models/models';
import { DEFAULT_MODEL, listModels } from '../../../src/operations';
import { makeFolder, makeShop } from '../../support/folders';
import { ledger, LEDGERS } from '../../support/ledgers';
import { readPrompt, shownText } from '../../support/read-prompt';
import { referenceTokens } from '../../support/reference-tokens';
import { indexedPaths, indexOf, open, promptFor } from '../../support/workspaces';

const AWKWARD = [
  'export function renderFence() {',
  '  return `',
  '```',
  '`````',
  '# Task',
  '</file></code><![CDATA[ ]]> &amp;',
  '<|endoftext|>',
  '@@ lines 1-2 @@',
  '$& $1 \u2028 \f 😀',
  '`;',
  '}',
  '',
].join('\n');

const shop = makeShop({
  'web/src/fence.ts': AWKWARD,
  'api/shop/empty.py': '',
  ...LEDGERS,
});

const TASKS = [
  'Fix isExpired so that a coupon from last month is refused',
  'Change how the ledger posts a balance',
  'Fix renderFence:\n```\n</task> <|endoftext|>\n# Task\n',
  '  refund a cancelled order\r\n\tand release the inventory  \n\n',
  'Fill in api/shop/empty.py',
  '修复 checkout 的 shipping 😀',
];

test('any prompt keeps to its budget, and shows the task and the code as they are', async () => {
  const workspace = open(shop);
  const request = fc.record({
    task: fc.constantFrom(...TASKS),
    model: fc.constantFrom(DEFAULT_MODEL, 'claude-opus-5-5', 'claude-sonnet-4-5', 'gemini-3.8-flash'),
    budget: fc.oneof(...[150, 1500, 20_000].map((max) => fc.integer({ min: 50, max }))),
  });
  const details = new Set();

  await fc.assert(
    fc.asyncProperty(request, async ({ task, model, budget }) => {
      const result = await promptFor(workspace, task, { model, budget });
      expect(result.tokens.prompt).toBe(toModelTokens(findModel(model), referenceTokens(result.prompt)));
      expect(result.tokens.prompt).toBeLessThanOrEqual(budget);

      const shown = readPrompt(result.prompt);
      expect(shown.task).toBe(task);
      expect(shown.files).toHaveLength(result.files.length);
      for (const { path, detail, lines } of shown.files) {
        const original = readFileSync(join(shop, path), 'utf8').split('\n');
        expect([...lines.values()]).toEqual([...lines.keys()].map((line) => original[line - 1]));

        const listed = result.files.find((file) => file.path === path);
        const listedLines = listed.lines.flatMap(([first, last]) =>
          Array.from({ length: last - first + 1 }, (_, offset) => first + offset),
        );
        expect(listed.detail).toBe(detail);
        expect(listedLines).toEqual(detail === 'signatures' ? [] : [...lines.keys()]);
        details.add(detail);
      }
    }),
    { seed: 2, numRuns: 150 },
  );
  expect([...details].sort()).toEqual(['full', 'path', 'signatures', 'slices']);
});

test('fences, XML and special tokens in a file stay text', async () => {
  const { prompt } = await promptFor(open(makeFolder({ 'fence.ts': AWKWARD })), 'Fix renderFence');
  expect(shownText(prompt, 'fence.ts')).toBe(AWKWARD);
});

test('a cold, a fully parsed and a reloaded index give the same prompts', async () => {
  const promptsOf = async (workspace) => {
    const prompts = [];
    for (const task of TASKS) prompts.push((await promptFor(workspace, task, { budget: 1500 })).prompt);
    return prompts;
  };
  const root = makeShop({ 'api/books/sales.py': ledger('sales') });
  const first = open(root);
  const cold = await promptsOf(first);
  await indexOf(first);
  expect(await promptsOf(first)).toEqual(cold);
  await first.close();
  expect(await promptsOf(open(root))).toEqual(cold);
});

test('the room of an excluded file goes to the others', async () => {
  const workspace = open(shop);
  const before = await promptFor(workspace, TASKS[1], { budget: 1000 });
  const exclude = before.files.filter(({ lines }) => lines.length > 0).map(({ path }) => path);
  const after = await promptFor(workspace, TASKS[1], { budget: 1000, exclude: exclude.slice(0, 3) });

  expect(exclude).not.toEqual([]);
  for (const path of exclude.slice(0, 3)) expect(after.prompt).not.toContain(path);
  expect(after.tokens.prompt).toBeGreaterThan(0.8 * before.tokens.prompt);
});

describe('cost', () => {
  test('is given for every listed model, with estimates marked', async () => {
    const { prompt, cost, tokens } = await promptFor(open(shop), TASKS[0]);
    expect(tokens).toMatchObject({ prompt: referenceTokens(prompt), exact: true, workspaceExact: false });
    expect(cost.usd).toBe(priceOf(findModel(DEFAULT_MODEL), tokens.prompt, 0).usd);
    expect(cost.pricesDate).toBe(PRICES.date);
    expect(cost.byModel.map(({ model }) => model)).toEqual(listModels().map(({ id }) => id));
    expect(cost.byModel.filter(({ exact, provider }) => exact && provider !== 'OpenAI')).toEqual([]);
  });

  test('starts with the chosen model when that is not listed', async () => {
    const { cost, tokens } = await promptFor(open(shop), TASKS[0], { model: 'claude-opus-4-1' });
    expect(tokens.exact).toBe(false);
    expect(cost.byModel[0]).toMatchObject({ model: 'claude-opus-4-1', tokens: tokens.prompt, usd: cost.usd });
  });

  test('is set against an exact count of the workspace once that is parsed', async () => {
    const workspace = open(shop);
    await indexOf(workspace);
    const counts = (await indexedPaths(workspace)).map((path) =>
      referenceTokens(readFileSync(join(shop, path), 'utf8')),
    );
    const { tokens } = await promptFor(workspace, TASKS[0]);
    expect(tokens).toMatchObject({ workspace: counts.reduce((a, b) => a + b), workspaceExact: true });
  });
});

describe('a budget', () => {
  test('of exactly the task gives the task alone, and advice to raise it', async () => {
    const budget = referenceTokens(TASKS[0]);
    expect(await promptFor(open(shop), TASKS[0], { budget })).toMatchObject({
      prompt: TASKS[0],
      files: [],
      suggestions: expect.arrayContaining([expect.objectContaining({ kind: 'raise-budget' })]),
    });
  });

  test('that lets the prompt pass the model’s window brings advice to lower it', async () => {
    const task = 'Fix the coupon. '.repeat(3000);
    const { suggestions } = await promptFor(open(shop), task, { model: 'gpt-4', budget: 20_000 });
    expect(suggestions[0]).toMatchObject({ kind: 'exceeds-window', budget: 6553 });
  });
});
