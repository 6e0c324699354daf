import { access, chmod, constants, lstat, realpath, stat, truncate, writeFile } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { systemCodeOf, whileWriting } from './errors';
import { writeWhole } from './write-whole';

/** These may lead to a file that the shell holds open, which a rename would take from under it. */
const DESCRIPTOR = /^\/(?:dev\/(?:std|fd\/)|proc\/)/;
/** The file may be written and not replaced: its folder is closed, or it is a mount of its own. */
const CANNOT_REPLACE = ['EACCES', 'EPERM', 'EROFS', 'EBUSY'];

/** Writes where the user said, through a link or into a pipe too. A file is left whole or as it was. */
export function writeOutput(path: string, text: string): Promise<void> {
  return whileWriting(path, async () => {
    if (!(await lstat(path).catch(() => undefined))) {
      await access(dirname(path));
      return writeWhole(path, text, 0o666);
    }
    const old = await stat(path).catch(() => undefined);
    if (DESCRIPTOR.test(resolve(path)) || (old && !old.isFile())) return writeFile(path, text);
    if (!old) return writeInPlace(path, text);
    await access(path, constants.W_OK);
    try {
      await writeWhole(await realpath(path), text, old.mode);
    } catch (error) {
      if (!(error instanceof Error) || !CANNOT_REPLACE.includes(systemCodeOf(error.cause) ?? '')) throw error;
      return writeInPlace(path, text);
    }
    // The umask may have narrowed it. Some disks have no modes.
    await chmod(path, old.mode).catch(() => undefined);
  });
}

async function writeInPlace(path: string, text: string): Promise<void> {
  await writeFile(path, text).catch(async (error: unknown) => {
    await truncate(path).catch(() => undefined);
    throw error;
  });
}
