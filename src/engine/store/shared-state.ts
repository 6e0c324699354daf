/**
 * A value that many processes change. Each state is a numbered file, and only one writer can link the next, so there
 * is no lock for a kill to leave behind.
 */
import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import type { PithError } from '../base/errors';
import { createWhole } from '../base/write-whole';
import { readRecord, type Records, removeRecord } from './records';

/** A writer would have to stall for this many changes by others to win a number that is spent. */
const KEPT_STATES = 200;

/** The latest that can be read. */
export async function readState<Value>(records: Records<Value>) {
  const names = await readdir(records.folder).catch(() => []);
  const numbers = names
    .flatMap((name) => (/^\d+\.json$/.test(name) ? parseInt(name) : []))
    .sort((a, b) => b - a);
  const warnings: string[] = [];
  let value: Value | undefined;
  for (const number of numbers)
    value ??= await readRecord(records, String(number)).catch(
      (error: PithError) => void warnings.push(error.message),
    );
  return { value, number: numbers[0] ?? 0, warnings };
}

/** `next` may be called again, with another's newer state. If it throws, nothing changes. */
export async function changeState<Value>(records: Records<Value>, next: (value?: Value) => Value) {
  for (;;) {
    const { value: before, number, warnings } = await readState(records);
    const value = next(before);
    const path = join(records.folder, `${number + 1}.json`);
    if (!(await createWhole(path, `${JSON.stringify(value, undefined, 2)}\n`))) continue;
    const old = String(number - KEPT_STATES);
    // A damaged one stays.
    if (await readRecord(records, old).catch(() => undefined)) await removeRecord(records, old);
    return { value, warnings };
  }
}
