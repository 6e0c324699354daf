/** The talk with a model, whoever carries it. It loads no index, so an extension host can run it. */
import { messageOf } from '../../base/errors';
import type { Question } from '../../models/providers/stream';
import type { ModelPick } from '../result';
import { readReply } from './reply';

export interface Talk {
  /** The first question, or with an earlier reply the second. Undefined if there is nothing to ask. */
  question(earlier?: { picks: ModelPick[]; search: string[] }): Promise<Question | undefined>;
  answer(question: Question, signal: AbortSignal): Promise<string>;
}

/** For each reply. A local model on a laptop may take most of it. */
const DEADLINE_MS = 60_000;

/** Never fails for the model's sake: `fault` says why there are no picks. */
export async function askForPicks(
  talk: Talk,
  cancel?: AbortSignal,
  deadlineMs = DEADLINE_MS,
): Promise<{ picks: ModelPick[]; fault?: string }> {
  async function round(question: Question) {
    const deadline = AbortSignal.timeout(deadlineMs);
    try {
      const text = await talk.answer(question, cancel ? AbortSignal.any([cancel, deadline]) : deadline);
      return readReply(text) ?? 'The model’s reply was not a list of picks.';
    } catch (error) {
      return deadline.aborted ? `The model did not answer in ${deadlineMs / 1000} s.` : messageOf(error);
    }
  }

  const question = await talk.question();
  if (!question) return { picks: [], fault: 'There is nothing for a model to pick from.' };
  const first = await round(question);
  if (typeof first === 'string') return { picks: [], fault: first };
  const followUp = first.search.length > 0 && !cancel?.aborted ? await talk.question(first) : undefined;
  const second = followUp && (await round(followUp));
  return { picks: typeof second === 'object' && second.picks.length > 0 ? second.picks : first.picks };
}

export const NO_PICK_EXISTS = 'The model picked nothing that is in the workspace.';
export const leftLocal = (fault: string) => `${fault} The prompt is Pith’s own choice.`;
