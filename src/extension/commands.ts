import * as vscode from 'vscode';
import type { AskRecipe } from '../operations/ask/recipes';
import { setUpAgents } from './agent-setup';
import { chooseAnswerer } from './ask/answerer';
import { previewChanges } from './ask/apply-changes';
import { setKey } from './ask/keys';
import { messageOf } from './message-of';
import { showSkipped } from './panel/actions';
import { addFiles, addSelectedLines } from './panel/add-to-prompt';
import { openAsDocument, savePrompt } from './panel/hand-over';
import { restoreDraft, saveSelection } from './panel/saved-drafts';
import type { PanelServices } from './panel/services';
import {
  promptForChanges,
  promptForCommand,
  promptForProblem,
  promptForTerminalSelection,
  promptForTest,
} from './surroundings/ways-in';

const COMMANDS: Record<
  string,
  (services: PanelServices, first: unknown, second: unknown) => Promise<void> | void
> = {
  addToPrompt: addFiles,
  addLinesToPrompt: addSelectedLines,
  promptForProblem,
  promptForCommand,
  promptForTerminalSelection,
  promptForChanges,
  promptForTest,
  openAsDocument,
  savePrompt,
  showHistory: (services) => restoreDraft(services, 'history'),
  saveSelection,
  useSelection: (services) => restoreDraft(services, 'selections'),
  reindex: ({ engine }) => engine.start({ rebuild: true }),
  showSkipped,
  setUpAgents,
  askForPlan: (services) => askInPanel(services, 'plan'),
  askForReview: (services) => askInPanel(services, 'review'),
  askForSummary: (services, uri) => {
    const file = uri instanceof vscode.Uri ? uri : vscode.window.activeTextEditor?.document.uri;
    if (!file) throw new Error('Open the file to summarize first.');
    return askInPanel(services, 'summarize', file.fsPath);
  },
  chooseAnswerer: async (services) => void (await chooseAnswerer(services)),
  setKey,
  applyChanges: async (services, answer) =>
    previewChanges(services, typeof answer === 'string' ? answer : await vscode.env.clipboard.readText()),
};

async function askInPanel(services: PanelServices, recipe: AskRecipe, absolutePath?: string): Promise<void> {
  if (!services.store.isWatched) await vscode.commands.executeCommand('pith.sidebar.focus');
  const path = absolutePath && (await services.engine.call((api) => api.workspacePath(absolutePath)));
  await services.conversation.ask(recipe, path);
}

export function registerCommands(services: PanelServices): vscode.Disposable[] {
  return Object.entries(COMMANDS).map(([name, run]) =>
    vscode.commands.registerCommand(`pith.${name}`, async (first: unknown, second: unknown) => {
      try {
        if (services.engine.status.phase === 'no-folder') throw new Error('Open a folder first.');
        await run(services, first, second);
      } catch (error) {
        void vscode.window.showErrorMessage(`Pith: ${messageOf(error)}`);
      }
    }),
  );
}
