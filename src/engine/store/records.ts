import { readdir, readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import type * as z from 'zod';
import { PithError, systemCodeOf, whileWriting } from '../base/errors';
import { pithFolder } from '../base/home';
import { removeDrafts, writeWhole } from '../base/write-whole';
import { type Root, workspaceIdOf } from '../files/roots';

/** A folder of JSON files, one for each record, so that processes can write at once with no lock. */
export interface Records<Value> {
  folder: string;
  /** Checks the format's version too. */
  schema: z.ZodType<Value>;
}

export function workspaceFolder(roots: Root[], kind: string): string {
  return join(pithFolder('data'), 'workspaces', workspaceIdOf(roots), kind);
}

/** Clears away what killed writers have left among a workspace's records. */
export async function tidyRecords(roots: Root[]): Promise<void> {
  const kinds = await readdir(workspaceFolder(roots, '')).catch(() => []);
  await Promise.all(kinds.map((kind) => removeDrafts(workspaceFolder(roots, kind))));
}

export const recordPath = ({ folder }: Records<unknown>, id: string) => join(folder, `${id}.json`);

export async function listRecords<Value>(records: Records<Value>) {
  const found: { id: string; value: Value }[] = [];
  const warnings: string[] = [];
  for (const name of (await readdir(records.folder).catch(unlessMissing)) ?? []) {
    if (!name.endsWith('.json')) continue;
    const id = name.slice(0, -'.json'.length);
    try {
      const value = await readRecord(records, id);
      if (value !== undefined) found.push({ id, value });
    } catch (error) {
      if (!(error instanceof PithError)) throw error;
      warnings.push(error.message);
    }
  }
  return { found, warnings };
}

export async function readRecord<Value>(records: Records<Value>, id: string): Promise<Value | undefined> {
  const path = recordPath(records, id);
  try {
    const text = await readFile(path, 'utf8').catch(unlessMissing);
    return text === undefined ? undefined : records.schema.parse(JSON.parse(text.replace(/^\ufeff/, '')));
  } catch {
    throw new PithError(
      'bad-data',
      `${path} is damaged, or a later version of Pith wrote it. It is kept as it is: mend it, or move it away.`,
    );
  }
}

/** Refuses to replace a record that cannot be read. */
export async function writeRecord<Value>(records: Records<Value>, id: string, value: Value): Promise<void> {
  await readRecord(records, id);
  await writeWhole(recordPath(records, id), `${JSON.stringify(value, undefined, 2)}\n`);
}

export function removeRecord(records: Records<unknown>, id: string): Promise<void> {
  const path = recordPath(records, id);
  return whileWriting(path, () => rm(path, { force: true }));
}

function unlessMissing(error: unknown): undefined {
  if (systemCodeOf(error) !== 'ENOENT') throw error;
}
