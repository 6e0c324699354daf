/** Asks the language server that the user already has what a place uses, and who uses it. */
import { setTimeout as delay } from 'node:timers/promises';
import * as vscode from 'vscode';
import type { EditorState } from '../../operations/editor';

export type LanguageAnswers = Pick<EditorState, 'definitions' | 'users'>;
type Found = vscode.Location | vscode.LocationLink;

const DEADLINE_MS = 700;
const MAX_NAMES = 80;
const MAX_USERS = 200;
const NAME = /[\p{L}_$][\p{L}\d_$]*/gu;

/** `symbol` is the name of the definition at the lines. What is late or fails is left unset, for Pith's own graph. */
export async function askLanguageServer(
  document: vscode.TextDocument,
  [first, last]: [number, number],
  symbol?: string,
): Promise<LanguageAnswers> {
  const range = document.validateRange(new vscode.Range(first - 1, 0, last - 1, Number.MAX_SAFE_INTEGER));
  const late = delay(DEADLINE_MS, undefined, { ref: false });
  const inTime = <T>(answer: Promise<T>) => Promise.race([answer.catch(() => undefined), late]);
  const [definitions, users] = await Promise.all([
    inTime(definitionsIn(document, range)),
    symbol === undefined ? undefined : inTime(usersOf(document, range, symbol)),
  ]);
  return { definitions, users };
}

async function definitionsIn(document: vscode.TextDocument, range: vscode.Range) {
  const start = document.offsetAt(range.start);
  const offsets = new Map<string, number>();
  for (const { 0: name, index } of document.getText(range).matchAll(NAME)) {
    // The last use, since the first is often in a comment above.
    if (offsets.size < MAX_NAMES || offsets.has(name)) offsets.set(name, start + index);
  }
  const found = await Promise.all(
    [...offsets.values()].map((offset) =>
      locate('vscode.executeDefinitionProvider', document.uri, document.positionAt(offset)),
    ),
  );
  // A server that is still loading the project answers from this file alone.
  return found.flat().some(({ path }) => path !== document.uri.fsPath) ? found.flat() : undefined;
}

async function usersOf({ uri }: vscode.TextDocument, range: vscode.Range, name: string) {
  const outline = await vscode.commands.executeCommand<vscode.DocumentSymbol[] | undefined>(
    'vscode.executeDocumentSymbolProvider',
    uri,
  );
  const touching = (symbols: vscode.DocumentSymbol[] = []): vscode.DocumentSymbol[] =>
    symbols.flatMap((it) => (it.range.intersection(range) ? [it, ...touching(it.children)] : []));
  // Some servers add the receiver or the parameters to a name.
  const symbol = touching(outline).find((it) => it.name.match(NAME)?.includes(name));
  const users = symbol && (await locate('vscode.executeReferenceProvider', uri, symbol.selectionRange.start));
  return users?.length ? users.slice(0, MAX_USERS) : undefined;
}

async function locate(command: string, uri: vscode.Uri, position: vscode.Position) {
  const found = await vscode.commands.executeCommand<Found[] | undefined>(command, uri, position);
  return (found ?? []).flatMap((it) => {
    const [file, { start, end }] =
      'targetUri' in it ? [it.targetUri, it.targetSelectionRange ?? it.targetRange] : [it.uri, it.range];
    const lines: [number, number] = [start.line + 1, end.line + 1];
    return file.scheme === 'file' && vscode.workspace.getWorkspaceFolder(file)
      ? { path: file.fsPath, lines }
      : [];
  });
}
