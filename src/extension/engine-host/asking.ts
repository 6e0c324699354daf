/** The worker's side of asking and of editing. Its code loads at the first use. */
import type { Workspace } from '../../operations/workspace';
import type { AskApi, HostApi } from './api';

const load = () => import('../../operations/ask/in-editor');
const loadPicking = () => import('../../operations/refine-in-editor');

export function askApi(workspace: () => Workspace, report: HostApi['reportAnswer']): AskApi {
  const running = new Map<number | string, AbortController>();
  function cancellable<T>(id: number | string, work: (signal: AbortSignal) => Promise<T>): Promise<T> {
    const cancel = new AbortController();
    running.set(id, cancel);
    return work(cancel.signal).finally(() => running.delete(id));
  }

  return {
    prepareQuestion: async (recipe, request, editor) =>
      (await load()).prepareQuestion(workspace(), recipe, request, editor),
    rebuildQuestion: async (origin, budget) => (await load()).rebuildQuestion(workspace(), origin, budget),
    followUp: async (question, answer, text) => (await load()).followUp(question, answer, text),
    keyVariables: async () => (await load()).keyVariables(),
    knownSummary: async (question, model) => (await load()).knownSummary(question, model),
    noteAnswer: async (question, answer, frontEnd) =>
      (await load()).noteAnswer(workspace(), question, answer, frontEnd),
    askProvider: (id, question, choice, keys) =>
      cancellable(id, async (signal) => {
        const { answerWith, chooseProviders } = await load();
        return answerWith(workspace(), await chooseProviders(workspace(), choice, keys), question, 'panel', {
          signal,
          onText: (text) => report({ id, text }),
          onRestart: () => report({ id, isRestart: true }),
          onNotice: (notice) => report({ id, notice }),
        });
      }),
    pickQuestion: async (request, editor, search) =>
      (await loadPicking()).pickQuestion(workspace(), request, editor, search),
    pickOffer: async (question, to) => (await loadPicking()).offerOf(workspace(), question, to),
    pickWithProviders: (id, question, keys) =>
      cancellable(id, async (signal) =>
        (await loadPicking()).pickWithProviders(workspace(), question, keys, signal),
      ),
    notePicks: async (question, reply) => (await loadPicking()).notePicks(workspace(), question, reply),
    cancelAnswer: (id) => running.get(id)?.abort(),
    proposeChanges: async (answer) =>
      (await import('../../operations/edit/in-editor')).proposeChanges(workspace(), answer),
  };
}
