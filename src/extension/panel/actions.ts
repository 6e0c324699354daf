import * as vscode from 'vscode';
import type { PanelServices } from './services';

export async function openFile(
  { engine, cursor }: PanelServices,
  path: string,
  [first, last] = [1, 1],
): Promise<void> {
  // The engine resolves the path, so a panel can open only what is in the workspace.
  const absolutePath = await engine.call((api) => api.absolutePath(path));
  if (absolutePath === undefined) throw new Error(`${path} is no longer in the workspace.`);

  const start = new vscode.Position(Math.max(0, first - 1), 0);
  // A look at a file of the prompt must not change the prompt.
  const editor = await cursor.without(() =>
    vscode.window.showTextDocument(vscode.Uri.file(absolutePath), {
      selection: new vscode.Range(start, start),
      viewColumn: columnForFiles(),
    }),
  );
  editor.revealRange(
    new vscode.Range(start, start.with(Math.max(start.line, last - 1))),
    vscode.TextEditorRevealType.InCenterIfOutsideViewport,
  );
}

/** A column that shows no webview, so that a file never covers the panel that it was opened from. */
function columnForFiles(): vscode.ViewColumn {
  const { activeTabGroup, all } = vscode.window.tabGroups;
  const free = [activeTabGroup, ...all].find(
    ({ activeTab }) => !(activeTab?.input instanceof vscode.TabInputWebview),
  );
  return free?.viewColumn ?? vscode.ViewColumn.Beside;
}

export async function openFolder(): Promise<void> {
  await vscode.commands.executeCommand('vscode.openFolder');
}

export async function chooseModels(): Promise<void> {
  await vscode.commands.executeCommand('workbench.action.openSettings', '@id:pith.models');
}

export async function showSkipped({ engine }: PanelServices): Promise<void> {
  const skipped = await engine.call((api) => api.skipped());
  if (skipped.length === 0)
    return void vscode.window.showInformationMessage('Pith skips no file in this workspace.');
  const content = skipped.map(({ path, reason }) => `${path}: ${reason}\n`).join('');
  await vscode.window.showTextDocument(
    await vscode.workspace.openTextDocument({ content, language: 'plaintext' }),
  );
}
