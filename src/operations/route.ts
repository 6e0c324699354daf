import * as z from 'zod';
import { readUserSettings } from '../engine/files/config/config';
import { priceOf, PRICES, toModelTokens } from '../engine/models/models';
import { measureTask } from '../engine/models/task-size';
import { chooseTier, inputPriceOf, modelsOfTier, PURPOSES, type Tier, TIERS } from '../engine/models/tiers';
import { rank } from '../engine/semantic/rank';
import { kindOfTask, readRecipes } from '../engine/task/kind';
import { readQuery } from '../engine/task/query';
import { checkTaskText, NO_MATCH } from '../engine/task/task-text';
import { formatCount, formatNumber, formatUsd } from '../engine/text/numbers';
import { countTokens } from '../engine/text/tokens/count';
import type { Workspace } from '../engine/workspace';
import { DEFAULT_BUDGET } from './defaults';
import { defineOperation, runOperation } from './operation';
import { prompt } from './prompt';

interface Recommendation {
  tier: Tier;
  reason: string;
  intent: string;
  /** The files that the task is likely to need. */
  files: string[];
  /** How many source files import them, or for a change that spreads from caller to caller, depend on them at all. */
  reach: number;
  /** What was priced: the task's optimized prompt in o200k_base, and a reply. */
  tokens: { prompt: number; reply: number };
}

/** Without a task, it has only the tiers. */
interface RouteResult extends Partial<Recommendation> {
  tiers: { tier: Tier; purpose: string; models: { model: string; usdPerMillion: number; usd?: number }[] }[];
  pricesDate: string;
  warnings: string[];
}

const SPREADS = {
  none: '',
  callers: ', whose calls must change',
  chain: ' at any remove, since the change spreads from caller to caller',
};

export const route = defineOperation({
  input: z.object({
    task: z.string().optional().describe('Omit to list the tiers.'),
    intent: prompt.input.shape.intent,
  }),

  async run(workspace, { task, intent }): Promise<RouteResult> {
    const advice = task?.trim() ? await recommend(workspace, task, intent) : undefined;
    const { models: choices } = await readUserSettings();
    const tiers = TIERS.map((tier) => ({
      tier,
      purpose: PURPOSES[tier],
      models: modelsOfTier(tier, choices).map((model) => {
        const price =
          advice && priceOf(model, toModelTokens(model, advice.tokens.prompt), advice.tokens.reply);
        return {
          model: model.id,
          usdPerMillion: inputPriceOf(model),
          usd: price && price.usd + price.replyUsd,
        };
      }),
    }));
    return { ...advice, tiers, pricesDate: PRICES.date, warnings: workspace.warnings };
  },

  text({ tier: chosen, reason, tokens, tiers, pricesDate }) {
    const rows = tiers.map(({ tier, purpose, models }) => {
      const prices = models.map(
        ({ model, usd, usdPerMillion }) => `${model} ${formatUsd(usd ?? usdPerMillion)}`,
      );
      return `${tier}: ${purpose}\n  ${prices.join(' · ')}\n`;
    });
    const basis = tokens
      ? `a prompt of ${formatCount(tokens.prompt, 'token')} and a reply of ${formatNumber(tokens.reply)}`
      : 'a million input tokens';
    return `${chosen ? `Use a ${chosen} model. ${reason}\n\n` : ''}${rows.join('')}Prices of ${pricesDate}, for ${basis}.\n`;
  },

  notes: ({ files, warnings }) => (files?.length === 0 ? [NO_MATCH, ...warnings] : warnings),
});

async function recommend(workspace: Workspace, task: string, chosen?: string): Promise<Recommendation> {
  checkTaskText(task, 'task');
  const { intent, cues } = kindOfTask(task, await readRecipes(workspace.roots), chosen);
  const size = await workspace.query(async (corpus) =>
    measureTask((await rank(workspace.semantic, corpus, readQuery(corpus, task))).ranking, task),
  );
  const { tier, points } = chooseTier(intent, size);
  // A long task still leaves half of the usual budget for code.
  const budget = Math.max(DEFAULT_BUDGET, countTokens(task) + DEFAULT_BUDGET / 2);
  const { tokens, cost } = await runOperation(prompt, workspace, { task, budget, intent });
  const weigh = (count: number) => (count === 0 ? '' : ` (${count > 0 ? '+' : ''}${count})`);
  const reason = [
    `Kind: ${intent}${cues.length > 0 ? `, from "${cues.join('", "')}"` : chosen ? '' : ' by default'}${weigh(points.intent)}.`,
    `Size: about ${formatCount(size.tokens, 'token')} in ${formatCount(size.files.length, 'likely file')}${weigh(points.size)}.`,
    `Reach: ${formatCount(size.reach, 'importer')}${SPREADS[size.spread]}${weigh(points.reach)}.`,
  ].join(' ');
  const files = size.files.map(({ path }) => path);
  return {
    tier,
    reason,
    intent,
    files,
    reach: size.reach,
    tokens: { prompt: tokens.prompt, reply: cost.replyTokens },
  };
}
