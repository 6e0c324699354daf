import * as z from 'zod';
import { sum } from '../engine/base/collections';
import { readUserSettings } from '../engine/files/config/config';
import { costTable } from '../engine/models/cost';
import { findModel, toModelTokens } from '../engine/models/models';
import { formatNumber, formatUsd } from '../engine/text/numbers';
import { countTokens } from '../engine/text/tokens/count';
import { DEFAULT_MODEL } from './defaults';
import { formatTable } from './format';
import { defineOperation } from './operation';
import type { CostResult } from './results';

export const cost = defineOperation({
  input: z.object({
    texts: z.array(z.object({ name: z.string(), text: z.string() })).describe('What to count.'),
    model: z.string().default(DEFAULT_MODEL).describe('The model to count and price for.'),
  }),

  async run(_: unknown, input): Promise<CostResult> {
    const { models } = await readUserSettings();
    const model = findModel(input.model, models);
    const counts = input.texts.map(({ name, text }) => ({ name, tokens: countTokens(text) }));
    const total = sum(counts, ({ tokens }) => tokens);
    return {
      model: model.id,
      tokens: toModelTokens(model, total),
      exact: model.exact,
      texts: counts.map(({ name, tokens }) => ({ name, tokens: toModelTokens(model, tokens) })),
      cost: costTable(model, models, total),
    };
  },

  text({ texts, exact, cost: { byModel, pricesDate, replyTokens } }) {
    const count = (tokens: number, isExact: boolean) => (isExact ? '' : '~') + formatNumber(tokens);
    const models = byModel.map((it) => [
      it.model,
      count(it.tokens, it.exact),
      ...[it.usd, it.cachedUsd, it.replyUsd].map(formatUsd),
      it.contextWindow ? `${Math.ceil((100 * it.tokens) / it.contextWindow)}%` : '',
    ]);
    const files = texts.map(({ name, tokens }) => [name, count(tokens, exact)]);
    return [
      ...(files.length > 1 ? [formatTable([['file', 'tokens'], ...files])] : []),
      formatTable([['model', 'tokens', 'input', 'cached', 'reply', 'window'], ...models]),
      `A reply is taken to be ${formatNumber(replyTokens)} tokens. ~ marks an estimate. Prices of ${pricesDate}.\n`,
    ].join('\n');
  },

  notes: () => [],
});
