import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DEFAULT_MODEL } from '../../../src/engine/models/default-model';
import {
  findModel,
  listModels,
  priceOf,
  PRICES,
  toBaseTokens,
  toModelTokens,
} from '../../../src/engine/models/models';

const inputPrice = (model, tokens: number) => priceOf(model, tokens, 0).usd;

test('the date of the prices belongs to the installed price data', () => {
  const manifest = new URL('../../../node_modules/@pydantic/genai-prices/package.json', import.meta.url);
  expect(PRICES.packageVersion).toBe(JSON.parse(readFileSync(manifest, 'utf8')).version);
});

test('lists distinct, priced models of all three vendors', () => {
  const models = listModels();
  expect([...new Set(models.map(({ providerId }) => providerId))]).toEqual(['openai', 'anthropic', 'google']);
  expect(new Set(models.map(({ id }) => id)).size).toBe(models.length);
  for (const model of models) expect(inputPrice(model, 1000), model.id).toBeGreaterThan(0);
});

test.each([
  ['gpt-4o', 100_000, 0.25],
  ['claude-opus-4-1', 100_000, 1.5],
  ['gemini-2.5-pro', 100_000, 0.125],
  // Past 200,000 tokens the higher tier applies to the whole prompt.
  ['gemini-2.5-pro', 400_000, 1],
])('%s takes %i tokens for $%d', (id, tokens, usd) => {
  expect(inputPrice(findModel(id), tokens)).toBeCloseTo(usd, 9);
});

test.each([
  [DEFAULT_MODEL, true],
  ['gpt-4o-mini', true],
  ['o3', true],
  ['gpt-4', false],
  ['claude-sonnet-4-5', false],
  ['gemini-2.5-pro', false],
])('the count for %s is exact: %s', (id, exact) => {
  expect(findModel(id).exact).toBe(exact);
});

test('a dated or upper-case id means its model', () => {
  expect(findModel('gpt-4o-2024-08-06').id).toBe('gpt-4o');
  expect(findModel('GPT-4o').id).toBe('gpt-4o');
});

test('a fine-tuned model is priced, and only ids that work are suggested', () => {
  expect(inputPrice(findModel('ft:gpt-4o-2024-08-06:acme::1'), 1e6)).toBeCloseTo(3.75, 9);
  expect(() => findModel('ft:gpt-4o')).toThrow('Did you mean gpt-4o?');
});

test('an unknown model is answered with the nearest one', () => {
  expect(() => findModel('cluade-opus-5-5')).toThrow('Did you mean claude-opus-5-5?');
  expect(() => findModel('')).toThrow('Pith has no price for the model ""');
});

test('a budget in a model’s tokens converts without passing it', () => {
  fc.assert(
    fc.property(fc.constantFrom(...listModels()), fc.integer({ min: 1, max: 1e7 }), (model, budget) => {
      const tokens = toModelTokens(model, toBaseTokens(model, budget));
      return tokens <= budget && tokens >= budget - 2;
    }),
    { seed: 2, numRuns: 2000 },
  );
});

test('prices cached input and a reply apart from the input', () => {
  const { usd, cachedUsd, replyUsd } = priceOf(findModel('gpt-4o'), 100_000, 2000);
  expect([usd, cachedUsd, replyUsd].map((price) => price.toFixed(6))).toEqual([
    '0.250000',
    '0.125000',
    '0.020000',
  ]);
});

test('a model of the user’s own has their prices, also in place of a known one', () => {
  const chosen = ['o3', { id: 'llama', input: 2, output: 5 }, { id: 'gpt-4o', input: 1, cachedInput: 0.5 }];
  const [, llama, gpt] = listModels(chosen);
  expect([llama.exact, gpt.exact]).toEqual([false, true]);
  expect(priceOf(llama, 1e6, 1e6)).toEqual({ usd: 2, cachedUsd: 2, replyUsd: 5 });
  expect(priceOf(gpt, 1e6, 1e6)).toEqual({ usd: 1, cachedUsd: 0.5, replyUsd: 0 });
});
