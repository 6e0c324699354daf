/**
 * Writes several files wholly or not at all, one edit at a time. A journal of both sides is saved first, and one step
 * makes the edit final. A journal that the next in turn finds is that of a dead writer, and is rolled back.
 */
import { existsSync, renameSync, rmSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf, PithError, whileWriting, writeFailure } from '../base/errors';
import { whenFreeSync } from '../base/held-files';
import { isRunning, LONGEST_WRITE_MS } from '../base/owner';
import { makeFolder } from '../base/write-whole';
import type { Root } from '../files/roots';
import { listRecords, recordPath, removeRecord, writeRecord } from '../store/records';
import { inTurn } from '../store/turns';
import { type FileChange, isSame, reversed } from './file-change';
import { appliedOf, changesOf, type Edit, journalsOf } from './stored-edit';
import { bytesAt, writablePath } from './writable-path';
import { missingFolders, removeEmpty, removeStaged, writeFiles } from './write-files';

interface Recovery {
  /** What the user should know. */
  warnings: string[];
  /** Set while files are still half written. */
  failure?: string;
}

const OLD_WRITER_POLL_MS = 20;

/** Runs `work` while no edit is written, after rolling back what a killed process left half written. */
export function betweenEdits<Result>(
  roots: Root[],
  work: (recovery: Recovery) => Result | Promise<Result>,
): Promise<Result> {
  return inTurn(roots, async () => work(await recover(roots)));
}

/** Only within `betweenEdits`. It adds the edit to the history as `id`, or takes out the one that it undoes. */
export async function transact(roots: Root[], edit: Edit, id: string): Promise<void> {
  const [journals, applied] = [journalsOf(roots), appliedOf(roots)];
  const changes = changesOf(edit);
  checkUnchanged(roots, changes);
  const journal = {
    ...edit,
    pid: process.pid,
    isInTurn: true,
    folders: missingFolders(roots, changes),
  };
  await whileWriting(applied.folder, async () => {
    await makeFolder(applied.folder);
    await writeRecord(journals, journal.id, journal);
  }).catch((error: unknown) => {
    throw new PithError('edit-refused', `Nothing was changed. ${messageOf(error)}`);
  });
  try {
    writeFiles(roots, changes, journal.id, () => checkUnchanged(roots, changes));
    whenFreeSync(() =>
      edit.undoes
        ? rmSync(recordPath(applied, id))
        : renameSync(recordPath(journals, journal.id), recordPath(applied, id)),
    );
  } catch (error) {
    const failure = writeFailure(describe(changes), error);
    await rollBack(roots, journal).catch(() => {
      throw new PithError(
        'edit-refused',
        `The edit is half written, and Pith puts it back as soon as it can. ${failure.message}`,
      );
    });
    if (failure.code === 'edit-refused') throw failure;
    throw new PithError('edit-refused', `Nothing was changed. ${failure.message}`);
  }
  // It is final, so whatever fails here is left to the next in turn.
  if (edit.undoes) await finishUndo(roots, journal).catch(() => undefined);
}

const describe = ([first, ...others]: FileChange[]) =>
  `${first?.path ?? 'The history'}${others.length > 0 ? ' and the other files' : ''}`;

async function recover(roots: Root[]): Promise<Recovery> {
  const { found, warnings } = await listRecords(journalsOf(roots));
  if (found.some(({ value }) => isWrittenOutOfTurn(value)))
    return sleep(OLD_WRITER_POLL_MS).then(() => recover(roots));
  let failure: string | undefined;
  for (const { value: journal } of found) {
    try {
      if (journal.undoes && !existsSync(recordPath(appliedOf(roots), journal.undoes)))
        await finishUndo(roots, journal);
      else {
        const left = await rollBack(roots, journal);
        warnings.push(
          `${journal.undoes ? 'An undo' : 'An edit'} was interrupted, and has been rolled back${left.length > 0 ? `, but for ${left.join(', ')}, which changed since` : ''}.`,
        );
      }
    } catch (error) {
      failure = `An edit was interrupted, and cannot be rolled back yet. ${writeFailure(describe(changesOf(journal)), error).message}`;
      warnings.push(failure);
    }
  }
  return { warnings, failure };
}

/** Earlier releases take no turn, and one may be running. */
const isWrittenOutOfTurn = ({ isInTurn, pid = 0, time }: Edit) =>
  !isInTurn && Math.abs(Date.now() - Date.parse(time)) < LONGEST_WRITE_MS && isRunning(pid);

function checkUnchanged(roots: Root[], changes: FileChange[]): void {
  const changed = changes.filter(({ path, before }) => !isSame(bytesAt(writablePath(roots, path)), before));
  if (changed.length > 0)
    throw new PithError(
      'edit-refused',
      `Nothing was changed: ${changed.map(({ path }) => path).join(', ')} changed since, and that work would be lost. Plan a new edit.`,
    );
}

async function finishUndo(roots: Root[], { id, emptied = [] }: Edit): Promise<void> {
  removeEmpty(roots, emptied);
  await removeRecord(journalsOf(roots), id);
}

/** Returns the files that someone has changed since, which are left as they are. */
async function rollBack(roots: Root[], journal: Edit): Promise<string[]> {
  const changes = changesOf(journal);
  const reachable = changes.flatMap((change) => {
    const target = targetOf(roots, change.path);
    return target ? { ...change, target, now: bytesAt(target) } : [];
  });
  removeStaged(
    reachable.map(({ target }) => target),
    journal.id,
  );
  const written = reachable.filter(({ now, after }) => isSame(now, after));
  writeFiles(roots, written.map(reversed), journal.id);
  removeEmpty(roots, journal.folders);
  await removeRecord(journalsOf(roots), journal.id);
  const whole = new Set(
    [...written, ...reachable.filter(({ now, before }) => isSame(now, before))].map(({ path }) => path),
  );
  return changes.map(({ path }) => path).filter((path) => !whole.has(path));
}

/** Undefined if a link or a folder has taken its place. */
function targetOf(roots: Root[], path: string): string | undefined {
  try {
    return writablePath(roots, path);
  } catch (error) {
    if (!(error instanceof PithError)) throw error;
  }
}
