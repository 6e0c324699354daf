import { best, increase } from '../../base/collections';
import { languageOf } from '../../languages/registry';
import type { Analysed, FileRef } from './jobs';
import { JobFailed, type Pool } from './pool';

export interface ChangedFile extends FileRef {
  path: string;
  size: number;
}

const BATCH_FILES = 64;
const BATCH_BYTES = 1024 * 1024;

/** Sends files through the pool in batches, and reports each result as it comes. */
export async function runFirstPass(
  pool: Pool,
  files: ChangedFile[],
  onResult: (file: ChangedFile, result: Analysed) => void,
  onFailure: (message: string) => void,
): Promise<void> {
  async function analyse(batch: ChangedFile[]): Promise<void> {
    let results: Analysed[];
    try {
      results = await pool.run({ pass: 'first', files: batch });
    } catch (error) {
      if (!(error instanceof JobFailed)) throw error;
      // One by one rather than by halves, so that a file that hangs is waited for only once more.
      if (batch.length > 1) return void (await Promise.all(batch.map((file) => analyse([file]))));
      onFailure(`${batch[0]!.path} could not be outlined, so only its words are searched: ${error.message}`);
      // Splitting words is one bounded loop, which is safe on this thread.
      const { analyseFile, noOutline } = await import('./first-pass');
      results = [await analyseFile(batch[0]!, noOutline)];
    }
    results.forEach((result, index) => onResult(batch[index]!, result));
  }
  const batches = batchesOf(files).map(analyse);
  pool.prepareParser(commonestLanguage(files));
  await Promise.all(batches);
}

export function commonestLanguage(files: Pick<ChangedFile, 'path' | 'size'>[]): string {
  const sizes = new Map<string, number>();
  for (const { path, size } of files.filter((_, index) => index % Math.ceil(files.length / 200) === 0)) {
    const { id, grammar } = languageOf(path);
    increase(sizes, id, grammar ? size : 0);
  }
  return best([...sizes], 1, ([, size]) => size)[0]![0];
}

function batchesOf(files: ChangedFile[]): ChangedFile[][] {
  const batches: ChangedFile[][] = [];
  let bytes = Infinity;
  for (const file of files) {
    if (bytes + file.size > BATCH_BYTES || batches.at(-1)!.length === BATCH_FILES) {
      batches.push([]);
      bytes = 0;
    }
    batches.at(-1)!.push(file);
    bytes += file.size;
  }
  return batches;
}
