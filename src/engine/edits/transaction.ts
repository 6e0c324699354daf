/**
 * Writes several files wholly or not at all. A journal of both sides is saved first, the new files are staged beside
 * the old, and then all are renamed with no wait between. A journal whose writer is dead is rolled back.
 */
import * as fs from 'node:fs';
import { basename, dirname, join, posix } from 'node:path';
import { messageOf, PithError, systemCodeOf } from '../base/errors';
import { whenFreeSync } from '../base/held-files';
import { foldersOf } from '../base/paths';
import type { Root } from '../files/roots';
import { listRecords, removeRecord, writeRecord } from '../store/records';
import { changesOf, type Edit, journalsOf } from './stored-edit';
import { type FileChange, isSame } from './worktable';
import { bytesAt, writablePath } from './writable-path';

/** A process id can be reused, and a thread can die while its process lives. */
const LONGEST_WRITE_MS = 120_000;

/** `commit` is the one step that makes it final: it must take the journal away, as by a rename. */
export async function transact(
  roots: Root[],
  edit: Edit,
  commit: (journalPath: string) => void,
): Promise<void> {
  const journals = journalsOf(roots);
  const changes = changesOf(edit);
  const made = changes.flatMap(({ path, after }) =>
    after ? foldersOf(path).filter((it) => !fs.existsSync(folderAt(roots, it))) : [],
  );
  const journal = {
    ...edit,
    time: new Date().toISOString(),
    pid: process.pid,
    folders: [...new Set(made)].sort().reverse(),
  };
  await recover(roots);
  await writeRecord(journals, journal.id, journal);
  try {
    // Of two writers at once, at least one sees the other's journal.
    if ((await listRecords(journals)).found.length > 1)
      throw new PithError(
        'edit-refused',
        'Another edit is being written, so this one was not. Try it again.',
      );
    checkUnchanged(roots, changes);
  } catch (error) {
    await removeRecord(journals, journal.id);
    throw error;
  }
  try {
    write(roots, changes, journal.id, () => checkUnchanged(roots, changes));
    whenFreeSync(() => commit(join(journals.folder, `${journal.id}.json`)));
  } catch (error) {
    await rollBack(roots, journal);
    if (error instanceof PithError) throw error;
    throw new PithError(
      'edit-refused',
      `Nothing was changed, since a file could not be written (${messageOf(error)}). Mend that, and try again.`,
    );
  }
  removeEmpty(roots, edit.folders);
}

/** Rolls back what a killed process left half written, and returns what the user should know. */
export async function recover(roots: Root[]): Promise<string[]> {
  const { found, warnings } = await listRecords(journalsOf(roots));
  for (const { value: journal } of found.filter(({ value }) => !isBeingWritten(value))) {
    await rollBack(roots, journal).then(
      (left) =>
        warnings.push(
          `An edit was interrupted, and has been rolled back${left.length > 0 ? `, but for ${left.join(', ')}, which changed since` : ''}.`,
        ),
      (error: unknown) =>
        warnings.push(
          `An edit was interrupted, and cannot be rolled back yet (${messageOf(error)}). Mend that, and Pith tries again.`,
        ),
    );
  }
  return warnings;
}

function isBeingWritten({ pid = 0, time }: Edit): boolean {
  try {
    return Date.now() - Date.parse(time) < LONGEST_WRITE_MS && pid > 0 && process.kill(pid, 0);
  } catch (error) {
    return systemCodeOf(error) === 'EPERM';
  }
}

function checkUnchanged(roots: Root[], changes: FileChange[]): void {
  const changed = changes.filter(({ path, before }) => !isSame(bytesAt(writablePath(roots, path)), before));
  if (changed.length > 0)
    throw new PithError(
      'edit-refused',
      `Nothing was changed: ${changed.map(({ path }) => path).join(', ')} changed since, and that work would be lost. Plan a new edit.`,
    );
}

/** Returns the files that someone has changed since, which are left as they are. */
async function rollBack(roots: Root[], journal: Edit): Promise<string[]> {
  const changes = changesOf(journal).map((change) => ({
    ...change,
    now: bytesAt(writablePath(roots, change.path)),
  }));
  for (const { path } of changes)
    whenFreeSync(() => fs.rmSync(stagedPath(writablePath(roots, path), journal.id), { force: true }));
  const written = changes.filter(({ now, after }) => isSame(now, after));
  write(
    roots,
    written.map((change) => ({ ...change, after: change.before })),
    journal.id,
  );
  removeEmpty(roots, journal.folders);
  await removeRecord(journalsOf(roots), journal.id);
  return changes
    .filter(({ now, before, after }) => !isSame(now, before) && !isSame(now, after))
    .map(({ path }) => path);
}

const stagedPath = (target: string, id: string) =>
  join(dirname(target), `.${basename(target).slice(0, 200)}.pith-${id}`);
const folderAt = (roots: Root[], folder: string) => {
  const root = roots.find(({ prefix }) => `${folder}/`.startsWith(prefix))!;
  return join(root.folder, posix.relative(`/${root.prefix}`, `/${folder}`));
};

function write(roots: Root[], changes: FileChange[], id: string, whenStaged?: () => void): void {
  const targets = changes.map((change) => ({ ...change, target: writablePath(roots, change.path) }));
  for (const { target, after, mode } of targets) {
    if (!after) continue;
    const old = fs.statSync(target, { throwIfNoEntry: false });
    const keptMode = old ? old.mode & 0o7777 : mode;
    fs.mkdirSync(dirname(target), { recursive: true });
    fs.writeFileSync(stagedPath(target, id), after, { flag: 'wx', flush: true, mode: keptMode });
    if (old && process.getuid?.() === 0) fs.chownSync(stagedPath(target, id), old.uid, old.gid);
    if (keptMode !== undefined) fs.chmodSync(stagedPath(target, id), keptMode);
  }
  whenStaged?.();
  for (const { target, after } of targets)
    whenFreeSync(() =>
      after ? fs.renameSync(stagedPath(target, id), target) : fs.rmSync(target, { force: true }),
    );
}

function removeEmpty(roots: Root[], folders: string[]): void {
  for (const folder of folders) {
    try {
      fs.rmdirSync(folderAt(roots, folder));
    } catch {
      // Something else is in it now.
    }
  }
}
