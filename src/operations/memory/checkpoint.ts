import * as z from 'zod';
import { type Checkpoint, listCheckpoints, saveCheckpoint } from '../../engine/memory/checkpoints';
import { readWorkState } from '../../engine/memory/work-state';
import { formatNumber } from '../../engine/text/numbers';
import { printable } from '../../engine/text/strings';
import { DEFAULT_CHECKPOINTS } from '../defaults';
import { countInput } from '../inputs';
import { defineOperation } from '../operation';

export type CheckpointResult = Checkpoint & { warnings: string[] };

export interface CheckpointsResult {
  /** The newest first. */
  checkpoints: Checkpoint[];
  warnings: string[];
}

const MAX_NOTE = 20_000;
const LISTED_CHANGES = 20;
const NO_GIT =
  'Git knows nothing of this workspace, or may not be run, so only the note and the time are kept.';

export const checkpoint = defineOperation({
  input: z.object({
    note: z
      .string()
      .max(MAX_NOTE, `give at most ${formatNumber(MAX_NOTE)} characters`)
      .default('')
      .describe('What is done and what is next.'),
  }),

  async run(workspace, { note }): Promise<CheckpointResult> {
    const state = await workspace.query((corpus) => readWorkState(corpus, workspace));
    return { ...(await saveCheckpoint(workspace, note.trim(), state)), warnings: workspace.warnings };
  },

  text: (saved) => `Saved ${describe(saved)}`,
  notes: ({ repositories, warnings }) => (repositories.length > 0 ? warnings : [NO_GIT, ...warnings]),
});

export const checkpoints = defineOperation({
  input: z.object({ limit: countInput(DEFAULT_CHECKPOINTS, 1000).describe('Most results.') }),

  async run(workspace, { limit }): Promise<CheckpointsResult> {
    const { checkpoints, warnings } = await listCheckpoints(workspace);
    return { checkpoints: checkpoints.slice(0, limit), warnings };
  },

  text: ({ checkpoints }) => checkpoints.map(describe).join('\n'),
  notes: ({ checkpoints, warnings }) =>
    checkpoints.length > 0 ? warnings : ['This workspace has no checkpoints.', ...warnings],
});

function describe({ id, note, repositories, changed }: Checkpoint): string {
  const heads = repositories.map(({ root, branch = 'a detached head', commit }) =>
    [root && `in ${root}`, `on ${branch}`, commit && `at ${commit.slice(0, 10)}`].filter(Boolean).join(' '),
  );
  const others = changed.length - LISTED_CHANGES;
  const lines = [
    `checkpoint ${id} ${heads.join(', ')}`.trim(),
    ...(note ? [note] : []),
    ...changed.slice(0, LISTED_CHANGES).map(({ path, status }) => `  ${status} ${printable(path)}`),
    ...(others > 0 ? [`  and ${formatNumber(others)} more`] : []),
  ];
  return `${lines.join('\n')}\n`;
}
