import { setTimeout as delay } from 'node:timers/promises';
import * as vscode from 'vscode';
import { defineServers } from './mcp-definition';
import type { PanelServices } from './panel/services';

const ANNOUNCED = 'toolsAnnounced';
const TRIES = 10;
const PAUSE_MS = 1000;

/**
 * VS Code learns a server's tools when it first starts it, which is when a chat message is sent. That message
 * could not name `#pith`. So the server is started once for a workspace, and VS Code remembers its tools.
 */
export function announceTools({ context, engine, log }: PanelServices): vscode.Disposable {
  if (typeof vscode.lm?.registerMcpServerDefinitionProvider !== 'function') return vscode.Disposable.from();

  let isBusy = false;
  function announce(): void {
    // Only once the index is ready, so that the server does not compete with the panel's first answer.
    if (isBusy || engine.status.phase !== 'ready' || context.workspaceState.get(ANNOUNCED)) return;
    isBusy = true;
    startOnce(context)
      .catch((error: unknown) => log.warn('Could not start the MCP server to list its tools', error))
      .finally(() => (isBusy = false));
  }
  engine.statusChanged.listen(announce);
  return vscode.lm.onDidChangeChatModels(announce);
}

async function startOnce(context: vscode.ExtensionContext): Promise<void> {
  if (vscode.workspace.getConfiguration('chat.mcp').get('autostart') === 'never') return;
  // Whoever has no model to chat with is spared the process.
  if (defineServers(context).length === 0 || (await vscode.lm.selectChatModels()).length === 0) return;
  await context.workspaceState.update(ANNOUNCED, true);
  // The command does nothing until VS Code has taken in the server's definition.
  for (let tries = 0; tries < TRIES && !areToolsListed(); tries++) {
    await vscode.commands.executeCommand('workbench.mcp.startServer', `${context.extension.id}/pith`, {
      waitForLiveTools: true,
      errorOnUserInteraction: true,
    });
    await delay(PAUSE_MS);
  }
}

const areToolsListed = () => vscode.lm.tools.some(({ name }) => /pith.*_enhance_prompt$/.test(name));
