import { sum } from '../base/collections';
import { PithError } from '../base/errors';
import { toWorkspacePath } from '../index/targets';
import { type Document, replaceLines } from './document';
import { BrokenPatch, type FilePatch, type Hunk, readPatches } from './read-patch';
import type { Worktable } from './worktable';

/** Each is tried only if the one before finds nothing. Indentation always counts. */
const LIKENESSES = [(text: string) => text, (text: string) => text.trimEnd()];

export async function applyAnswer(table: Worktable, answer: string): Promise<void> {
  const inWorkspace = (path?: string) => path && toWorkspacePath(table.checkout.roots, path);
  for (const { hunks, ...named } of patchesIn(answer, table)) {
    const [oldPath, path] = [inWorkspace(named.oldPath), inWorkspace(named.path)];
    if (path !== undefined) applyHunks(await documentFor(table, oldPath, path, hunks), hunks);
    else if (oldPath !== undefined) await deleteFile(table, oldPath, hunks);
  }
}

/** Opens, creates or moves the file. */
async function documentFor(table: Worktable, oldPath: string | undefined, path: string, hunks: Hunk[]) {
  const onlyAdds = hunks.every(({ old }) => old.length === 0);
  if (oldPath === undefined || (onlyAdds && !table.has(oldPath))) return table.create(path);
  const document = await table.open(oldPath);
  if (oldPath === path) return document;
  const moved = table.create(path, oldPath);
  await table.remove(oldPath);
  return moved;
}

function applyHunks(document: Document, hunks: Hunk[]): void {
  let shift = 0;
  for (const hunk of hunks) {
    const at = placeOf(document, hunk, shift);
    const kept = document.lines
      .slice(at, at + hunk.old.length)
      .map(({ text, shown }, offset) => (text.trimEnd() === hunk.old[offset]!.trimEnd() ? text : shown));
    // A line of context that differed only in the spaces at its end is no change.
    const lines = hunk.new.map((text) => kept[hunk.old.indexOf(text)] ?? text);
    replaceLines(document, at, hunk.old.length, lines);
    shift = at + 1 - (hunk.line ?? at + 1) + hunk.new.length - hunk.old.length;
    const last = document.lines.at(-1);
    if (last && hunk.endsInBreak !== undefined)
      last.end = hunk.endsInBreak ? document.lines[0]!.end || '\n' : '';
  }
}

/** A diff that shows any of the file must show all of it, as it is now. */
async function deleteFile(table: Worktable, path: string, hunks: Hunk[]): Promise<void> {
  const document = await table.open(path);
  for (const hunk of hunks) placeOf(document, hunk, 0);
  if (hunks.length > 0 && sum(hunks, ({ old }) => old.length) < document.lines.length)
    throw new PithError(
      'edit-refused',
      `The diff deletes ${path}, and shows only a part of it. Ask again with its text as it is now.`,
    );
  await table.remove(path);
}

function patchesIn(answer: string, table: Worktable): FilePatch[] {
  let cause = 'It holds no unified diff and no SEARCH/REPLACE block';
  try {
    const patches = readPatches(answer, (path) => table.has(path));
    if (patches.length > 0) return patches;
  } catch (error) {
    if (!(error instanceof BrokenPatch)) throw error;
    cause = error.message;
  }
  throw new PithError(
    'invalid-input',
    `The text cannot be applied. ${cause}. Ask the model for the change in one of those forms.`,
  );
}

/** The index at which the old lines stand. Only a diff's line number may choose among several. */
function placeOf({ path, lines }: Document, { old, line }: Hunk, shift: number): number {
  const refuse = (cause: string) =>
    new PithError('edit-refused', `Nothing was planned: in ${path}, ${cause}`);
  const expected = line === undefined ? undefined : Math.max(0, line - 1 + shift);
  if (old.length === 0) {
    if (lines.length === 0 || expected !== undefined) return Math.min(lines.length, expected ?? 0);
    throw refuse('a change does not say where it goes. Give it some lines to search for.');
  }
  const first = JSON.stringify((old.find((text) => text.trim() !== '') ?? '').trim().slice(0, 80));
  for (const like of LIKENESSES) {
    const [texts, wanted] = [lines.map(({ shown }) => like(shown)), old.map(like)];
    const isAt = (at: number) =>
      wanted.every((text, offset) => texts[at + offset] === text || lines[at + offset]?.text === text);
    const places = [...lines.keys()].filter(isAt);
    if (places.length === 1) return places[0]!;
    if (expected !== undefined && places.includes(expected)) return expected;
    if (places.length === 0) continue;
    const numbers = places.slice(0, 5).map((at) => at + 1);
    throw refuse(
      `the lines from ${first} stand ${places.length} times, at ${numbers.join(', ')}. Give more lines around them.`,
    );
  }
  throw refuse(
    `the lines from ${first} are not there. The file may have changed: ask again with its text as it is now.`,
  );
}
