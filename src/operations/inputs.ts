/** The fields that several operations take. */
import * as z from 'zod';
import { MAX_BUDGET } from '../engine/base/limits';
import { formatNumber, parseCount } from '../engine/text/numbers';

const MAX_TYPED = 1000;
const A_BUDGET = `give a whole number of tokens from 1 to ${formatNumber(MAX_BUDGET)}`;

/** A name, a path or a pattern. */
export const shortText = z.string().max(MAX_TYPED, `give at most ${MAX_TYPED} characters`);

export const filterInputs = {
  path: shortText.optional().describe('File, folder or glob.'),
  language: shortText.optional().describe('As "python".'),
  kind: shortText.optional().describe('As "test" or "class".'),
};

export const symbolInput = z
  .string()
  .trim()
  .min(1, 'name a symbol')
  .max(MAX_TYPED)
  .describe('name, Class.method, path#name or path:line');

/** Give it a default with `prefault`, since a JSON Schema would not show a `default` here. */
export const budgetInput = z.preprocess(
  (typed: number | string) => (typeof typed === 'string' ? (parseCount(typed) ?? typed) : typed),
  z.int(A_BUDGET).min(1, A_BUDGET).max(MAX_BUDGET, A_BUDGET),
);

export function countInput(byDefault: number, most: number) {
  const message = `give a whole number from 1 to ${most}`;
  return z.int(message).min(1, message).max(most, message).default(byDefault);
}
