import { chmod, rm, stat } from 'node:fs/promises';
import { causeOf } from '../../engine/base/errors';
import { writeWhole } from '../../engine/base/write-whole';
import { readText } from './files';
import type { FileChange } from './plan';

export interface SetupOutcome {
  written: string[];
  /** One for each change that was not made. */
  problems: string[];
}

/** Makes the changes that were shown, and no others. One that fails does not stop the rest. */
export async function applySetup(changes: FileChange[]): Promise<SetupOutcome> {
  const outcome: SetupOutcome = { written: [], problems: [] };
  for (const change of changes) {
    try {
      await applyChange(change);
      outcome.written.push(change.path);
    } catch (error) {
      outcome.problems.push(`${change.path} was not written: ${causeOf(error)}. Run "pith setup" again.`);
    }
  }
  return outcome;
}

async function applyChange({ path, before, after }: FileChange): Promise<void> {
  if ((await readText(path)) !== before) throw new Error('it has changed since the change was shown');
  if (after === '') return rm(path);
  const mode = (await stat(path).catch(() => undefined))?.mode;
  await writeWhole(path, after, mode ?? 0o666);
  // The umask may have narrowed it.
  if (mode !== undefined) await chmod(path, mode);
}
