/** Notes of where work stood, for whoever takes it up again. They hold no code. */
import { randomBytes } from 'node:crypto';
import * as z from 'zod';
import { listRecords, type Team, teamFolder, writeRecord } from '../store/records';
import { redact, unfoldedOf } from '../text/redacted-text';

const checkpointRecord = z.object({
  version: z.literal(1),
  savedAt: z.iso.datetime(),
  note: z.string(),
  /** One for each root under git. There is no branch on a detached head, and no commit before the first. */
  repositories: z.array(
    z.object({ root: z.string(), branch: z.string().optional(), commit: z.string().optional() }),
  ),
  /** How the files differed from the commit. The SHA-1 of a file's text tells whether it has changed again. */
  changed: z.array(
    z.object({
      path: z.string(),
      status: z.enum(['added', 'modified', 'renamed', 'deleted']),
      hash: z.string().optional(),
      /** A hash of each symbol's code, by its name. */
      symbols: z.record(z.string(), z.string()).optional(),
    }),
  ),
});

type CheckpointRecord = z.output<typeof checkpointRecord>;
export type Checkpoint = CheckpointRecord & { id: string };
export type WorkState = Pick<CheckpointRecord, 'repositories' | 'changed'>;

const recordsOf = (team: Team) => ({
  folder: teamFolder(team, 'checkpoints'),
  schema: checkpointRecord,
});

export async function saveCheckpoint(team: Team, note: string, state: WorkState): Promise<Checkpoint> {
  const record = checkpointRecord.parse({ version: 1, savedAt: new Date().toISOString(), note, ...state });
  // The random part keeps apart processes that write in the same second.
  const id = `${record.savedAt.slice(0, 19).replace(/[-:]/g, '')}-${randomBytes(4).toString('hex')}`;
  await writeRecord(recordsOf(team), id, record);
  return { id, ...record };
}

/** The newest first, with secrets redacted. */
export async function listCheckpoints(
  team: Team,
): Promise<{ checkpoints: Checkpoint[]; warnings: string[] }> {
  const { found, warnings } = await listRecords(recordsOf(team));
  const checkpoints = await Promise.all(
    found.map(async ({ id, value }) => ({
      id,
      ...value,
      note: unfoldedOf(await redact(value.note)).text.trimEnd(),
    })),
  );
  return { checkpoints: checkpoints.sort((a, b) => b.savedAt.localeCompare(a.savedAt)), warnings };
}
