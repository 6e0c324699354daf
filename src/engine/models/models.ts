import { calcPrice, findProvider, type PriceCalculation } from '@pydantic/genai-prices';
import { PithError } from '../base/errors';
import { didYouMean } from '../base/nearest';
import type { ModelChoice, OwnModel } from '../files/config/config-schema';
import { DEFAULT_MODEL } from './default-model';
import { firstOfFamily, vendorSpelling } from './spellings';

/** The release date of the price data. A test fails when the package changes and this does not. */
export const PRICES = { date: '2026-10-15', packageVersion: '0.1.13' };

export const PROVIDERS = ['openai', 'anthropic', 'google'];

const USUAL_CLAUDE = 'claude-sonnet-5-5';
const CURRENT_MODELS = [
  DEFAULT_MODEL,
  'gpt-6.1-sol',
  'gpt-6-luna',
  'claude-opus-5-5',
  USUAL_CLAUDE,
  'claude-haiku-5-5',
  'gemini-4-argon',
  'gemini-3.8-flash',
];

/** A model's tokens for each o200k_base token, by the first pattern that fits. docs/prompts.md gives the sources. */
const TOKENIZERS = [
  { models: /^(gpt-(4o|4\.[15]|5)|o\d)/, ratio: 1, exact: true },
  { models: /^claude-(v1|2|3|\w+-4-[0-6])/, ratio: 1.24, exact: false },
  { models: /^claude/, ratio: 1.61, exact: false },
  { models: /^gemini/, ratio: 1.08, exact: false },
];
const UNKNOWN_TOKENIZER = { ratio: 1, exact: false };

export interface Model {
  id: string;
  name: string;
  provider: string;
  providerId: string;
  contextWindow?: number;
  ratio: number;
  exact: boolean;
  /** Set for a model that the user has added. */
  own?: OwnModel;
}

let currentModels: Model[] | undefined;

/** The models that the cost table shows. Any other model of the three vendors can be asked for by its id. */
export function listModels(chosen: ModelChoice[] = []): Model[] {
  if (chosen.length === 0) return (currentModels ??= CURRENT_MODELS.map((id) => findModel(id)));
  const models = chosen.map((choice) => findModel(typeof choice === 'string' ? choice : choice.id, chosen));
  return [...new Map(models.map((model) => [model.id, model])).values()];
}

/** By its id in any usual spelling, or by its family. */
export const findModel = (typed: string, chosen: ModelChoice[] = []) =>
  modelWithId(modelIdOf(typed, chosen), chosen);

/** What is not understood stays as it was typed. A family means the user's own choice of it, or else the current one. */
export function modelIdOf(typed: string, chosen: ModelChoice[] = []): string {
  const ownIds = chosen.flatMap((choice) => (typeof choice === 'string' ? [] : choice.id));
  // The id of a fine-tuned model holds names that its owner chose.
  if (ownIds.includes(typed) || CURRENT_MODELS.includes(typed) || typed.startsWith('ft:')) return typed;
  const own = ownIds.find((id) => id.toLowerCase() === typed.trim().toLowerCase());
  if (own) return own;
  const listed = chosen.flatMap((choice) => (typeof choice === 'string' ? vendorSpelling(choice) : []));
  const ofFamily = firstOfFamily(typed, [
    ...listed.filter((id) => /\d/.test(id)),
    USUAL_CLAUDE,
    ...CURRENT_MODELS,
  ]);
  const spelled = vendorSpelling(typed);
  // A vendor's own alias, as `gemini-flash-latest`, is an id.
  if (lookUp(spelled) && (!ofFamily || spelled.endsWith('-latest'))) return spelled;
  return ofFamily ?? typed;
}

export function modelWithId(id: string, chosen: ModelChoice[] = []): Model {
  const own = chosen.filter((choice) => typeof choice !== 'string').find((model) => model.id === id);
  if (own) {
    const { name = id, contextWindow } = own;
    return { id, name, provider: 'Your own', providerId: 'own', contextWindow, ...tokenizerOf(id), own };
  }
  const current = currentModels?.find((model) => model.id === id);
  if (current) return current;
  const price = lookUp(id);
  // The data files fine-tuned models under names that it cannot look up, so these keep the id that was given.
  if (price) return { ...describe(price), id: lookUp(price.model.id) ? price.model.id : id };
  if (id.toLowerCase() === 'auto')
    throw new PithError(
      'unknown-model',
      'Only asking takes the model "auto". "pith route TASK" recommends one to name here.',
    );
  const known = PROVIDERS.flatMap((providerId) => findProvider({ providerId })?.models ?? []);
  const guess = didYouMean(vendorSpelling(id), [
    ...CURRENT_MODELS,
    ...known.map((model) => model.id).filter(lookUp),
  ]);
  throw new PithError(
    'unknown-model',
    `Pith has no price for the model "${id}". ${guess}Current models: ${CURRENT_MODELS.join(', ')}.`,
  );
}

function lookUp(id: string): PriceCalculation | undefined {
  for (const providerId of PROVIDERS) {
    const price = calcPrice({ input_tokens: 0 }, id, { providerId });
    if (price) return price;
  }
  return undefined;
}

function describe({ model, provider }: PriceCalculation): Omit<Model, 'id'> {
  return {
    name: model.name ?? model.id,
    provider: provider.name,
    providerId: provider.id,
    contextWindow: model.context_window,
    ...tokenizerOf(model.id),
  };
}

function tokenizerOf(id: string): Pick<Model, 'ratio' | 'exact'> {
  const { ratio, exact } = TOKENIZERS.find(({ models }) => models.test(id)) ?? UNKNOWN_TOKENIZER;
  return { ratio, exact };
}

export function toModelTokens(model: Model, baseTokens: number): number {
  return Math.ceil(baseTokens * model.ratio);
}

/** The most o200k_base tokens that stay within `modelTokens`. */
export function toBaseTokens(model: Model, modelTokens: number): number {
  const baseTokens = Math.floor(modelTokens / model.ratio);
  return toModelTokens(model, baseTokens) > modelTokens ? baseTokens - 1 : baseTokens;
}

/** Dollars to send that many of the model's tokens, to send them again from its cache, and for a reply. */
export function priceOf(model: Model, tokens: number, replyTokens: number) {
  if (model.own) {
    const { input, cachedInput = input, output = 0 } = model.own;
    return {
      usd: (input * tokens) / 1e6,
      cachedUsd: (cachedInput * tokens) / 1e6,
      replyUsd: (output * replyTokens) / 1e6,
    };
  }
  // The number of input tokens decides the tier of all three.
  const [fresh, cached] = [{ output_tokens: replyTokens }, { cache_read_tokens: tokens }].map((usage) =>
    calcPrice({ input_tokens: tokens, ...usage }, model.id, { providerId: model.providerId }),
  );
  if (!fresh || !cached) throw new Error(`The price data lists ${model.id} but cannot price it.`);
  return { usd: fresh.input_price, cachedUsd: cached.input_price, replyUsd: fresh.output_price };
}

/** Dollars for one request. Of its `input`, some was read from the vendor's cache, and some written to it. */
export function billOf(
  model: Model,
  {
    input,
    cachedInput,
    cacheWrites,
    output,
  }: Record<'input' | 'cachedInput' | 'cacheWrites' | 'output', number>,
): number {
  const { usd, cachedUsd, replyUsd } = priceOf(model, input, output);
  const writtenUsd = model.own
    ? usd
    : calcPrice({ input_tokens: input, cache_write_tokens: input }, model.id, {
        providerId: model.providerId,
      })!.input_price;
  const read = Math.min(1, cachedInput / (input || 1));
  const written = Math.min(1 - read, cacheWrites / (input || 1));
  return (1 - read - written) * usd + read * cachedUsd + written * writtenUsd + replyUsd;
}
