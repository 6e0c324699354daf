import { diffLines } from 'diff';
import { PithError } from '../../engine/base/errors';
import { applyAnswer } from '../../engine/edits/apply-patch';
import { Worktable } from '../../engine/edits/worktable';
import { writablePath } from '../../engine/edits/writable-path';
import type { Workspace } from '../../engine/workspace';
import { checkSyntax, type TextChange, textsOf } from './review';

export interface Proposal extends TextChange {
  absolutePath: string;
  /** Whole lines of `before`, from 0, and what takes their place. */
  edits: { start: number; end: number; text: string }[];
}

/** The change in an answer, for an editor that will make it itself. */
export async function proposeChanges(workspace: Workspace, answer: string): Promise<Proposal[]> {
  workspace.requireTrust();
  const changes = await workspace.query(async (corpus) => {
    const table = new Worktable(corpus, workspace);
    await applyAnswer(table, answer);
    return textsOf(table.changes());
  });
  const { refusal } = await checkSyntax(changes);
  if (refusal || changes.length === 0)
    throw new PithError('edit-refused', `The change is not offered: ${refusal ?? 'it is made already.'}`);
  return changes.map((change) => ({
    ...change,
    absolutePath: workspace.absolutePath(change.path) ?? writablePath(workspace.roots, change.path),
    edits: editsOf(change),
  }));
}

function editsOf({ before = '', after = '' }: TextChange): Proposal['edits'] {
  const edits: Proposal['edits'] = [];
  let line = 0;
  for (const { added, removed, value, count } of diffLines(before, after)) {
    if ((added || removed) && edits.at(-1)?.end !== line) edits.push({ start: line, end: line, text: '' });
    if (added) edits.at(-1)!.text += value;
    else line += count;
    if (removed) edits.at(-1)!.end = line;
  }
  return edits;
}
