/** A model's picks in an editor, which holds the talk and may carry it to a model of its own. */
import type { Keys } from '../engine/models/providers/providers';
import type { Question } from '../engine/models/providers/stream';
import { buildQuestion, textOfQuestion } from '../engine/prompt/refine/question';
import { formatCount } from '../engine/text/numbers';
import { countTokens } from '../engine/text/tokens/count';
import type { Workspace } from '../engine/workspace';
import { type EditorRequest, type EditorState, requestOf } from './editor';
import { type Offer, openPicker } from './refine';
import { recordPrompt } from './savings/record';

export async function pickQuestion(
  workspace: Workspace,
  request: EditorRequest,
  editor: EditorState,
  search?: string[],
): Promise<Question | undefined> {
  return buildQuestion(workspace, await requestOf(request), editor, search);
}

/** `to` is the name of the editor's model, or the keys of the user's providers. */
export async function offerOf(workspace: Workspace, question: Question, to: string | Keys): Promise<Offer> {
  if (typeof to !== 'string') return (await openPicker(workspace, 'panel', to)).offerOf(question);
  const text = textOfQuestion(question);
  const size = formatCount(countTokens(text), 'token');
  return {
    text,
    summary: `The task and the names of files and symbols go to ${to}: about ${size}, in one request on your plan, and one more if it asks for a search.`,
  };
}

export async function pickWithProviders(
  workspace: Workspace,
  question: Question,
  keys: Keys,
  signal: AbortSignal,
): Promise<{ text: string; warnings: string[] }> {
  const { answer, warnings } = await openPicker(workspace, 'panel', keys);
  return { text: await answer(question, { signal }), warnings };
}

/** For a reply from the editor's own model, which has no price. A menu is no prompt, and saves nothing. */
export async function notePicks(
  workspace: Workspace,
  question: Question,
  { model, text }: { model: string; text: string },
): Promise<string[]> {
  const warnings: string[] = [];
  await recordPrompt(
    workspace,
    { model, tokens: { prompt: 0, whole: 0, workspace: 0 }, cost: { usd: 0 }, warnings },
    'panel',
    { inputTokens: countTokens(textOfQuestion(question)), outputTokens: countTokens(text) },
  );
  return warnings;
}
