import * as vscode from 'vscode';
import type { Completion } from '../../protocol';
import { linesOf } from '../surroundings/place';
import type { PanelServices } from './services';

const CONFIRMATION_MS = 4000;
const ICONS = { file: 'file', folder: 'folder', symbol: 'symbol-method' };

/** The explorer passes the clicked item and then all selected ones, a tab its file, and the palette nothing. */
export async function addFiles(services: PanelServices, clicked: unknown, selected: unknown): Promise<void> {
  const given: unknown[] = Array.isArray(selected)
    ? selected
    : [clicked ?? vscode.window.activeTextEditor?.document.uri];
  const uris = given.filter((uri) => uri instanceof vscode.Uri);
  if (uris.length === 0) return pickAndAdd(services);
  pin(services, await Promise.all(uris.map((uri) => pathOf(services, uri))));
}

export async function addSelectedLines(services: PanelServices): Promise<void> {
  const editor = vscode.window.activeTextEditor;
  if (!editor) throw new Error('Select some lines in an editor first.');
  const path = await pathOf(services, editor.document.uri);
  const targets = editor.selections.map((selection) => `${path}:${linesOf(selection).join('-')}`);
  pin(services, targets);
}

export function pickAndAdd(services: PanelServices): void {
  const picker = vscode.window.createQuickPick<vscode.QuickPickItem & { target: string }>();
  picker.placeholder = 'Add a file, a folder or a symbol to the prompt';
  const itemOf = ({ kind, name, path, lines }: Completion) => ({
    label: name,
    iconPath: new vscode.ThemeIcon(ICONS[kind]),
    description: path,
    alwaysShow: true,
    target: lines ? `${path}:${lines.join('-')}` : path,
  });
  const search = async (typed: string) => {
    const completions = await services.engine.call((api) => api.complete(typed)).catch(() => []);
    if (typed === picker.value) picker.items = completions.map(itemOf);
  };
  picker.onDidChangeValue(search);
  picker.onDidAccept(() => {
    pin(
      services,
      picker.selectedItems.map(({ target }) => target),
    );
    picker.hide();
  });
  picker.onDidHide(() => picker.dispose());
  picker.show();
  void search('');
}

function pathOf({ engine }: PanelServices, uri: vscode.Uri): Promise<string> {
  if (uri.scheme !== 'file' || !vscode.workspace.getWorkspaceFolder(uri))
    throw new Error(
      'Only a file in the workspace can be added. Save it there, or paste its text into the task.',
    );
  return engine.call((api) => api.workspacePath(uri.fsPath));
}

function pin({ store }: PanelServices, targets: string[]): void {
  const { draft } = store.state;
  const isUndone = (excluded: string) =>
    targets.some(
      (it) => excluded === `${it}/` || it.startsWith(`${excluded}:`) || `${excluded}:`.startsWith(`${it}:`),
    );
  const detail = Object.fromEntries(Object.entries(draft.detail).filter(([path]) => !isUndone(path)));
  store.edit({
    detail,
    pin: [...new Set([...draft.pin, ...targets])],
    exclude: draft.exclude.filter((it) => !isUndone(it)),
  });
  // Showing the panel would hide the explorer, from which the user may be adding more.
  const added = targets.length === 1 ? targets[0] : `${targets.length} items`;
  vscode.window.setStatusBarMessage(`Added ${added} to the prompt`, CONFIRMATION_MS);
}
