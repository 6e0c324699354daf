import * as z from 'zod';
import { type Drift, driftBetween, requestIn } from '../engine/task/drift';
import { checkTaskText } from '../engine/task/task-text';
import { defineOperation } from './operation';

interface CheckResult {
  /** Empty if the rewritten prompt still asks for the same. */
  drift: Drift[];
  /** The cosine of the two, when semantic search is on. */
  similarity?: number;
  warnings: string[];
}

const LEAST_SIMILARITY = 0.9;

export const check = defineOperation({
  input: z.object({
    original: z.string().describe('The prompt as the user wrote it.'),
    rewritten: z.string().describe('The same after a model or a tool has reworded it.'),
  }),

  async run(workspace, input): Promise<CheckResult> {
    const [original, rewritten] = [requestIn(input.original), requestIn(input.rewritten)];
    for (const text of [original, rewritten]) checkTaskText(text, 'task');
    const drift = await workspace.query((corpus) => driftBetween(corpus, original, rewritten));
    const search = await workspace.semantic;
    const similarity = await search?.similarity(original, rewritten);
    if (similarity !== undefined && similarity < LEAST_SIMILARITY)
      drift.push({
        kind: 'low-similarity',
        message: `Their similarity is ${(Math.floor(100 * similarity) / 100).toFixed(2)}, under ${LEAST_SIMILARITY.toFixed(2)}.`,
      });
    const unmeasured =
      search && similarity === undefined
        ? [`Their similarity was not measured. ${search.status.message ?? ''}`.trim()]
        : [];
    return { drift, similarity, warnings: [...unmeasured, ...workspace.warnings] };
  },

  text: ({ drift }) =>
    drift.map(({ kind, message }) => `${kind}: ${message}\n`).join('') || 'No drift was found.\n',
  notes: ({ warnings }) => warnings,
});
