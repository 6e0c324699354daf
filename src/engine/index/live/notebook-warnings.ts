import { DAMAGED, IN_CONFLICT } from '../../files/read/notebook';
import { isNotebookInConflict } from '../analysis';
import type { IndexState } from '../index-state';

/** From what the index holds, so that a warm start says what a cold one did. */
export function notebookWarnings({ files }: IndexState): string[] {
  const warnings: string[] = [];
  files.forEach(({ content, skipped }, path) => {
    if (content && isNotebookInConflict(content.analysis))
      warnings.push(
        `${path} has merge conflict markers, so both sides of it are read. Resolve the conflict.`,
      );
    else if (skipped === IN_CONFLICT || skipped === DAMAGED)
      warnings.push(`${path} is skipped: it is ${skipped}. Mend it in a text editor.`);
  });
  return warnings.sort();
}
