/** This spends the user's money, so no server offers it. */
import * as z from 'zod';
import { PithError } from '../../engine/base/errors';
import { readUserSettings } from '../../engine/files/config/config';
import { readSummary, saveSummary } from '../../engine/index/cache/summaries';
import type { FrontEnd } from '../../engine/models/ledger';
import { toModelTokens } from '../../engine/models/models';
import { type Charge, converse, type Listener } from '../../engine/models/providers/converse';
import { inputRoomOf, tokensOfMessages } from '../../engine/models/providers/limits';
import { type Keys, type Provider, providersFor } from '../../engine/models/providers/providers';
import type { Usage } from '../../engine/models/providers/stream';
import type { Workspace } from '../../engine/workspace';
import { parseInput, runOperation } from '../operation';
import { promptInput } from '../prompt/input';
import { route } from '../route';
import { recordPrompt } from '../savings/record';
import { fitQuestion } from './fit';
import { type Prepared, prepareQuestion, rebuildQuestion } from './question';
import { ASK_RECIPES } from './recipes';
import { describeEmpty, shortfallsOf } from './shortfalls';

export type { Listener };

const askInput = promptInput.omit({ model: true, models: true }).extend({
  task: promptInput.shape.task.default(''),
  model: z
    .string()
    .optional()
    .describe('An id, or auto. By default the first of your providers, or else auto.'),
  recipe: z.enum(ASK_RECIPES).default('answer').describe('For summarize, the task is the path of a file.'),
});

export type AskInput = z.input<typeof askInput>;

export interface AskResult {
  answer: string;
  /** It stopped at its most tokens, or at a filter, or the server read only a part of the question. */
  isCut: boolean;
  model: string;
  /** Of the attempt that answered. Undefined for a summary from the cache. */
  usage?: Usage & { isReported: boolean };
  /** Of all attempts. */
  usd: number;
  warnings: string[];
}

export async function ask(
  workspace: Workspace,
  request: AskInput,
  frontEnd: FrontEnd,
  listener: Listener = {},
): Promise<AskResult> {
  const input = parseInput(askInput, request);
  const providers = await chooseProviders(workspace, input, {});
  const { model } = providers[0]!;
  const counted = { ...input, model: model.id, models: [model.own ?? model.id] };
  return answerWith(
    workspace,
    providers,
    await prepareQuestion(workspace, input.recipe, counted),
    frontEnd,
    listener,
  );
}

export async function chooseProviders(
  workspace: Workspace,
  { model, task, intent, recipe }: AskInput,
  keys: Keys,
): Promise<Provider[]> {
  const settings = await readUserSettings();
  if (model !== undefined && model.toLowerCase() !== 'auto') return providersFor(settings, keys, { model });
  if (model === undefined && settings.ask?.providers?.length) return providersFor(settings, keys);
  if (recipe === 'summarize') return providersFor(settings, keys, { tier: 'fast' });
  const { tier = 'balanced' } = await runOperation(route, workspace, {
    task,
    intent: recipe === 'review' ? 'review' : intent,
  });
  return providersFor(settings, keys, { tier });
}

export async function answerWith(
  workspace: Workspace,
  providers: Provider[],
  prepared: Prepared,
  frontEnd: FrontEnd,
  listener: Listener,
): Promise<AskResult> {
  const first = providers[0]!.model;
  const { summarized } = prepared;
  const known = summarized && (await readSummary(summarized, first.id));
  if (known) {
    listener.onText?.(known.text);
    return {
      answer: known.text,
      isCut: false,
      model: known.model,
      usd: 0,
      warnings: prepared.prompt.warnings,
    };
  }
  const question = await fitQuestion(
    prepared,
    {
      name: first.name,
      room: inputRoomOf(first),
      count: (text) => toModelTokens(first, tokensOfMessages([text])),
    },
    (origin, budget) => rebuildQuestion(workspace, origin, budget),
  );
  const { prompt } = question;
  const { warnings } = prompt;
  let usd = 0;
  let { tokens, cost } = prompt;
  const onCharge = async ({ model, usage, usd: paidUsd }: Charge) => {
    usd += paidUsd;
    await recordPrompt(workspace, { tokens, cost, warnings, model: model.id }, frontEnd, {
      inputTokens: usage.input,
      outputTokens: usage.output,
      paidUsd,
    });
    // A retry saves nothing more.
    [tokens, cost] = [{ prompt: 0, whole: 0, workspace: 0 }, { usd: 0 }];
  };
  const reply = await converse(providers, question, (await readUserSettings()).ask, {
    ...listener,
    onCharge,
  });
  const { text, model, usage, isReported } = reply;
  if (text.trim() === '') throw new PithError('no-answer', describeEmpty(reply));
  const shortfalls = shortfallsOf(reply);
  const isCut = shortfalls.length > 0;
  warnings.push(...shortfalls);
  if (summarized && !isCut) await saveSummary(summarized, { model: model.id, text }).catch(() => undefined);
  return { answer: text, isCut, model: model.id, usage: { ...usage, isReported }, usd, warnings };
}
