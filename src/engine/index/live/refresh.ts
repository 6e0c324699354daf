import { setImmediate as yieldToEvents } from 'node:timers/promises';
import { depthStampOf, readCommits } from '../../files/git/commits';
import type { Git } from '../../files/git/run-git';
import type { Inventory } from '../../files/inventory';
import { VANISHED } from '../../files/read/read-source';
import type { Root } from '../../files/roots';
import { stampOf, statusOf } from '../../files/stamp';
import { unpackAnalysis } from '../analysis';
import { BORROWED } from '../cache/borrowed';
import { packCommitLog } from '../commit-log';
import { contentsOf, type IndexState } from '../index-state';
import { type Analysed, readFile } from '../passes/jobs';
import type { Pool } from '../passes/pool';
import { type ChangedFile, runFirstPass } from '../passes/run-first-pass';

const STATS_BETWEEN_YIELDS = 5000;
const READS_BETWEEN_YIELDS = 200;
/** Up to this many, hashing on this thread costs less than starting the workers. */
const MOST_CHECKED_HERE = 3000;

interface Refresh {
  pool: Pool;
  /** Editors' text, by workspace path. */
  unsaved: ReadonlyMap<string, string>;
  onProgress: (done: number, total: number) => void;
  onChange: () => void;
  onFailure: (message: string) => void;
}

/** Brings the records of `files` up to date, reading only those whose stamp has changed. */
export async function refreshFiles(
  state: IndexState,
  files: Iterable<[path: string, absolutePath: string]>,
  { pool, unsaved, onProgress, onChange, onFailure }: Refresh,
): Promise<void> {
  const changed: ChangedFile[] = [];
  let looked = 0;
  for (const [path, absolutePath] of files) {
    if (++looked % STATS_BETWEEN_YIELDS === 0) await yieldToEvents();
    const record = state.files.get(path);
    const stats = statusOf(absolutePath);
    if (!stats) {
      if (state.files.delete(path)) onChange();
      continue;
    }
    const unsavedText = stats.isFile() ? unsaved.get(path) : undefined;
    if (unsavedText === undefined && stampOf(stats) === record?.stamp) continue;
    changed.push({ path, absolutePath, unsavedText, size: stats.size, key: record?.content?.key });
  }
  if (changed.length === 0) return;

  const contents = contentsOf(state);
  let done = 0;
  const record = ({ path }: ChangedFile, result: Analysed) => {
    const before = state.files.get(path);
    const { stamp } = result;
    if ('key' in result) {
      const content = contents.get(result.key) ?? { key: result.key, analysis: unpackAnalysis(result.blob!) };
      contents.set(result.key, content);
      state.files.set(path, { stamp, content });
    } else if (result.skipped === VANISHED) state.files.delete(path);
    else state.files.set(path, result);
    const after = state.files.get(path);
    if (
      before?.stamp !== after?.stamp ||
      before?.content !== after?.content ||
      before?.skipped !== after?.skipped
    )
      onChange();
    onProgress(++done, changed.length);
  };
  const isBorrowed = ({ path }: ChangedFile) => state.files.get(path)?.stamp === BORROWED;
  const unknown: ChangedFile[] = [];
  for (const [index, file] of changed.entries()) {
    const source = changed.length <= MOST_CHECKED_HERE && isBorrowed(file) && (await readFile(file));
    if (source && ('skipped' in source || source.key === file.key)) record(file, source);
    else unknown.push(file);
    if (source && (index + 1) % READS_BETWEEN_YIELDS === 0) await yieldToEvents();
  }
  if (unknown.length > 0) await runFirstPass(pool, unknown, record, onFailure);
}

/** Says whether there were any. */
export function dropUnlisted(state: IndexState, { files }: Inventory): boolean {
  const before = state.files.size;
  for (const path of state.files.keys()) if (!files.has(path)) state.files.delete(path);
  return state.files.size < before;
}

/** Reads a root's commits again when its HEAD has moved, or a shallow clone's depth has changed. */
export async function refreshLogs(
  state: IndexState,
  git: Git | undefined,
  heads: Promise<{ root: Root; head?: string }>[],
  onChange: () => void,
): Promise<void> {
  await Promise.all(
    heads.map(async (found) => {
      const { root, head } = await found;
      const { folder, prefix } = root;
      const version = head && head + (await depthStampOf(folder));
      if (version === state.logs.get(prefix)?.head) return;
      if (!git || !head || !version) state.logs.delete(prefix);
      else
        state.logs.set(prefix, {
          head: version,
          blob: packCommitLog(await readCommits(git, folder, head)),
        });
      onChange();
    }),
  );
}
