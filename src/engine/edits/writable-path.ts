/** Where Pith may write. Each path is checked when an edit is planned, and again when it is applied or undone. */
import { lstatSync, readFileSync } from 'node:fs';
import { isAbsolute, join } from 'node:path';
import { PithError, systemCodeOf } from '../base/errors';
import { thisPlatform } from '../base/platform';
import type { Root } from '../files/roots';
import { isSecretFile } from '../files/secret-files';

/** With the spellings that Windows and macOS take for it. */
const GIT_FOLDER = /^(?:\.git|git~\d)[. ]*(?::.*)?$/i;
/** A device, a stream of another file, or a name that Windows forbids or would shorten to another. */
const NO_WINDOWS_NAME = /^(con|prn|aux|nul|(com|lpt)[1-9]) *(\.|$)|[<>:"|?*]|[. ]$/i;

export function writablePath(roots: Root[], path: string): string {
  const refuse = (cause: string): never => {
    throw new PithError(
      'edit-refused',
      `${path} ${cause}, so Pith does not write it. Leave it out of the edit.`,
    );
  };
  const root = roots.find(({ prefix }) => path.startsWith(prefix));
  const names = path.slice(root?.prefix.length).split('/');
  if (!root || isAbsolute(path) || names.some((name) => /^\.{0,2}$|[\\\0]|^[a-z]:/i.test(name)))
    return refuse('is outside the workspace');
  if (names.some((name) => GIT_FOLDER.test(name.replace(/\p{Cf}/gu, '')))) refuse('is under .git');
  if (thisPlatform().name === 'win32' && names.some((name) => NO_WINDOWS_NAME.test(name)))
    refuse('is not a name that Windows allows');
  if (isSecretFile(path)) refuse('holds secrets');
  return names.reduce((folder, name, depth) => {
    const stats = lstatSync(join(folder, name), { throwIfNoEntry: false });
    if (stats?.isSymbolicLink()) refuse('is behind a symbolic link');
    if (stats && !(depth === names.length - 1 ? stats.isFile() : stats.isDirectory()))
      refuse('is not a regular file');
    return join(folder, name);
  }, root.folder);
}

/** Undefined if there is no such file. */
export function bytesAt(absolutePath: string): Buffer | undefined {
  try {
    return readFileSync(absolutePath);
  } catch (error) {
    if (systemCodeOf(error) === 'ENOENT') return undefined;
    throw error;
  }
}
