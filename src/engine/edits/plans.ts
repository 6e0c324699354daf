/** The two steps of an edit, and its undoing. */
import { PithError } from '../base/errors';
import type { Root } from '../files/roots';
import { listRecords, readRecord, removeRecord, writeRecord } from '../store/records';
import { isSame, reversed } from './file-change';
import { onTopOf } from './merge';
import { appliedOf, changesOf, type Edit, editOf, plansOf } from './stored-edit';
import { betweenEdits, transact } from './transaction';
import { bytesAt, writablePath } from './writable-path';

export const PLAN_MINUTES = 15;
const KEPT_EDITS = 20;

const hasExpired = ({ time }: Edit) => Date.now() - Date.parse(time) > PLAN_MINUTES * 60_000;

export async function savePlan(roots: Root[], plan: Edit): Promise<void> {
  const plans = plansOf(roots);
  for (const { id, value } of (await listRecords(plans)).found)
    if (hasExpired(value)) await removeRecord(plans, id);
  await writeRecord(plans, plan.id, plan);
}

export function applyPlan(roots: Root[], id: string): Promise<Edit> {
  return withHistory(roots, async (edits) => {
    const plan = /^[\da-f]{8}$/.test(id) ? await readRecord(plansOf(roots), id) : undefined;
    // A kill may have left the plan of an edit that was made.
    if (!plan || hasExpired(plan) || edits.some((it) => it.id === id))
      throw new PithError(
        'not-found',
        `There is no planned edit "${id}". An id works once, for ${PLAN_MINUTES} minutes. Plan the edit again.`,
      );
    if (plan.refusal) throw new PithError('edit-refused', `Nothing was changed: ${plan.refusal}`);
    const changes = await onTopOf(roots, edits, changesOf(plan));
    // The history is ordered by time, though the clock may stand still or go back.
    const time = new Date(Math.max(Date.now(), edits[0] ? Date.parse(edits[0].time) + 1 : 0)).toISOString();
    await transact(roots, { ...editOf(changes), time }, id);
    // The edit is made, whatever becomes of these.
    await Promise.allSettled([
      removeRecord(plansOf(roots), id),
      ...edits.slice(KEPT_EDITS - 1).map((old) => removeRecord(appliedOf(roots), old.id)),
    ]);
    return plan;
  });
}

/** Of the last edit that has not been undone. */
export function undoEdit(roots: Root[]): Promise<Edit> {
  return withHistory(roots, async ([last], [damage]) => {
    // The damaged one may be the last.
    if (damage) throw new PithError('bad-data', damage);
    if (!last)
      throw new PithError(
        'not-found',
        `There is no edit to undo. Pith keeps the last ${KEPT_EDITS} that it applied in this workspace.`,
      );
    // A file that is back already, as after a checkout, must not block the history.
    const changes = changesOf(last)
      .map(reversed)
      .filter(({ path, after }) => !isSame(bytesAt(writablePath(roots, path)), after));
    await transact(roots, { ...editOf(changes), undoes: last.id, emptied: last.folders }, last.id);
    await removeRecord(plansOf(roots), last.id).catch(() => undefined);
    return last;
  });
}

/** Waits for its turn to write. `edits` has the newest first. */
function withHistory(roots: Root[], write: (edits: Edit[], warnings: string[]) => Promise<Edit>) {
  return betweenEdits(roots, async ({ failure }) => {
    if (failure) throw new PithError('edit-refused', `Nothing was changed. ${failure}`);
    const { found, warnings } = await listRecords(appliedOf(roots));
    const edits = found.map(({ id, value }) => ({ ...value, id }));
    return write(
      edits.sort((a, b) => b.time.localeCompare(a.time)),
      warnings,
    );
  });
}
