import { hash } from 'node:crypto';
import { closeSync, constants, fstatSync, lstatSync, openSync, readSync, realpathSync } from 'node:fs';
import { systemCodeOf } from '../../base/errors';
import { MAX_FILE_BYTES } from '../../base/limits';
import { thisPlatform } from '../../base/platform';
import { NO_STAMP, trustedStampOf } from '../stamp';
import { decodeText } from './decode';
import { notebookText, whyUnreadable } from './notebook';

type Source = { stamp: string } & ({ text: string; hash: string } | { skipped: string });

export const VANISHED = 'no longer exists';
export const BEHIND_A_LINK = 'behind a symbolic link';
const TOO_LARGE = `larger than ${MAX_FILE_BYTES / 2 ** 20} MB`;
/** A saved prompt holds its task word for word, and would be the best match for the next one. */
const OWN_PROMPT =
  /^(# Code\n\n## |==> ).+ \((lines 1-\d+|excerpts from \d+ lines|signatures)\)|^<prompt>\n<file path=".+" shows="/;
export const NOTEBOOK = /\.ipynb$/i;

/** Reads a workspace file as text, or says why not. It follows no link and never waits on a pipe. */
export async function readSource(absolutePath: string, unsavedText?: string): Promise<Source> {
  const { stamp, bytes, skipped } =
    unsavedText === undefined
      ? readBytes(absolutePath)
      : { stamp: NO_STAMP, bytes: Buffer.from(unsavedText) };
  if (!bytes || bytes.length > MAX_FILE_BYTES) return { stamp, skipped: skipped ?? TOO_LARGE };
  const decoded = await decodeText(bytes);
  if (decoded === undefined) return { stamp, skipped: 'binary' };
  const text = NOTEBOOK.test(absolutePath) ? await notebookText(decoded) : decoded;
  if (text === undefined) return { stamp, skipped: whyUnreadable(decoded) };
  if (OWN_PROMPT.test(text.slice(0, 500))) return { stamp, skipped: 'a prompt that Pith made' };
  // Running a notebook changes its bytes and not its cells.
  return { stamp, text, hash: hash('sha1', NOTEBOOK.test(absolutePath) ? text : bytes, 'base64url') };
}

export async function sourceText(path: string, bytes: Buffer): Promise<string | undefined> {
  const text = await decodeText(bytes);
  return text !== undefined && NOTEBOOK.test(path) ? ((await notebookText(text)) ?? text) : text;
}

export function readBytes(absolutePath: string): { stamp: string; bytes?: Buffer; skipped?: string } {
  let descriptor: number | undefined;
  try {
    const named = lstatSync(absolutePath);
    if (named.isSymbolicLink()) return { stamp: trustedStampOf(named), skipped: 'symbolic link' };
    if (!named.isFile()) return { stamp: trustedStampOf(named), skipped: 'not a regular file' };
    if (!isSamePath(realpathSync.native(absolutePath), absolutePath)) {
      return { stamp: NO_STAMP, skipped: BEHIND_A_LINK };
    }
    // The flags hold even if the file is swapped after those checks.
    descriptor = openSync(absolutePath, constants.O_RDONLY | constants.O_NOFOLLOW | constants.O_NONBLOCK);
    const stats = fstatSync(descriptor);
    const stamp = trustedStampOf(stats);
    if (stats.size > MAX_FILE_BYTES) return { stamp, skipped: TOO_LARGE };
    return { stamp, bytes: readUpTo(descriptor, stats.size) };
  } catch (error) {
    const code = systemCodeOf(error);
    return {
      stamp: NO_STAMP,
      skipped: code === 'ENOENT' || code === 'ENOTDIR' ? VANISHED : `unreadable (${code})`,
    };
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

function readUpTo(descriptor: number, size: number): Buffer {
  const bytes = Buffer.allocUnsafe(size);
  let length = 0;
  for (let read = 1; read > 0 && length < size; length += read) {
    read = readSync(descriptor, bytes, length, size - length, length);
  }
  return bytes.subarray(0, length);
}

/** macOS and Windows may spell a path in another case or Unicode form than git does. */
function isSamePath(a: string, b: string): boolean {
  return a === b || thisPlatform().comparable(a) === thisPlatform().comparable(b);
}

/** The text of a settings or rules file, or undefined where there is none that can be read. */
export async function readRules(absolutePath: string): Promise<string | undefined> {
  const source = await readSource(absolutePath);
  return 'text' in source ? source.text : undefined;
}

/** As readRules, for a file outside the workspace, which may well be a link into a dotfiles repository. */
export async function readLinkedRules(absolutePath: string): Promise<string | undefined> {
  try {
    return await readRules(realpathSync.native(absolutePath));
  } catch {
    return undefined;
  }
}
