import { PithError } from '../base/errors';
import { MAX_TASK_CHARACTERS } from '../base/limits';
import { formatNumber } from '../text/numbers';

export function checkTaskText(text: string, noun: 'task' | 'query'): void {
  if (text.trim() === '') {
    throw new PithError(
      'empty-task',
      `The ${noun} is empty. Say what you want to do, such as "fix the redirect loop after logout".`,
    );
  }
  if (text.length > MAX_TASK_CHARACTERS) {
    throw new PithError(
      'task-too-long',
      `The ${noun} is longer than ${formatNumber(MAX_TASK_CHARACTERS)} characters. Shorten it to the part that matters.`,
    );
  }
}

export const NO_FILES =
  'This workspace has no files that Pith can read. Open the folder of your project, or run "pith index" to see what was skipped.';
export const NO_MATCH =
  'Nothing in the workspace matches. Try a word that the code uses: a function, a file or an error message.';
