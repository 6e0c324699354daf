import * as vscode from 'vscode';
import { ASK_RECIPES } from '../../operations/ask/recipes';
import { messageOf } from '../message-of';
import type { PanelServices } from '../panel/services';
import { readSettings } from '../settings';
import { attachmentsOf } from './attachments';
import { holdsChanges } from './citations';
import { askEditorModel } from './editor-model';
import { linkingWriter } from './linking-writer';

const EARLIER_TURNS = 6;

/** `@pith` in the chat view. It asks the model that is chosen there. */
export function registerParticipant(services: PanelServices): vscode.Disposable {
  // Editors built on VS Code do not all have this API.
  if (typeof vscode.chat?.createChatParticipant !== 'function') return vscode.Disposable.from();
  const participant = vscode.chat.createChatParticipant('pith.chat', (...args) =>
    respond(services, ...args).catch((error: unknown) => ({ errorDetails: { message: messageOf(error) } })),
  );
  participant.iconPath = vscode.Uri.joinPath(services.context.extensionUri, 'media/icon.png');
  return participant;
}

async function respond(
  services: PanelServices,
  ...[request, { history }, stream, token]: Parameters<vscode.ChatRequestHandler>
): Promise<void> {
  const { engine, editorStateFor, sendUnsavedText } = services;
  const recipe = ASK_RECIPES.find((it) => it === request.command) ?? 'answer';
  const earlier = recipe === 'summarize' ? [] : history.slice(-EARLIER_TURNS).flatMap(turnOf);
  const { chosen, open } = attachmentsOf(request.references);
  const pin = recipe === 'summarize' ? chosen : [...chosen, ...open];
  // "And in the tests?" needs the words of the question before it to find its code.
  const before = earlier.findLast(({ role }) => role === 'user')?.text;
  const task =
    recipe === 'summarize'
      ? await fileToSummarize(services, request.prompt.trim(), chosen, open)
      : before
        ? `${request.prompt}\n\nThis follows: ${before}`
        : request.prompt;
  stream.progress('Finding the code');
  const question = await engine.call(async (api) => {
    await sendUnsavedText(api);
    return api.prepareQuestion(
      recipe,
      { budget: readSettings().budget, task, pin },
      editorStateFor({ task }),
    );
  });
  const uris = new Map<string, vscode.Uri>();
  for (const path of question.paths) {
    const absolutePath = await engine.call((api) => api.absolutePath(path));
    if (absolutePath) uris.set(path, vscode.Uri.file(absolutePath));
  }
  for (const uri of uris.values()) stream.reference(uri);

  const writer = linkingWriter(stream, uris);
  const onWarnings = (warnings: string[]) => {
    for (const it of warnings)
      stream.markdown(new vscode.MarkdownString().appendText(it).appendMarkdown('\n\n'));
  };
  const answer = await askEditorModel(
    services,
    request.model,
    { ...question, turns: [...earlier, ...question.turns] },
    { token, frontEnd: 'chat', onText: writer.write, onWarnings },
  ).finally(writer.end);
  if (holdsChanges(answer))
    stream.button({ title: 'Preview Changes', command: 'pith.applyChanges', arguments: [answer] });
}

function turnOf(
  turn: vscode.ChatRequestTurn | vscode.ChatResponseTurn,
): { role: 'user' | 'assistant'; text: string }[] {
  if (turn instanceof vscode.ChatRequestTurn) return turn.prompt ? [{ role: 'user', text: turn.prompt }] : [];
  const text = turn.response
    .map((part) =>
      part instanceof vscode.ChatResponseMarkdownPart
        ? part.value.value
        : part instanceof vscode.ChatResponseAnchorPart
          ? part.title
          : '',
    )
    .join('');
  return text ? [{ role: 'assistant', text }] : [];
}

/** What the user attached, or else the file that they typed, or else the open one. */
async function fileToSummarize({ engine }: PanelServices, typed: string, chosen: string[], open: string[]) {
  if (chosen[0]) return chosen[0];
  const isFile = typed !== '' && (await engine.call((api) => api.absolutePath(typed)));
  return isFile ? typed : (open[0] ?? typed);
}
