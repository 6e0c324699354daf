/** The index as rows, and the difference between two sets of them. */
import { sum } from '../../base/collections';
import { blobOf } from '../../base/packed';
import { unpackAnalysis, unpackParsed } from '../analysis';
import { type Content, contentsOf, emptyState, type IndexState } from '../index-state';

/** Among changes, a content has no analysis if only its parse is new, and what has gone has no stamp or head. */
type ContentRow = [key: string, analysis: Uint8Array | null, parsed: Uint8Array | null];
type FileRow = [path: string, stamp: string | null, key: string | null, skipped: string | null];
type LogRow = [prefix: string, head: string | null, commits: Uint8Array | null];

export type Row = (string | Uint8Array | null)[];

export interface Tables {
  contents: ContentRow[];
  files: FileRow[];
  logs: LogRow[];
}

/** Enough of some tables to tell later what has changed. It holds no blob. */
export interface Baseline {
  isParsed: Map<string, boolean>;
  files: Map<string, FileRow>;
  heads: Map<string, string | null>;
}

export function tablesOf(state: IndexState): Tables {
  return {
    contents: [...contentsOf(state).values()].map(({ key, analysis, parsed }) => [
      key,
      blobOf(analysis),
      parsed ? blobOf(parsed) : null,
    ]),
    files: [...state.files].map(([path, { stamp, content, skipped }]) => [
      path,
      stamp,
      content?.key ?? null,
      skipped ?? null,
    ]),
    logs: [...state.logs].map(([prefix, { head, blob }]) => [prefix, head, blob]),
  };
}

/** Later tables are changes to earlier ones. */
export function stateOf(layers: Tables[]): IndexState {
  const state = emptyState();
  const contents = new Map<string | null, Content>();
  for (const tables of layers) {
    for (const [key, analysis, parsed] of tables.contents) {
      if (analysis) contents.set(key, { key, analysis: unpackAnalysis(analysis), parsed: undefined });
      if (parsed) contents.get(key)!.parsed = unpackParsed(parsed);
    }
    for (const [path, stamp, key, skipped] of tables.files) {
      if (stamp === null) state.files.delete(path);
      else
        state.files.set(path, skipped === null ? { stamp, content: contents.get(key)! } : { stamp, skipped });
    }
    for (const [prefix, head, blob] of tables.logs) {
      if (head === null) state.logs.delete(prefix);
      else state.logs.set(prefix, { head, blob: blob! });
    }
  }
  return state;
}

export function baselineOf({ contents, files, logs }: Tables): Baseline {
  return {
    isParsed: new Map(contents.map((row) => [row[0], row[2] !== null])),
    files: new Map(files.map((row) => [row[0], row])),
    heads: new Map(logs.map(([prefix, head]) => [prefix, head])),
  };
}

export function changesSince({ isParsed, files, heads }: Baseline, now: Tables): Tables {
  const gone = (before: Map<string, unknown>, rows: FileRow[] | LogRow[]) => {
    const names = new Set(rows.map((row) => row[0]));
    return [...before.keys()].filter((name) => !names.has(name));
  };
  return {
    contents: now.contents
      .filter((row) => !isParsed.has(row[0]) || (row[2] && !isParsed.get(row[0])))
      .map(([key, analysis, parsed]) => [key, isParsed.has(key) ? null : analysis, parsed]),
    files: [
      ...now.files.filter((row) => !files.get(row[0])?.every((value, at) => value === row[at])),
      ...gone(files, now.files).map((path): FileRow => [path, null, null, null]),
    ],
    logs: [
      ...now.logs.filter(([prefix, head]) => heads.get(prefix) !== head),
      ...gone(heads, now.logs).map((prefix): LogRow => [prefix, null, null]),
    ],
  };
}

export const sizeOfRow = (row: Row) => sum(row, (value) => value?.length ?? 0);

export const sizeOf = ({ contents, files, logs }: Tables) =>
  sum(contents, sizeOfRow) + sum(files, sizeOfRow) + sum(logs, sizeOfRow);
