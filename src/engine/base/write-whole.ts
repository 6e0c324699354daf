import { link, mkdir, open, readdir, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { systemCodeOf, whileWriting } from './errors';
import { renameWhenFree } from './held-files';
import { isAbandoned, newOwnedName } from './owner';

const DRAFT = /^\.pith-[\da-f]{6}-\d+-[\da-f]{8}\.tmp$/;
/** As earlier releases named them. Outside Pith's own folders, such a file may be another program's. */
const OLD_DRAFT = /\.(?:md|json)(?:\.[\da-f-]{36}\.tmp)+$/;

/** A kill, a power cut or a full disk leaves the old text or the new, never a part. */
export function writeWhole(path: string, text: string, mode = 0o600, draftFolder = dirname(path)) {
  return whileWriting(path, async () => {
    await makeFolder(dirname(path));
    await withDraft(draftFolder, text, mode, (draft) => renameWhenFree(draft, path));
  });
}

/** False if the file exists. A link is made whole or not at all, so of writers at once exactly one wins. */
export function createWhole(path: string, text: string): Promise<boolean> {
  return whileWriting(path, () =>
    withDraft(dirname(path), text, 0o600, async (draft) => {
      try {
        await link(draft, path);
        return true;
      } catch (error) {
        if (systemCodeOf(error) === 'EEXIST') return false;
        throw error;
      }
    }),
  );
}

/** With its parents. Node's own `recursive` reports a full or read-only disk as a missing file. */
export async function makeFolder(folder: string, mode?: number): Promise<void> {
  const make = () =>
    mkdir(folder, { mode }).catch((error: unknown) => {
      if (systemCodeOf(error) !== 'EEXIST') throw error;
    });
  await mkdir(folder, { recursive: true, mode }).catch(async (error: unknown) => {
    if (systemCodeOf(error) !== 'ENOENT' || dirname(folder) === folder) throw error;
    await makeFolder(dirname(folder), mode);
    await make();
  });
}

/** Removes what killed writers have left in one of Pith's own folders. */
export const removeDrafts = (folder: string) => removeAbandoned(folder, [DRAFT, OLD_DRAFT]);

async function removeAbandoned(folder: string, patterns: RegExp[]): Promise<void> {
  for (const name of await readdir(folder).catch(() => [])) {
    const path = join(folder, name);
    if (patterns.some((pattern) => pattern.test(name)) && isAbandoned(path, name))
      await rm(path).catch(() => undefined);
  }
}

async function withDraft<Result>(
  folder: string,
  text: string,
  mode: number,
  place: (draft: string) => Promise<Result>,
): Promise<Result> {
  await makeFolder(folder);
  // First, since they may be what fills the disk.
  await removeAbandoned(folder, [DRAFT]);
  const draft = join(folder, `.pith-${newOwnedName()}.tmp`);
  const file = await open(draft, 'wx', mode);
  try {
    await file
      .writeFile(text)
      .then(() => file.sync())
      .finally(() => file.close());
    return await place(draft);
  } finally {
    await rm(draft, { force: true }).catch(() => undefined);
  }
}
