/** The places in the editor from which a task starts. Each opens the panel with a finished prompt. */
import * as vscode from 'vscode';
import type { PanelServices } from '../panel/services';
import { NO_CHOICES } from '../panel/task-choices';
import { linesOf, type Place } from './place';
import type { Output } from './surroundings';
import { terminalSelection } from './terminals';

const TASKS = {
  fix: 'Fix this error',
  explain: 'Explain this',
  test: 'Fix this failing test',
  review: 'Review my changes',
};

async function start(services: PanelServices, task: string, place?: Place, output?: Output): Promise<void> {
  const { store, engine, surroundings, refiner, cursor, log } = services;
  const { draft } = store.state;
  // What the user had typed is not lost.
  if (draft.task.trim() !== '' && !Object.values(TASKS).includes(draft.task))
    await engine
      .call((api) => api.saveDraft('history', draft.task, draft))
      .catch((error: unknown) => log.warn('Could not add the task to the history', error));
  await cursor.without(async () => {
    refiner.end();
    // In two steps: the first puts the last task's choices aside, and the second does not take them back.
    store.edit({ task: '' });
    store.edit({ ...NO_CHOICES, task });
    const replaced = surroundings.replace(place, output);
    if (!store.isWatched) await vscode.commands.executeCommand('pith.sidebar.focus');
    await replaced;
  });
}

/** The Problems view offers the same quick fixes as the editor does. */
export function offerQuickFix(): vscode.Disposable {
  const { QuickFix } = vscode.CodeActionKind;
  return vscode.languages.registerCodeActionsProvider(
    { scheme: 'file' },
    {
      provideCodeActions({ uri }, _, { diagnostics }) {
        const [worst] = diagnostics.toSorted((a, b) => a.severity - b.severity);
        if (!worst || worst.severity > vscode.DiagnosticSeverity.Warning) return [];
        if (!vscode.workspace.getWorkspaceFolder(uri)) return [];
        const action = new vscode.CodeAction('Build a Prompt with Pith', QuickFix);
        action.diagnostics = [worst];
        action.command = { title: action.title, command: 'pith.promptForProblem', arguments: [uri, worst] };
        return [action];
      },
    },
    { providedCodeActionKinds: [QuickFix] },
  );
}

export async function promptForProblem(services: PanelServices, uri: unknown, problem: unknown) {
  if (!(uri instanceof vscode.Uri && problem instanceof vscode.Diagnostic))
    throw new Error('Choose this among the quick fixes of an error.');
  if (!(await services.engine.call((api) => api.indexedPath(uri.fsPath))))
    throw new Error('This file is not indexed. "Pith: Show Skipped Files" says why.');
  await start(services, TASKS.fix, {
    absolutePath: uri.fsPath,
    lines: linesOf(problem.range),
    isSelection: true,
    takesWarnings: problem.severity === vscode.DiagnosticSeverity.Warning,
  });
}

export async function promptForCommand(services: PanelServices): Promise<void> {
  const { command, text, exitCode } = services.terminals.lastCommand();
  await start(services, exitCode ? TASKS.fix : TASKS.explain, undefined, {
    label: 'Last command',
    command,
    text: exitCode ? `${text}\n[exit code ${exitCode}]` : text,
  });
}

export async function promptForTerminalSelection(services: PanelServices): Promise<void> {
  const text = await terminalSelection();
  if (text === '') throw new Error('Select some text in the terminal first.');
  await start(services, TASKS.explain, undefined, { label: 'Terminal selection', text });
}

/** A review takes the diff by itself. */
export function promptForChanges(services: PanelServices): Promise<void> {
  if (!vscode.workspace.isTrusted) throw new Error('Pith runs git only once the workspace is trusted.');
  return start(services, TASKS.review);
}

/** The menus of a test's message pass the test and the message. No other part of a result is in the stable API. */
export async function promptForTest(services: PanelServices, clicked: unknown): Promise<void> {
  const { test, message } = (clicked ?? {}) as { test?: vscode.TestItem; message?: unknown };
  if (!(message instanceof vscode.TestMessage))
    throw new Error('Choose this on the message of a failed test.');
  const { uri, range } = message.location ?? test ?? {};
  const line = (range?.start.line ?? 0) + 1;
  const text = [
    typeof message.message === 'string' ? message.message : message.message.value,
    message.expectedOutput === undefined ? [] : `Expected: ${message.expectedOutput}`,
    message.actualOutput === undefined ? [] : `Actual: ${message.actualOutput}`,
  ];
  await start(
    services,
    TASKS.test,
    uri && { absolutePath: uri.fsPath, lines: [line, line], isSelection: false },
    { label: 'Test failure', command: test && `the test "${test.label}"`, text: text.flat().join('\n') },
  );
}
