/** Which class of model a task deserves. These are rules of thumb, and no measure of any model. */
import type { ModelChoice } from '../files/config/config-schema';
import { type Intent, INTENTS } from '../task/classify';
import type { Spread } from '../task/spread';
import { listModels, type Model, priceOf } from './models';

export const TIERS = ['fast', 'balanced', 'powerful'] as const;
export type Tier = (typeof TIERS)[number];

export const PURPOSES: Record<Tier, string> = {
  fast: 'questions, docs and small changes that little depends on',
  balanced: 'most features, fixes, tests and reviews',
  powerful: 'security, and hard changes to large or widely used code',
};

export interface TaskSize {
  /** How many files import those that the task is likely to need: at any remove, if the change spreads in a chain. */
  reach: number;
  spread: Spread;
  /** The task and those files, whole. */
  tokens: number;
}

const INTENT_POINTS: Record<Intent, number> = {
  docs: -1,
  explain: 0,
  test: 1,
  refactor: 1,
  review: 2,
  feature: 2,
  debug: 2,
  security: 5,
};
/** Nothing breaks in an importer when these are done badly. */
const LEAVES_CODE_ALONE: Intent[] = ['docs', 'explain', 'test'];
/** Each step that a task reaches is a point. */
const REACH_STEPS: Record<Spread, number[]> = { none: [10, 50], callers: [1, 10, 50], chain: [0, 10, 50] };
const TOKEN_STEPS = [15_000, 60_000];
/** The points at which the second and the third tier begin. */
const TIER_STEPS = [2, 5];
/** The same in dollars for a million input tokens. Vendors price by capability, so this places any model. */
const PRICE_STEPS = [1, 3];

const stepsTo = (value: number, steps: number[]) => steps.filter((step) => value >= step).length;

export function chooseTier(kind: string, { reach, spread, tokens }: TaskSize) {
  // A team's own kind counts as a feature.
  const intent = INTENTS.find((it) => it === kind) ?? 'feature';
  const points = {
    intent: INTENT_POINTS[intent],
    reach: LEAVES_CODE_ALONE.includes(intent) ? 0 : stepsTo(reach, REACH_STEPS[spread]),
    size: stepsTo(tokens, TOKEN_STEPS),
  };
  return { tier: TIERS[stepsTo(points.intent + points.reach + points.size, TIER_STEPS)]!, points };
}

export const tierOf = (model: Model): Tier => TIERS[stepsTo(inputPriceOf(model), PRICE_STEPS)]!;

/** The user's models of a tier, or the current ones if they have listed none. */
export function modelsOfTier(tier: Tier, choices?: ModelChoice[]): Model[] {
  const isOfTier = (model: Model) => tierOf(model) === tier;
  const own = listModels(choices).filter(isOfTier);
  return own.length > 0 ? own : listModels().filter(isOfTier);
}

/** For a million tokens, at the rate of a short prompt. */
export function inputPriceOf(model: Model): number {
  return Number((priceOf(model, 1000, 0).usd * 1000).toFixed(6));
}
