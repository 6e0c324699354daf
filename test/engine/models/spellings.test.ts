import { expect, test } from 'vitest';
import { findModel } from '../../../src/engine/models/models';
import { providersFor } from '../../../src/engine/models/providers/providers';
import { parseCount } from '../../../src/engine/text/numbers';
import { makeFolder } from '../../support/folders';
import { open, promptFor } from '../../support/workspaces';

test.each([
  ['sonnet', 'claude-sonnet-5-5'],
  ['Claude', 'claude-sonnet-5-5'],
  ['Claude Opus', 'claude-opus-5-5'],
  ['gemini flash', 'gemini-3.8-flash'],
  ['Sonnet 4.5', 'claude-sonnet-4-5'],
  ['anthropic/claude-sonnet-4.5', 'claude-sonnet-4-5'],
  ['us.anthropic.claude-sonnet-4-5-20250929-v1:0', 'claude-sonnet-4-5'],
  ['openai/gpt-4o', 'gpt-4o'],
  ['openai:GPT4o', 'gpt-4o'],
  ['4o-mini', 'gpt-4o-mini'],
  ['models/gemini-2.5-pro', 'gemini-2.5-pro'],
])('the model %j is %s', (typed, id) => expect(findModel(typed).id).toBe(id));

test('a family is the user’s own choice of it, and an unknown name is still refused', () => {
  expect(findModel('sonnet', ['claude-sonnet-4-5']).id).toBe('claude-sonnet-4-5');
  expect(findModel('LLAMA', [{ id: 'llama', input: 0 }]).providerId).toBe('own');
  expect(() => findModel('sonet')).toThrow('no price for the model "sonet"');
});

test('a vendor is sent its own id, and a local server the name that it was given', () => {
  expect(providersFor({}, { ANTHROPIC_API_KEY: 'k' }, { model: 'sonnet' })[0].modelId).toBe(
    'claude-sonnet-5-5',
  );
  const local = { type: 'compatible' as const, model: 'sonnet', url: 'http://localhost:1/v1' };
  expect(providersFor({ ask: { providers: [local] } }, {}, { model: 'sonnet' })).toMatchObject([
    { modelId: 'sonnet', model: { providerId: 'own' } },
  ]);
});

test.each([
  ...['8000', '8 000', '8\u202f000', '8,000', '8.000', "8'000", '8_000', '8K', ' 8 k tokens '].map((it) => [
    it,
    8000,
  ]),
  ['1M', 1_000_000],
  ['1.5k', 1500],
  ['1,5k', 1500],
  ['0.128M', 128_000],
  ...['', 'k', '8.5', '8,00', '-1', '1e3', '8 0', '1.0005k'].map((it) => [it, undefined]),
])('the count %j is %s', (typed, count) => expect(parseCount(typed as string)).toBe(count));

test('a prompt takes them all, and says what it took them for', async () => {
  const workspace = open(makeFolder({ 'a.py': 'def make_slug():\n    pass\n' }));
  const result = await promptFor(workspace, 'make_slug', { model: 'haiku', budget: '8 000', format: 'XML' });
  expect(result).toMatchObject({ model: 'claude-haiku-5-5', budget: 8000, format: 'xml' });
  expect((await promptFor(workspace, 'make_slug', { format: 'md' })).format).toBe('markdown');
});
