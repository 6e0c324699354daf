import * as vscode from 'vscode';
import { warningAbout } from '../operations/setup/lasting-path';
import { type Installation, launcherOf, writeLauncher } from '../operations/setup/launcher';
import { editorProgram, serverCommand } from './mcp-definition';
import type { PanelServices } from './panel/services';
import { readEngineOptions } from './workspace-options';

const INSTRUCTIONS = {
  label: 'Also tell them when to use Pith',
  description: 'in AGENTS.md and its like',
  id: undefined,
};

export function installationOf(context: vscode.ExtensionContext): Installation {
  return {
    ...editorProgram(context),
    storage: context.globalStorageUri.fsPath,
    isRemote: vscode.env.remoteName !== undefined,
  };
}

export async function setUpAgents({ engine, context }: PanelServices): Promise<void> {
  if (!vscode.workspace.isTrusted)
    throw new Error('Trust the workspace first: an agent would run git in it.');
  const { roots } = readEngineOptions();
  const project = roots[0]!;
  const clients = await engine.call((api) => api.setupStatus(project));
  const items = clients
    // This editor has the server already.
    .filter(({ id }) => id !== 'vscode')
    .map(({ id, name, state, isInstalled }) => ({
      id,
      label: name,
      description: state === 'absent' ? '' : state,
      picked: isInstalled,
    }));
  const chosen = await vscode.window.showQuickPick([...items, INSTRUCTIONS], {
    title: 'Set Up Other Agents',
    canPickMany: true,
  });
  const ids = chosen?.flatMap(({ id }) => id ?? []) ?? [];
  if (ids.length === 0) return;

  const installation = installationOf(context);
  const request = {
    project,
    clients: ids,
    server: serverCommand(launcherOf(installation), roots),
    instructions: ids.length < chosen!.length,
  };
  const { changes, problems } = await engine.call((api) => api.planSetup(request));
  for (const problem of problems) void vscode.window.showWarningMessage(problem);
  if (changes.length === 0) return void vscode.window.showInformationMessage('There is nothing to change.');

  // On a remote host, the launcher follows each update.
  const warning = !installation.isRemote && warningAbout([installation.node]);
  if (warning) void vscode.window.showWarningMessage(warning);

  const content = changes.map(({ diff }) => diff).join('\n');
  await vscode.window.showTextDocument(
    await vscode.workspace.openTextDocument({ content, language: 'diff' }),
  );
  const question = { title: 'Make the changes that are shown?', ignoreFocusOut: true };
  if ((await vscode.window.showQuickPick(['Apply', 'Cancel'], question)) !== 'Apply') return;
  await writeLauncher(installation);
  const outcome = await engine.call((api) => api.applySetup(changes));
  if (outcome.problems.length > 0) throw new Error(outcome.problems.join(' '));
  void vscode.window.showInformationMessage('Pith is set up. Restart each agent to have it read the change.');
}
