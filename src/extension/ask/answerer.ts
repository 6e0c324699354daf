/** Who answers in the panel. Nothing is sent before the user has chosen. */
import * as vscode from 'vscode';
import type { PanelServices } from '../panel/services';

const KEY = 'answerer.1';

/** With the user's own key: their list of providers, the tier that suits the task, or the model of the panel. */
const OWN = {
  'own:listed': { label: 'My providers', description: 'in the order of your Pith settings' },
  'own:auto': { label: 'My key, model chosen by Pith', description: 'the tier that suits the task' },
  'own:panel': { label: 'My key, the panel’s model' },
};

export type Answerer = keyof typeof OWN | vscode.LanguageModelChat;

export const idOf = ({ vendor, id }: vscode.LanguageModelChat) => `${vendor}/${id}`;
// Editors built on VS Code do not all have this API.
export const editorModels = async () => (await vscode.lm?.selectChatModels?.()) ?? [];

export async function chosenAnswerer({ context }: PanelServices): Promise<Answerer | undefined> {
  const chosen = context.globalState.get<string>(KEY);
  if (chosen && chosen in OWN) return chosen as keyof typeof OWN;
  return (await editorModels()).find((model) => idOf(model) === chosen);
}

export async function currentAnswerer(services: PanelServices): Promise<Answerer | undefined> {
  return (await chosenAnswerer(services)) ?? chooseAnswerer(services);
}

export async function chooseAnswerer({ context }: PanelServices): Promise<Answerer | undefined> {
  const items: (vscode.QuickPickItem & { id: string; answerer: Answerer })[] = [
    ...(await editorModels()).map((model) => ({
      label: model.name,
      description: model.vendor,
      id: idOf(model),
      answerer: model,
    })),
    ...Object.entries(OWN).map(([id, item]) => ({ ...item, id, answerer: id as keyof typeof OWN })),
  ];
  const item = await vscode.window.showQuickPick(items, {
    title: 'Choose Who Answers',
    placeHolder: 'Ask sends your prompt, with its code, to this model',
  });
  if (item) await context.globalState.update(KEY, item.id);
  return item?.answerer;
}
