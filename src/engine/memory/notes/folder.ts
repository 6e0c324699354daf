/** The folder of notes is committed, so nothing but whole notes may stay in it. */
import { lstat } from 'node:fs/promises';
import { join } from 'node:path';
import { PithError } from '../../base/errors';
import { thisPlatform } from '../../base/platform';
import { removeDrafts, writeWhole } from '../../base/write-whole';
import type { Root } from '../../files/roots';
import { workspaceFolder } from '../../store/records';

export const FOLDER = '.pith/notes';

export async function writeNoteFile(
  roots: Root[],
  root: Root,
  name: string,
  markdown: string,
): Promise<void> {
  const obstacle = await obstacleIn(root);
  if (obstacle)
    throw new PithError(
      'bad-data',
      `${obstacle} is a link or a file, and Pith writes through neither. Make it a folder.`,
    );
  const write = (draftFolder?: string) =>
    writeWhole(join(root.folder, FOLDER, name), markdown, 0o644, draftFolder);
  // On Windows a moved file keeps the rights of the folder that it came from.
  if (thisPlatform().name === 'win32') return write();
  // A kill then leaves nothing in the workspace. It works only where both are on one disk.
  await write(workspaceFolder(roots, 'unfinished')).catch(() => write());
}

/** Clears away what killed writers have left among the notes. */
export async function tidyNotes(roots: Root[]): Promise<void> {
  for (const root of roots) if (!(await obstacleIn(root))) await removeDrafts(join(root.folder, FOLDER));
}

async function obstacleIn(root: Root): Promise<string | undefined> {
  for (const folder of ['.pith', FOLDER]) {
    const stats = await lstat(join(root.folder, folder)).catch(() => undefined);
    if (stats && !stats.isDirectory()) return join(root.folder, folder);
  }
}
