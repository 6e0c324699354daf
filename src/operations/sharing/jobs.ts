/** What the command line asks of an engine. Both are plain data, so the engine may be in any process. */
import { noteClientAtWork } from '../../engine/base/release-memory';
import type { PromptResult } from '../../engine/prompt/result';
import { loadOperation, type OperationName } from '../by-name';
import type { HookEvent } from '../hook-event';
import type { Worktrees } from '../worktrees';
import { type Gate, recordOnce, runOnce } from '../write-once';

export type Job =
  | { kind: 'run'; name: OperationName; input: object }
  | { kind: 'hand-over'; result: PromptResult }
  | { kind: 'hook'; event: HookEvent; startFolder: string };

export interface Outcome<Result = unknown> {
  result: Result;
  text: string;
  isVerbatim?: boolean;
  notes: string[];
  /** The workspace's own. */
  warnings: string[];
}

export async function perform(worktrees: Worktrees, job: Job, gate?: Gate): Promise<Outcome> {
  noteClientAtWork();
  if (job.kind === 'hook') {
    const { event, startFolder } = job;
    const text = await worktrees.within(
      { clientFolders: () => [event.folders, [startFolder]] },
      async (site) => (await import('../hook')).answerHook(site.workspace, event),
    );
    return { result: undefined, text, notes: [], warnings: [] };
  }

  // Opened first, so that the operation loads while the workers read.
  const workspace = worktrees.served;
  if (job.kind === 'run' && job.name === 'prompt') await workspace.untilUnderWay();
  const operation = await loadOperation(job.kind === 'run' ? job.name : 'prompt');
  const result =
    job.kind === 'run' ? await runOnce(operation, workspace, { ...job.input }, gate) : job.result;
  if (job.kind === 'hand-over') await recordOnce(operation, workspace, result, 'cli', gate);
  return {
    result,
    text: operation.text(result),
    isVerbatim: operation.isVerbatim,
    notes: operation.notes(result),
    warnings: workspace.warnings,
  };
}
