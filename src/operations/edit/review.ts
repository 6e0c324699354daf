/** What the user is told of a change before it is made. */
import { newSyntaxError } from '../../engine/edits/syntax';
import type { FileChange } from '../../engine/edits/file-change';
import { decodeText } from '../../engine/files/read/decode';
import { languageOf } from '../../engine/languages/registry';

export interface TextChange {
  path: string;
  before?: string;
  after?: string;
}

export function textsOf(changes: FileChange[]): Promise<TextChange[]> {
  return Promise.all(
    changes.map(async ({ path, before, after }) => ({
      path,
      before: before && (await decodeText(before)),
      after: after && (await decodeText(after)),
    })),
  );
}

/** Why the change may not be made, if so, and the code files that no parser could check. */
export async function checkSyntax(changes: TextChange[]): Promise<{ refusal?: string; unchecked: string[] }> {
  const broken: string[] = [];
  const unchecked: string[] = [];
  for (const { path, before = '', after } of changes) {
    if (after === undefined) continue;
    const language = languageOf(path, after);
    const found = await newSyntaxError(before, after, language);
    if (typeof found === 'number') broken.push(`${path}:${found}`);
    else if (found === 'unchecked' && language.category !== 'prose') unchecked.push(path);
  }
  return {
    refusal:
      broken.length > 0
        ? `it would bring a syntax error to ${broken.join(' and ')}. Correct the change.`
        : undefined,
    unchecked,
  };
}
