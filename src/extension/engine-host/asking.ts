/** The worker's side of asking and of editing. Its code loads at the first use. */
import type { Workspace } from '../../operations/workspace';
import type { AskApi, HostApi } from './api';

const load = () => import('../../operations/ask/in-editor');

export function askApi(workspace: () => Workspace, report: HostApi['reportAnswer']): AskApi {
  const running = new Map<number, AbortController>();
  return {
    prepareQuestion: async (recipe, request, editor) =>
      (await load()).prepareQuestion(workspace(), recipe, request, editor),
    rebuildQuestion: async (origin, budget) => (await load()).rebuildQuestion(workspace(), origin, budget),
    followUp: async (question, answer, text) => (await load()).followUp(question, answer, text),
    keyVariables: async () => (await load()).keyVariables(),
    knownSummary: async (question, model) => (await load()).knownSummary(question, model),
    noteAnswer: async (question, answer, frontEnd) =>
      (await load()).noteAnswer(workspace(), question, answer, frontEnd),
    async askProvider(id, question, choice, keys) {
      const cancel = new AbortController();
      running.set(id, cancel);
      try {
        const { answerWith, chooseProviders } = await load();
        return await answerWith(
          workspace(),
          await chooseProviders(workspace(), choice, keys),
          question,
          'panel',
          {
            signal: cancel.signal,
            onText: (text) => report({ id, text }),
            onRestart: () => report({ id, isRestart: true }),
            onNotice: (notice) => report({ id, notice }),
          },
        );
      } finally {
        running.delete(id);
      }
    },
    cancelAnswer: (id) => running.get(id)?.abort(),
    proposeChanges: async (answer) =>
      (await import('../../operations/edit/in-editor')).proposeChanges(workspace(), answer),
  };
}
