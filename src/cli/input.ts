import { createReadStream, existsSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Readable } from 'node:stream';
import {
  decodeText,
  MAX_TASK_CHARACTERS,
  messageOf,
  pathWithin,
  PithError,
  projectFolderOf,
} from '../operations/basics';
import type { PlaceOptions } from './run';

const MAX_COUNTED_BYTES = 256 * 2 ** 20;

/** The words of the command line, or standard input for "-". */
export async function readText(words: string[]): Promise<string> {
  if (words.length > 1 || words[0] !== '-') return words.join(' ');
  // No encoding takes more than four bytes a character, so the operation will refuse this much.
  const text = await decodeText(await readUpTo(process.stdin, 4 * MAX_TASK_CHARACTERS + 8), 'keep line ends');
  if (text === undefined)
    throw new PithError('invalid-input', 'Standard input is not text. Pipe in the task as a text file.');
  return text;
}

/** The text of each file, or of standard input for "-" or for none. What is not text is passed over, with a note. */
export async function readFiles(paths: string[], root = '.'): Promise<{ name: string; text: string }[]> {
  if (paths.length === 0 && process.stdin.isTTY)
    throw new PithError('invalid-input', 'There is nothing to count. Name some files, or pipe in a text.');
  const texts = [];
  for (const path of paths.length > 0 ? paths : ['-']) {
    const name = path === '-' ? 'standard input' : path;
    const stream =
      path === '-' ? process.stdin : createReadStream(existsSync(path) ? path : resolve(root, path));
    const bytes = await readUpTo(stream, MAX_COUNTED_BYTES).catch((error: NodeJS.ErrnoException) => {
      if (error.code === 'EISDIR') return undefined;
      throw new PithError('invalid-input', `${name} cannot be read (${messageOf(error)}). Check its path.`);
    });
    if (bytes && bytes.length > MAX_COUNTED_BYTES)
      throw new PithError(
        'invalid-input',
        `${name} is larger than ${MAX_COUNTED_BYTES / 2 ** 20} MB. Count it in parts.`,
      );
    const text = bytes && (await decodeText(bytes, 'keep line ends'));
    if (text !== undefined) texts.push({ name, text });
    else console.error(`skipped ${name}: ${bytes ? 'binary' : 'a folder'}`);
  }
  if (texts.length === 0)
    throw new PithError('invalid-input', 'None of these is a text file. Name files, as in src/*.ts.');
  return texts;
}

export async function readOneFile(path: string): Promise<string> {
  return (await readFiles([path]))[0]!.text;
}

/** A path that exists from the current folder is meant from there, as the shell completed it. Others start at the root. */
export function fromHere(target: string, roots: string[]): string {
  const [, path = target, place = ''] = existsSync(target)
    ? []
    : (/^(.+?)(:\d+(?:-\d+)?|#.+)$/.exec(target) ?? []);
  const isInARoot = roots.some((root) => pathWithin(root, resolve(path)) !== undefined);
  const beforeAnyGlob = path.replace(/[/\\][^/\\]*[*?{].*/, '');
  return isInARoot && (existsSync(path) || existsSync(beforeAnyGlob)) ? resolve(path) + place : target;
}

export function located(target: string | undefined, { root }: PlaceOptions): string | undefined {
  return (
    target && fromHere(target, root?.map((folder) => resolve(folder)) ?? [projectFolderOf(process.cwd())])
  );
}

/** A bare word is a symbol, even beside a folder of that name. */
export function locatedSymbol(target: string, options: PlaceOptions): string {
  return /[./\\]/.test(target) ? located(target, options)! : target;
}

async function readUpTo(stream: Readable, limit: number): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of stream as AsyncIterable<Buffer>) {
    chunks.push(chunk);
    if ((size += chunk.length) > limit) break;
  }
  return Buffer.concat(chunks);
}
