/** Who picks: the one who answers if the user has chosen, else a model of the editor's, else their providers. */
import * as vscode from 'vscode';
import type { Question } from '../../operations/pick-rounds';
import type { Offer } from '../../operations/refine';
import { chosenAnswerer, editorModels, idOf } from '../ask/answerer';
import { streamReply } from '../ask/editor-model';
import { readKeys } from '../ask/keys';
import type { PanelServices } from '../panel/services';

export interface Picker {
  /** What the user's consent is kept under. */
  id: string;
  offerOf(question: Question): Promise<Offer>;
  answer(question: Question, signal: AbortSignal): Promise<string>;
}

const JUSTIFICATION = 'Pith sends your task with the names of files and symbols, to pick among them.';

export async function findPicker(services: PanelServices): Promise<Picker> {
  const models = await editorModels();
  const chosen =
    (await chosenAnswerer(services)) ?? models.find(({ vendor }) => vendor === 'copilot') ?? models[0];
  return typeof chosen === 'object' ? editorPicker(services, chosen) : providerPicker(services);
}

function editorPicker({ engine, log }: PanelServices, model: vscode.LanguageModelChat): Picker {
  return {
    id: idOf(model),
    offerOf: (question) => engine.call((api) => api.pickOffer(question, model.name)),
    async answer(question, signal) {
      signal.throwIfAborted();
      const running = new vscode.CancellationTokenSource();
      // A model need not heed its token, and the panel must not wait for one that does not.
      const aborted = new Promise<never>((_, reject) =>
        signal.addEventListener('abort', () => {
          running.cancel();
          reject(new Error('Stopped.'));
        }),
      );
      let text = '';
      try {
        const reply = streamReply(model, question, JUSTIFICATION, running.token, (part) => (text += part));
        await Promise.race([reply, aborted]);
        return text;
      } finally {
        // A request that was refused has used nothing.
        if (text !== '' || signal.aborted) {
          const warnings = await engine.callOnce((api) => api.notePicks(question, { model: model.id, text }));
          for (const warning of warnings) log.warn(warning);
        }
      }
    },
  };
}

async function providerPicker(services: PanelServices): Promise<Picker> {
  const { engine, log } = services;
  const keys = await readKeys(services);
  return {
    id: 'providers',
    offerOf: (question) => engine.call((api) => api.pickOffer(question, keys)),
    async answer(question, signal) {
      signal.throwIfAborted();
      const id = crypto.randomUUID();
      signal.addEventListener(
        'abort',
        () => void engine.callOnce((api) => api.cancelAnswer(id)).catch(() => undefined),
      );
      const { text, warnings } = await engine.callOnce((api) => api.pickWithProviders(id, question, keys));
      for (const warning of warnings) log.warn(warning);
      return text;
    },
  };
}
