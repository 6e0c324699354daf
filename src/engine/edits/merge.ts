/** Edits that were planned from one text, and change different lines of it, can all be made. */
import { diffArrays } from 'diff';
import { PithError } from '../base/errors';
import { decodeText } from '../files/read/decode';
import type { Root } from '../files/roots';
import { languageOf } from '../languages/registry';
import { piecesOf } from './document';
import { type FileChange, isSame } from './file-change';
import { changesOf, type Edit } from './stored-edit';
import { newSyntaxError } from './syntax';
import { bytesAt, writablePath } from './writable-path';

/** Takes the place of the lines from `start` up to `end`. */
interface Splice {
  start: number;
  end: number;
  lines: string[];
}

/**
 * The changes, moved onto what other edits have made of their files. `applied` has the newest first. A file that
 * was last written by someone else is not merged, so its change is refused later.
 */
export async function onTopOf(roots: Root[], applied: Edit[], changes: FileChange[]): Promise<FileChange[]> {
  const moved: FileChange[] = [];
  for (const change of changes) {
    const { path, before, after } = change;
    const now = bytesAt(writablePath(roots, path));
    const canMerge = before && after && now && !now.equals(before) && wasLeftBy(applied, path, now);
    moved.push(canMerge ? { ...change, before: now, after: await merge(path, before, after, now) } : change);
  }
  return moved;
}

function wasLeftBy(applied: Edit[], path: string, now: Buffer): boolean {
  const last = applied.find(({ files }) => files.some((file) => file.path === path));
  return last !== undefined && changesOf(last).some((it) => it.path === path && isSame(it.after, now));
}

async function merge(path: string, before: Buffer, after: Buffer, now: Buffer): Promise<Buffer> {
  const refuse = (cause: string) =>
    new PithError('edit-refused', `Nothing was changed: ${path} changed since, ${cause}. Plan a new edit.`);
  const base = await piecesOf(before);
  const splices = [...splicesOf(base, await piecesOf(after)), ...splicesOf(base, await piecesOf(now))];
  splices.sort((a, b) => a.start - b.start || a.end - b.end);
  let text = '';
  let previous: Splice | undefined;
  for (const splice of splices) {
    if (previous && collide(previous, splice)) throw refuse('by another edit to the same lines');
    text += base.slice(previous?.end, splice.start).join('') + splice.lines.join('');
    previous = splice;
  }
  const merged = Buffer.from(text + base.slice(previous?.end).join(''), 'latin1');
  const [old = '', fresh = ''] = [await decodeText(now), await decodeText(merged)];
  if (typeof (await newSyntaxError(old, fresh, languageOf(path, fresh))) === 'number')
    throw refuse('and the two edits together would bring a syntax error');
  return merged;
}

/** New lines that touch the other's change have no sure place. */
const collide = (first: Splice, second: Splice) =>
  second.start < first.end ||
  (second.start === first.end && (first.start === first.end || second.start === second.end));

function splicesOf(base: string[], changed: string[]): Splice[] {
  const splices: Splice[] = [];
  let at = 0;
  for (const { added, removed, value } of diffArrays(base, changed)) {
    if ((added || removed) && splices.at(-1)?.end !== at) splices.push({ start: at, end: at, lines: [] });
    if (added) splices.at(-1)!.lines = value;
    else at += value.length;
    if (removed) splices.at(-1)!.end = at;
  }
  return splices;
}
