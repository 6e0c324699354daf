import { existsSync, lstatSync, realpathSync } from 'node:fs';
import { readFile, stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { messageOf } from '../../engine/base/errors';
import { pathWithin } from '../../engine/files/roots';

const BYTE_ORDER_MARK = '\ufeff';

/** The file that a write to `path` must replace, so that a link stays a link. A project's may not lead out of it. */
export function targetOf(path: string, project?: string): string {
  const target = followLinks(path);
  if (project && pathWithin(project, target) === undefined)
    throw new Error('it is a link out of the project');
  return target;
}

function followLinks(path: string): string {
  if (existsSync(path)) return realpathSync.native(path);
  if (lstatSync(path, { throwIfNoEntry: false })) throw new Error('it is a link to nothing');
  return join(followLinks(dirname(path)), basename(path));
}

/** A missing file is empty. */
export async function readText(path: string): Promise<string> {
  if (!existsSync(path)) return '';
  if (!(await stat(path)).isFile()) throw new Error('it is not a file');
  const bytes = await readFile(path);
  const text = bytes.toString();
  if (text.includes('\0') || !bytes.equals(Buffer.from(text))) throw new Error('it is not UTF-8 text');
  return text;
}

export function withoutMark(text: string): string {
  return text.startsWith(BYTE_ORDER_MARK) ? text.slice(1) : text;
}

/** Edits a text and keeps its byte order mark. */
export function editText(text: string, edit: (text: string) => string): string {
  const edited = edit(withoutMark(text));
  return edited && text.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK + edited : edited;
}

export function describeProblem(path: string, error: unknown): string {
  return `${path} is left as it is, because ${messageOf(error)}. Correct that, then run "pith setup" again.`;
}
