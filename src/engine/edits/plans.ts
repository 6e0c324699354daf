/** The two steps of an edit, and its undoing. */
import { mkdirSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { PithError } from '../base/errors';
import type { Root } from '../files/roots';
import { listRecords, readRecord, removeRecord, writeRecord } from '../store/records';
import { appliedOf, changesOf, type Edit, editOf, newEditId, plansOf } from './stored-edit';
import { transact } from './transaction';

export const PLAN_MINUTES = 15;
const KEPT_EDITS = 20;

const hasExpired = ({ time }: Edit) => Date.now() - Date.parse(time) > PLAN_MINUTES * 60_000;

export async function savePlan(roots: Root[], plan: Edit): Promise<void> {
  const plans = plansOf(roots);
  for (const { id, value } of (await listRecords(plans)).found)
    if (hasExpired(value)) await removeRecord(plans, id);
  await writeRecord(plans, plan.id, plan);
}

export async function applyPlan(roots: Root[], id: string): Promise<Edit> {
  const plan = /^[\da-f]{8}$/.test(id) ? await readRecord(plansOf(roots), id) : undefined;
  if (!plan || hasExpired(plan))
    throw new PithError(
      'not-found',
      `There is no planned edit "${id}". An id works once, for ${PLAN_MINUTES} minutes. Plan the edit again.`,
    );
  if (plan.refusal) throw new PithError('edit-refused', `Nothing was changed: ${plan.refusal}`);
  const applied = appliedOf(roots);
  mkdirSync(applied.folder, { recursive: true });
  // A journal has an id of its own, so that two who apply one plan at once see each other.
  await transact(roots, { ...plan, id: newEditId() }, (journal) =>
    renameSync(journal, join(applied.folder, `${id}.json`)),
  );
  await removeRecord(plansOf(roots), id);
  for (const old of (await appliedEdits(roots)).edits.slice(KEPT_EDITS)) await removeRecord(applied, old.id);
  return plan;
}

/** Of the last edit that has not been undone. */
export async function undoEdit(roots: Root[]): Promise<Edit> {
  const { edits, warnings } = await appliedEdits(roots);
  const [last] = edits;
  // The damaged one may be the last.
  if (warnings[0]) throw new PithError('bad-data', warnings[0]);
  if (!last)
    throw new PithError(
      'not-found',
      `There is no edit to undo. Pith keeps the last ${KEPT_EDITS} that it applied in this workspace.`,
    );
  const reverse = editOf(
    changesOf(last).map(({ before, after, ...file }) => ({ ...file, before: after, after: before })),
  );
  await transact(roots, { ...reverse, folders: last.folders }, (journal) => rmSync(journal));
  await removeRecord(appliedOf(roots), last.id);
  return { ...reverse, id: last.id };
}

/** The newest first. */
async function appliedEdits(roots: Root[]) {
  const { found, warnings } = await listRecords(appliedOf(roots));
  return {
    edits: found.map(({ id, value }) => ({ ...value, id })).sort((a, b) => b.time.localeCompare(a.time)),
    warnings,
  };
}
