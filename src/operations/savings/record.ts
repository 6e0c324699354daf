import { causeOf, cureOf } from '../../engine/base/errors';
import { readUserSettings } from '../../engine/files/config/config';
import { workspaceIdOf } from '../../engine/files/roots';
import { addToLedger, type FrontEnd, type LedgerEntry } from '../../engine/models/ledger';
import type { PromptResult } from '../../engine/prompt/result';
import type { Workspace } from '../../engine/workspace';

export type HandedOver = Pick<PromptResult, 'model' | 'warnings'> & {
  tokens: Pick<PromptResult['tokens'], 'prompt' | 'whole' | 'workspace'>;
  cost: Pick<PromptResult['cost'], 'usd'>;
};

/** For a prompt that has left Pith, and not for each one that is built. A failure is added to its warnings. */
export async function recordPrompt(
  { roots }: Workspace,
  result: HandedOver,
  frontEnd: FrontEnd,
  paid?: Pick<LedgerEntry, 'inputTokens' | 'outputTokens' | 'paidUsd'>,
): Promise<void> {
  const { model, tokens, cost } = result;
  try {
    if ((await readUserSettings()).ledger === false) return;
    await addToLedger({
      frontEnd,
      model,
      workspace: workspaceIdOf(roots),
      sent: tokens.prompt,
      whole: tokens.whole,
      wholeWorkspace: tokens.workspace,
      sentUsd: cost.usd,
      wholeUsd: (cost.usd * tokens.whole) / (tokens.prompt || 1),
      ...paid,
    });
  } catch (error) {
    result.warnings.push(
      `The ledger could not be written (${causeOf(error)}). ${cureOf(error)}, or set "ledger": false in your settings.`,
    );
  }
}
