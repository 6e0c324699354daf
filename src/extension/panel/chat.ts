import * as vscode from 'vscode';
import type { ChatParts } from '../../operations/chat-parts';
import type { Result } from '../../protocol';
import type { PanelServices } from './services';

const OPEN_CHAT = 'workbench.action.chat.open';
/** The first version of VS Code that is known to take a range in `attachFiles`. */
const RANGES_SINCE = '1.107';
/** A template has words of its own around the code, so it goes as it is. */
const BUILT_IN_FORMATS = ['markdown', 'xml', 'plain'];

/** Fills the chat's box and attaches the code. It leaves the sending to the user. */
export async function fillChat(services: PanelServices, { prompt, format }: Result): Promise<void> {
  if (!(await vscode.commands.getCommands()).includes(OPEN_CHAT)) {
    await vscode.env.clipboard.writeText(prompt);
    return void vscode.window.showInformationMessage(
      'This editor has no chat that Pith can fill, so the prompt is on the clipboard.',
    );
  }
  const takesRanges = vscode.version.localeCompare(RANGES_SINCE, 'en', { numeric: true }) >= 0;
  const { text, attachments } =
    takesRanges && BUILT_IN_FORMATS.includes(format)
      ? await partsOf(services)
      : { text: prompt, attachments: [] };
  await vscode.commands.executeCommand(OPEN_CHAT, {
    query: text,
    isPartialQuery: true,
    attachFiles: attachments.map(attachmentOf),
  });
}

function partsOf({ engine, store, inputsFor }: PanelServices): Promise<ChatParts> {
  const { request, editor } = inputsFor(store.state.draft);
  const unsaved = vscode.workspace.textDocuments.filter((it) => it.isDirty).map(({ uri }) => uri.fsPath);
  return engine.call((api) => api.chatParts(request, editor, unsaved));
}

function attachmentOf({ absolutePath, lines }: ChatParts['attachments'][number]) {
  const uri = vscode.Uri.file(absolutePath);
  if (!lines) return uri;
  const [startLineNumber, endLineNumber] = lines;
  return {
    // The chat keeps one range for each address.
    uri: uri.with({ fragment: `L${startLineNumber}-L${endLineNumber}` }),
    range: { startLineNumber, startColumn: 1, endLineNumber, endColumn: 2 ** 30 },
  };
}
