import { hash } from 'node:crypto';
import * as vscode from 'vscode';
import type { NetworkSettings } from '../operations/network';
import { onEngineOptionsChange, readEngineOptions } from './workspace-options';

/** Offers `pith mcp` to Copilot and every other agent in the editor, with no set-up. */
export function registerMcpServer(context: vscode.ExtensionContext): vscode.Disposable {
  // Editors built on VS Code do not all have this API.
  if (typeof vscode.lm?.registerMcpServerDefinitionProvider !== 'function') return vscode.Disposable.from();

  const changed = new vscode.EventEmitter<void>();
  return vscode.Disposable.from(
    changed,
    onEngineOptionsChange(() => changed.fire()),
    vscode.lm.registerMcpServerDefinitionProvider('pith', {
      onDidChangeMcpServerDefinitions: changed.event,
      provideMcpServerDefinitions: () => defineServers(context),
    }),
  );
}

export function defineServers(context: vscode.ExtensionContext): vscode.McpServerDefinition[] {
  const { roots, exclude, semantic, gitPath = [], network } = readEngineOptions();
  // The server runs git, which Restricted Mode rules out.
  if (roots.length === 0 || !vscode.workspace.isTrusted) return [];

  const { command, args, env } = serverCommand(editorProgram(context), roots);
  const { version } = context.extension.packageJSON as { version: string };
  args.push(
    ...exclude.map((glob) => `--hidden=${glob}`),
    ...gitPath.map((path) => `--git-path=${path}`),
    ...(semantic ? ['--semantic'] : []),
    `--editor=${windowIdOf(context)}`,
  );
  return [
    new vscode.McpStdioServerDefinition(
      'pith',
      command,
      args,
      { ...env, ...proxyVariables(network) },
      version,
    ),
  ];
}

/** The same at each start, so that the editor takes the server for the one that it knows. */
export function windowIdOf({ storageUri }: vscode.ExtensionContext): string {
  return hash('sha1', storageUri?.fsPath ?? '').slice(0, 12);
}

/** For semantic search, since the server cannot read the editor's settings. */
function proxyVariables({ proxy, noProxy = [] }: NetworkSettings = {}) {
  return {
    ...(proxy && { https_proxy: proxy, http_proxy: proxy }),
    ...(noProxy.length > 0 && { no_proxy: noProxy.join() }),
  };
}

/** The editor's own binary is the one Node that every user has. */
export function editorProgram(context: vscode.ExtensionContext) {
  return { node: process.execPath, script: context.asAbsolutePath('dist/cli.js') };
}

export function serverCommand({ node, script }: { node: string; script: string }, roots: string[]) {
  return {
    command: node,
    env: { ELECTRON_RUN_AS_NODE: '1' },
    // Clients start servers in the home folder, so each root is named.
    args: [script, 'mcp', ...roots.flatMap((root) => ['--root', root])],
  };
}
