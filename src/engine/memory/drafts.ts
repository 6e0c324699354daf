/** Tasks with their selections that a user can come back to: recent ones, and ones that they have named. */
import { hash } from 'node:crypto';
import * as z from 'zod';
import type { Root } from '../files/roots';
import { listRecords, removeRecord, workspaceFolder, writeRecord } from '../store/records';
import { DETAILS } from '../task/steering';

export type Shelf = 'history' | 'selections';

const savedDraft = z.object({
  version: z.literal(1),
  /** In the history, the task. */
  name: z.string(),
  savedAt: z.iso.datetime(),
  selection: z.object({
    pin: z.array(z.string()),
    exclude: z.array(z.string()),
    detail: z.record(z.string(), z.enum(DETAILS)),
    within: z.string().optional(),
  }),
});

export type SavedDraft = z.output<typeof savedDraft>;

const HISTORY_LENGTH = 50;

const recordsOf = (roots: Root[], shelf: Shelf) => ({
  folder: workspaceFolder(roots, shelf),
  schema: savedDraft,
});
const idOf = (name: string) => hash('sha1', name).slice(0, 20);

/** The newest first. */
export async function listDrafts(
  roots: Root[],
  shelf: Shelf,
): Promise<{ drafts: SavedDraft[]; warnings: string[] }> {
  const { found, warnings } = await listRecords(recordsOf(roots, shelf));
  return {
    drafts: found.map(({ value }) => value).sort((a, b) => b.savedAt.localeCompare(a.savedAt)),
    warnings,
  };
}

/** Takes the place of one with the same name. */
export async function saveDraft(
  roots: Root[],
  shelf: Shelf,
  name: string,
  selection: SavedDraft['selection'],
) {
  const draft = savedDraft.parse({ version: 1, name, savedAt: new Date().toISOString(), selection });
  await writeRecord(recordsOf(roots, shelf), idOf(name), draft);
  if (shelf !== 'history') return;
  for (const old of (await listDrafts(roots, shelf)).drafts.slice(HISTORY_LENGTH))
    await removeDraft(roots, shelf, old.name);
}

export function removeDraft(roots: Root[], shelf: Shelf, name: string): Promise<void> {
  return removeRecord(recordsOf(roots, shelf), idOf(name));
}
