import * as vscode from 'vscode';
import { writeOutput } from '../../operations/output';

/** Asks where to save the text. False if the user cancels. */
export async function saveAs(
  title: string,
  name: string,
  text: () => string | Promise<string>,
): Promise<boolean> {
  const folder = vscode.workspace.workspaceFolders?.[0]?.uri;
  const uri = await vscode.window.showSaveDialog({
    title,
    defaultUri: folder && vscode.Uri.joinPath(folder, name),
  });
  if (!uri) return false;
  // The editor's own write leaves a part of the file on a full disk.
  if (uri.scheme === 'file') await writeOutput(uri.fsPath, await text());
  else await vscode.workspace.fs.writeFile(uri, Buffer.from(await text()));
  return true;
}
