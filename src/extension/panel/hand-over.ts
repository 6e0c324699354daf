/** The ways in which a prompt leaves the panel. Each waits for an answer that is on its way, and notes it in the history and the ledger. */
import * as vscode from 'vscode';
import { asksForPrompt, type Result } from '../../protocol';
import { fillChat } from './chat';
import { saveAs } from './save-as';
import type { PanelServices } from './services';

const FILE_TYPES: Record<string, { language: string; extension: string } | undefined> = {
  xml: { language: 'xml', extension: 'xml' },
  plain: { language: 'plaintext', extension: 'txt' },
};
const fileTypeOf = ({ format }: Result) => FILE_TYPES[format] ?? { language: 'markdown', extension: 'md' };

/** `send` returns false if the user cancels. */
async function handOver(
  { store, engine, surroundings, log }: PanelServices,
  send: (result: Result) => PromiseLike<unknown>,
) {
  const answer = await store.currentAnswer();
  if (answer.kind !== 'prompt')
    throw new Error(
      answer.kind === 'error'
        ? answer.message
        : 'Type a task in the panel, select some code or tick some files, first.',
    );
  const { draft } = store.state;
  if ((await send(answer.result)) === false) return;
  surroundings.noteHandedOver(draft.task);
  // A command can hand over a prompt while no panel shows its warning.
  const secret = answer.result.suggestions.find(({ kind }) => kind === 'secret-in-task');
  if (secret) void vscode.window.showWarningMessage(secret.message);
  const { model, tokens, cost } = answer.result;
  for (const warning of await engine.call((api) => api.recordPrompt({ model, tokens, cost })))
    log.warn(warning);
  // A selection or an output alone leaves nothing to come back to.
  if (!asksForPrompt(draft, {})) return;
  await engine
    .call((api) => api.saveDraft('history', draft.task, draft))
    .catch((error: unknown) => log.warn('Could not add the prompt to the history', error));
}

export function copyPrompt(services: PanelServices): Promise<void> {
  return handOver(services, ({ prompt }) => vscode.env.clipboard.writeText(prompt));
}

export function openInChat(services: PanelServices): Promise<void> {
  return handOver(services, (result) => fillChat(services, result));
}

export function openAsDocument(services: PanelServices): Promise<void> {
  return handOver(services, async (result) => {
    const { language } = fileTypeOf(result);
    await vscode.window.showTextDocument(
      await vscode.workspace.openTextDocument({ content: result.prompt, language }),
    );
  });
}

export function savePrompt(services: PanelServices): Promise<void> {
  return handOver(services, (result) =>
    saveAs('Save Prompt', `prompt.${fileTypeOf(result).extension}`, () => result.prompt),
  );
}
