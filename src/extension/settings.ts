import * as vscode from 'vscode';
import { parseCount } from '../operations/format';
import type { Draft } from '../protocol';

type Settings = Pick<Draft, 'model' | 'budget' | 'format'>;

/** What the panel starts with. Settings are free text, so a value of the wrong kind counts as unset. */
export function readSettings(): Settings {
  const settings = vscode.workspace.getConfiguration('pith');
  const text = (value: unknown) => (typeof value === 'string' && value !== '' ? value : undefined);
  const typed = settings.get('budget');
  const budget = typeof typed === 'string' ? parseCount(typed) : typed;
  return {
    model: text(settings.get('model')),
    budget: typeof budget === 'number' && Number.isSafeInteger(budget) && budget > 0 ? budget : undefined,
    format: text(settings.get('format')),
  };
}

/** Undefined when the user has chosen none. */
export function readModels(): unknown {
  // The editor hands out a proxy, which cannot be sent to another thread.
  const models: unknown = JSON.parse(
    JSON.stringify(vscode.workspace.getConfiguration('pith').get('models') ?? []),
  );
  return Array.isArray(models) && models.length === 0 ? undefined : models;
}

/** Passes on only the settings that changed, so that the user's other choices in the panel stay. */
export function onSettingsChange(listener: (changed: Settings) => void): vscode.Disposable {
  return vscode.workspace.onDidChangeConfiguration((event) => {
    if (!event.affectsConfiguration('pith')) return;
    const entries = Object.entries(readSettings()).filter(([name]) =>
      event.affectsConfiguration(`pith.${name}`),
    );
    listener(Object.fromEntries(entries));
  });
}

/** It downloads a model, so a workspace's settings can only turn it off. */
export function isSemanticOn(): boolean {
  const settings = vscode.workspace.getConfiguration('pith');
  return settings.inspect('semantic')?.globalValue === true && settings.get('semantic') === true;
}

export async function setSemantic(isOn: boolean): Promise<void> {
  const settings = vscode.workspace.getConfiguration('pith');
  await settings.update('semantic', isOn || undefined, vscode.ConfigurationTarget.Global);
  if (isOn && !isSemanticOn())
    throw new Error("This workspace's settings turn pith.semantic off. Remove it there.");
}
