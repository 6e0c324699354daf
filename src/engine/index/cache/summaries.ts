/** What models have said of files, by content and by model. */
import { hash } from 'node:crypto';
import { join } from 'node:path';
import * as z from 'zod';
import { pithFolder } from '../../base/home';
import { writeWhole } from '../../base/write-whole';
import { listRecords } from '../../store/records';
import type { IndexedFile } from '../corpus';

const summary = z.object({ model: z.string(), text: z.string(), time: z.iso.datetime() });

export type Summary = Pick<z.output<typeof summary>, 'model' | 'text'>;

const MAX_CHARACTERS = 600;

export const summariesFolder = () => join(pithFolder('cache'), 'summaries');
const folderOf = ({ key }: Pick<IndexedFile, 'key'>) => join(summariesFolder(), hash('sha1', key));

/** Of this model, or the newest of any. */
export async function readSummary(
  file: Pick<IndexedFile, 'key'>,
  model?: string,
): Promise<Summary | undefined> {
  const { found } = await listRecords({ folder: folderOf(file), schema: summary }).catch(() => ({
    found: [],
  }));
  const [newest] = found
    .map(({ value }) => value)
    .filter((it) => model === undefined || it.model === model)
    .sort((a, b) => b.time.localeCompare(a.time));
  return newest && { model: newest.model, text: newest.text };
}

export function saveSummary(file: Pick<IndexedFile, 'key'>, { model, text }: Summary): Promise<void> {
  const line = text
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim()
    .slice(0, MAX_CHARACTERS);
  return writeWhole(
    join(folderOf(file), `${hash('sha1', model)}.json`),
    JSON.stringify({ model, text: line, time: new Date().toISOString() }),
  );
}
