/** Asking from an editor, which holds the conversation and may carry it to a model of its own. */
import { readUserSettings } from '../../engine/files/config/config';
import { readSummary, saveSummary } from '../../engine/index/cache/summaries';
import type { FrontEnd } from '../../engine/models/ledger';
import { keyVariablesOf } from '../../engine/models/providers/providers';
import { countTokens } from '../../engine/text/tokens/count';
import type { Workspace } from '../../engine/workspace';
import { recordPrompt } from '../savings/record';
import type { Prepared } from './question';

export { answerWith, chooseProviders } from '.';
export { followUp, prepareQuestion, rebuildQuestion } from './question';

export const keyVariables = async () => keyVariablesOf(await readUserSettings());

export async function knownSummary({ summarized }: Prepared, model: string): Promise<string | undefined> {
  return summarized && (await readSummary(summarized, model))?.text;
}

/** For an answer from the editor's own model, which reports no usage and has no price. */
export async function noteAnswer(
  workspace: Workspace,
  question: Prepared,
  { model, text }: { model: string; text: string },
  frontEnd: FrontEnd,
): Promise<void> {
  const inputTokens = countTokens(
    [question.instructions, ...question.turns.map((turn) => turn.text)].join('\n'),
  );
  await recordPrompt(workspace, { ...question.prompt, model }, frontEnd, {
    inputTokens,
    outputTokens: countTokens(text),
  });
  if (question.summarized && text.trim() !== '')
    await saveSummary(question.summarized, { model, text }).catch(() => undefined);
}
