/** The history of prompts, and selections that the user has named. */
import * as vscode from 'vscode';
import type { SavedDraft, Shelf } from '../../operations/editor';
import { NO_SELECTION } from '../../protocol';
import type { PanelServices } from './services';
import { NO_CHOICES } from './task-choices';

const WORDS = {
  history: {
    choose: 'Go back to a recent prompt',
    empty: 'No prompt has been copied, opened or saved here yet.',
  },
  selections: { choose: 'Use a saved selection', empty: 'No selection has been saved here yet.' },
};

/** What the prompt shows now is what is saved, so that the selection gives the same code under any task. */
export async function saveSelection({ store, engine }: PanelServices): Promise<void> {
  const answer = await store.currentAnswer();
  const { draft } = store.state;
  const files = answer.kind === 'prompt' ? answer.result.files : [];
  const shown = files.flatMap(({ path, detail, lines }) =>
    detail === 'full' ? path : lines.map((range) => `${path}:${range.join('-')}`),
  );
  const pin = [...new Set([...draft.pin, ...shown])];
  const detail = { ...draft.detail };
  for (const file of files) if (file.lines.length === 0) detail[file.path] = file.detail;
  if (pin.length + files.length === 0)
    throw new Error('There is no selection to save. Type a task, or add some files.');
  const { drafts } = await engine.call((api) => api.listDrafts('selections'));
  const severity = vscode.InputBoxValidationSeverity.Warning;
  const name = await vscode.window.showInputBox({
    title: 'Save Selection',
    placeHolder: 'A name for these files and lines',
    validateInput: (typed) =>
      drafts.some((it) => it.name === typed.trim())
        ? { message: 'This replaces the selection of that name.', severity }
        : undefined,
  });
  if (name?.trim())
    await engine.call((api) => api.saveDraft('selections', name.trim(), { ...draft, pin, detail }));
}

export async function restoreDraft({ store, engine }: PanelServices, shelf: Shelf): Promise<void> {
  const { drafts, warnings } = await engine.call((api) => api.listDrafts(shelf));
  for (const warning of warnings) void vscode.window.showWarningMessage(warning);
  if (drafts.length === 0) return void vscode.window.showInformationMessage(WORDS[shelf].empty);

  const picker = vscode.window.createQuickPick<vscode.QuickPickItem & { draft: SavedDraft }>();
  picker.placeholder = WORDS[shelf].choose;
  picker.items = drafts.map((draft) => ({
    draft,
    // `$(name)` would be drawn as an icon.
    label: (draft.name.trim() || 'Files picked by hand')
      .replace(/\s+/g, ' ')
      .slice(0, 200)
      .replaceAll('$(', '\\$('),
    description: new Date(draft.savedAt).toLocaleString(vscode.env.language, {
      dateStyle: 'medium',
      timeStyle: 'short',
    }),
    buttons: [{ iconPath: new vscode.ThemeIcon('trash'), tooltip: 'Delete' }],
  }));
  picker.onDidTriggerItemButton(async ({ item }) => {
    await engine.call((api) => api.removeDraft(shelf, item.draft.name));
    picker.items = picker.items.filter((it) => it !== item);
  });
  picker.onDidAccept(() => {
    const { name, selection } = picker.selectedItems[0]?.draft ?? {};
    const start = shelf === 'history' ? { ...NO_CHOICES, task: name } : NO_SELECTION;
    if (selection) store.edit({ ...start, ...selection });
    picker.hide();
    if (!store.isWatched) void vscode.commands.executeCommand('pith.sidebar.focus');
  });
  picker.onDidHide(() => picker.dispose());
  picker.show();
}
