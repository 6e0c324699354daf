import * as vscode from 'vscode';
import { saveAs } from './save-as';
import type { PanelServices } from './services';

export async function exportLedger({ engine }: PanelServices, format: 'csv' | 'json'): Promise<void> {
  await saveAs('Export Savings', `pith-savings.${format}`, () =>
    engine.call((api) => api.exportLedger(format)),
  );
}

export async function clearLedger({ engine }: PanelServices): Promise<void> {
  const question = 'Delete the record of all prompts, in every workspace?';
  if (await vscode.window.showWarningMessage(question, { modal: true }, 'Delete'))
    await engine.call((api) => api.clearLedger());
}
