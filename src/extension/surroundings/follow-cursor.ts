import * as vscode from 'vscode';
import { isSamePlace, type Place, placeOf } from './place';

export interface Cursor extends vscode.Disposable {
  /** Reports where the user is now. */
  report(): void;
  /** Runs `open`, and takes nothing that it does to the editors for a move of the user's. */
  without<T>(open: () => PromiseLike<T>): Promise<T>;
}

/** Tells `onMove` where the user goes, and `onClose` of each file whose last tab they close. */
export function followCursor(
  onMove: (place: Place) => void,
  onClose: (absolutePath: string) => void,
): Cursor {
  let seen: Place | undefined;
  let opening = 0;

  function look(isByHand = false): void {
    const place = activePlace();
    // The panel's own tab, an untitled text or an output channel leaves the place as it is.
    if (!place || opening > 0 || (!isByHand && isSamePlace(place, seen))) return;
    seen = place;
    onMove(place);
  }

  const { Keyboard, Mouse } = vscode.TextEditorSelectionChangeKind;
  const subscriptions = vscode.Disposable.from(
    vscode.window.onDidChangeActiveTextEditor(() => look()),
    vscode.window.onDidChangeTextEditorSelection(
      ({ textEditor, kind }) =>
        textEditor === vscode.window.activeTextEditor && look(kind === Keyboard || kind === Mouse),
    ),
    vscode.window.tabGroups.onDidChangeTabs(({ closed }) => {
      if (opening > 0 || closed.length === 0) return;
      const open = new Set(vscode.window.tabGroups.all.flatMap(({ tabs }) => tabs.map(fileOf)));
      for (const path of closed.map(fileOf)) {
        if (path === undefined || open.has(path)) continue;
        if (path === seen?.absolutePath) seen = undefined;
        onClose(path);
      }
    }),
  );

  return {
    dispose: () => void subscriptions.dispose(),
    report: () => look(),
    async without(open) {
      opening++;
      try {
        return await open();
      } finally {
        seen = activePlace();
        opening--;
      }
    },
  };
}

function activePlace(): Place | undefined {
  const editor = vscode.window.activeTextEditor;
  if (editor?.document.uri.scheme !== 'file') return undefined;
  return placeOf(editor.document.uri.fsPath, editor.selection);
}

function fileOf({ input }: vscode.Tab): string | undefined {
  if (input instanceof vscode.TabInputTextDiff) return input.modified.fsPath;
  return input instanceof vscode.TabInputText ? input.uri.fsPath : undefined;
}
