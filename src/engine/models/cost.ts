import type { ModelChoice } from '../files/config/config-schema';
import { listModels, type Model, priceOf, PRICES, toModelTokens } from './models';

export interface ModelCost {
  model: string;
  name: string;
  provider: string;
  tokens: number;
  /** False where the vendor's tokenizer is not public and `tokens` is an estimate. */
  exact: boolean;
  /** The price of sending the prompt, without the reply. */
  usd: number;
  /** The same when the vendor has all of it cached. */
  cachedUsd: number;
  /** The price of a reply of `replyTokens`. */
  replyUsd: number;
  contextWindow?: number;
}

export interface Cost {
  usd: number;
  pricesDate: string;
  replyTokens: number;
  byModel: ModelCost[];
}

/** About a page of explanation and a patch. */
const REPLY_TOKENS = 2000;

/** The price of `baseTokens` on each listed model. The chosen one comes first if it is not listed. */
export function costTable(model: Model, choices: ModelChoice[] | undefined, baseTokens: number): Cost {
  const listed = listModels(choices);
  const models = listed.some(({ id }) => id === model.id) ? listed : [model, ...listed];
  const byModel = models.map((it) => costOn(it, baseTokens));
  const { usd } = byModel.find((it) => it.model === model.id)!;
  return { usd, pricesDate: PRICES.date, replyTokens: REPLY_TOKENS, byModel };
}

function costOn(model: Model, baseTokens: number): ModelCost {
  const { id, name, provider, exact, contextWindow } = model;
  const tokens = toModelTokens(model, baseTokens);
  return { model: id, name, provider, tokens, exact, ...priceOf(model, tokens, REPLY_TOKENS), contextWindow };
}
