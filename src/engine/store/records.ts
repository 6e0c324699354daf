import { hash } from 'node:crypto';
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

/** A workspace, as the agents who work on it together know it. */
export interface Team {
  roots: Root[];
  /** Takes the place of its path, so that copies in other places have the same records. */
  sharedId?: string;
}

export function teamFolder({ roots, sharedId }: Team, kind: string): string {
  if (sharedId === undefined) return workspaceFolder(roots, kind);
  // The hash keeps `Shop` from `shop` on a disk that ignores case.
  const name = `${sharedId.replace(/[^\w.-]+/g, '-').slice(0, 40)}-${hash('sha1', sharedId).slice(0, 10)}`;
  return join(pithFolder('data'), 'served', name, kind);
}

/** Clears away what killed writers have left among a workspace's records. */
export async function tidyRecords(team: Team): Promise<void> {
  for (const folder of new Set([workspaceFolder(team.roots, ''), teamFolder(team, '')])) {
    const kinds = await readdir(folder).catch(() => []);
    await Promise.all(kinds.map((kind) => removeDrafts(join(folder, kind))));
  }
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
