/** What the user is told of a change before it is made. */
import { structuredPatch } from 'diff';
import { newSyntaxError } from '../../engine/edits/syntax';
import type { FileChange } from '../../engine/edits/worktable';
import { decodeText } from '../../engine/files/read/decode';
import { languageOf } from '../../engine/languages/registry';
import { redact } from '../../engine/text/redacted-text';
import { printable } from '../../engine/text/strings';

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

export async function diffOf({ path, before, after }: TextChange): Promise<string> {
  const [old, now] = await Promise.all([redact(before ?? ''), redact(after ?? '')]);
  const side = (letter: string, text?: string) =>
    text === undefined ? '/dev/null' : printable(`${letter}/${path}`);
  const range = (start: number, count: number) => `${count === 0 ? start - 1 : start},${count}`;
  const hunks = structuredPatch('', '', old.text, now.text, '', '', { context: 3 }).hunks.map(
    (it) =>
      `@@ -${range(it.oldStart, it.oldLines)} +${range(it.newStart, it.newLines)} @@\n${it.lines.join('\n')}\n`,
  );
  return `--- ${side('a', before)}\n+++ ${side('b', after)}\n${hunks.join('')}`;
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
