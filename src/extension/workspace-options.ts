import * as vscode from 'vscode';
import type { EngineOptions } from './engine-host/api';
import { NETWORK_SETTINGS, readNetworkSettings } from './network-settings';
import { isSemanticOn } from './settings';

const ENGINE_SETTINGS = ['files.exclude', 'git.path', 'pith.semantic', ...NETWORK_SETTINGS];

export function readEngineOptions(): EngineOptions {
  const folders = (vscode.workspace.workspaceFolders ?? []).filter(({ uri }) => uri.scheme === 'file');
  const hidden = folders.map(hiddenGlobs);
  const isShared = (glob: string) => hidden.every((globs) => globs.includes(glob));
  const scoped = folders.flatMap(({ uri }, at) =>
    hidden[at]!.map((glob) => (isShared(glob) ? glob : `${uri.fsPath}/${glob}`)),
  );
  return {
    roots: folders.map(({ uri }) => uri.fsPath),
    git: vscode.workspace.isTrusted,
    gitPath: gitCandidates(),
    trusted: vscode.workspace.isTrusted,
    semantic: isSemanticOn(),
    network: readNetworkSettings(),
    // The engine takes one list for all roots, so one folder's own globs go in as absolute paths.
    exclude: [...new Set(scoped)],
  };
}

export function onEngineOptionsChange(listener: () => void): vscode.Disposable {
  return vscode.Disposable.from(
    vscode.workspace.onDidChangeWorkspaceFolders(listener),
    vscode.workspace.onDidGrantWorkspaceTrust(listener),
    vscode.workspace.onDidChangeConfiguration((event) => {
      if (ENGINE_SETTINGS.some((name) => event.affectsConfiguration(name))) listener();
    }),
  );
}

function hiddenGlobs(folder: vscode.WorkspaceFolder): string[] {
  const rules = vscode.workspace.getConfiguration('files', folder).get<Record<string, unknown>>('exclude');
  // A rule can also be `false`, or a `when` clause that depends on a file's siblings.
  return Object.keys(rules ?? {}).filter((glob) => rules?.[glob] === true);
}

/** `git.path` is one path or several to try. It names a program, so only a trusted workspace has a say in it. */
function gitCandidates(): string[] {
  const git = vscode.workspace.getConfiguration('git');
  const value = vscode.workspace.isTrusted ? git.get<unknown>('path') : git.inspect('path')?.globalValue;
  return [value].flat().filter((path): path is string => typeof path === 'string' && path !== '');
}
