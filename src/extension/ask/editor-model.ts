import * as vscode from 'vscode';
import { fitQuestion, type Reader } from '../../operations/ask/fit';
import type { Prepared } from '../../operations/ask/question';
import type { Question } from '../../operations/pick-rounds';
import type { PanelServices } from '../panel/services';

/** The marks around a message, which a count of its text leaves out. */
const MARKS_A_MESSAGE = 10;

interface AskOptions {
  token: vscode.CancellationToken;
  frontEnd: 'panel' | 'chat';
  onText: (text: string) => void;
  onWarnings?: (warnings: string[]) => void;
}

/** Asks a model of the editor's, as of a Copilot plan. The editor has its own consent, quota and retries. */
export async function askEditorModel(
  { engine }: Pick<PanelServices, 'engine'>,
  model: vscode.LanguageModelChat,
  prepared: Prepared,
  { token, frontEnd, onText, onWarnings }: AskOptions,
): Promise<string> {
  const known = await engine.call((api) => api.knownSummary(prepared, model.id));
  if (known !== undefined) {
    onText(known);
    return known;
  }
  const question = await fitQuestion(prepared, readerOf(model, token), (origin, budget) =>
    engine.call((api) => api.rebuildQuestion(origin, budget)),
  );
  onWarnings?.(question.prompt.warnings);
  let text = '';
  let isWhole = false;
  try {
    await streamReply(model, question, 'Pith sends your task with the code that it needs.', token, (part) => {
      text += part;
      onText(part);
    });
    isWhole = !token.isCancellationRequested;
    return text;
  } finally {
    const asked = isWhole ? question : { ...question, summarized: undefined };
    if (text !== '') await engine.call((api) => api.noteAnswer(asked, { model: model.id, text }, frontEnd));
  }
}

export async function streamReply(
  model: vscode.LanguageModelChat,
  { instructions, turns }: Question,
  justification: string,
  token: vscode.CancellationToken,
  onText: (text: string) => void,
): Promise<void> {
  const { User, Assistant } = vscode.LanguageModelChatMessageRole;
  // The API has no system role.
  const messages = turns.map(
    ({ role, text }, at) =>
      new vscode.LanguageModelChatMessage(
        role === 'user' ? User : Assistant,
        at === 0 ? `${instructions}\n\n${text}` : text,
      ),
  );
  const response = await model.sendRequest(messages, { justification }, token);
  for await (const part of response.text) {
    if (token.isCancellationRequested) break;
    onText(part);
  }
}

function readerOf(model: vscode.LanguageModelChat, token: vscode.CancellationToken): Reader {
  return {
    name: model.name,
    // A provider that does not know its limit gives 0.
    room: model.maxInputTokens || Infinity,
    count: async (text) => (await model.countTokens(text, token)) + MARKS_A_MESSAGE,
  };
}
