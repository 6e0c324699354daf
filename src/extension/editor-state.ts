import * as vscode from 'vscode';
import type { EditorState } from '../operations/editor';
import type { Draft } from '../protocol';

const EDITED_FILES = 8;
const EDITED_MS = 30 * 60_000;
const MAX_PROBLEMS = 2000;
const PROBLEMS_PER_FILE = 50;

/** Follows what the user is working on. */
export function trackEditorState() {
  const editTimes = new Map<string, number>();
  let active: string | undefined;
  let sampled: EditorState & { task?: string } = { edited: [] };

  // The last text editor stays the active one while the panel, itself a tab, has the focus.
  const noteActive = (editor?: vscode.TextEditor) => {
    if (editor?.document.uri.scheme === 'file') active = editor.document.uri.fsPath;
  };
  noteActive(vscode.window.activeTextEditor);
  const subscriptions = vscode.Disposable.from(
    vscode.window.onDidChangeActiveTextEditor(noteActive),
    vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      // A document that is not dirty was only reloaded.
      if (document.uri.scheme === 'file' && contentChanges.length > 0 && document.isDirty)
        editTimes.set(document.uri.fsPath, Date.now());
    }),
  );

  function sample(): EditorState {
    const isVisible = vscode.window.visibleTextEditors.some(({ document }) => document.uri.fsPath === active);
    const recent = [...editTimes]
      .filter(([, time]) => Date.now() - time < EDITED_MS)
      .sort((a, b) => b[1] - a[1]);
    return {
      active: isVisible ? active : undefined,
      edited: recent.slice(0, EDITED_FILES).map(([path]) => path),
    };
  }

  return {
    dispose: () => void subscriptions.dispose(),
    /** Sampled anew only when the task changes: opening a file from the list must not reorder the list. */
    stateFor({ task, problems, diff }: Pick<Draft, 'task' | 'problems' | 'diff'>): EditorState {
      if (task !== sampled.task) sampled = { ...sample(), task };
      return {
        active: sampled.active,
        edited: sampled.edited,
        problems: problems ? readProblems() : undefined,
        refusesDiff: diff === false,
      };
    },
  };
}

function readProblems(): EditorState['problems'] {
  return vscode.languages
    .getDiagnostics()
    .flatMap(([uri, diagnostics]) =>
      uri.scheme === 'file' ? problemsIn(uri, diagnostics).slice(0, PROBLEMS_PER_FILE) : [],
    )
    .slice(0, MAX_PROBLEMS);
}

/** A file's errors, and then its warnings. */
export function problemsIn(uri: vscode.Uri, diagnostics = vscode.languages.getDiagnostics(uri)) {
  const { Error, Warning } = vscode.DiagnosticSeverity;
  return diagnostics
    .filter(({ severity }) => severity <= Warning)
    .sort((a, b) => a.severity - b.severity)
    .map(({ range, severity, message }) => ({
      path: uri.fsPath,
      line: range.start.line + 1,
      severity: severity === Error ? ('error' as const) : ('warning' as const),
      message,
    }));
}
