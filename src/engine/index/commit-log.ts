import { remembered } from '../base/collections';
import { decodeUtf8, pack, unpack, type Unpacked } from '../base/packed';
import type { Commit } from '../files/git/commits';
import { readTermStream } from '../text/term-stream';

/** Commits, newest first. Their subjects are a term stream with a line for each. */
const COMMIT_LOG = {
  terms: 'u32',
  counts: 'u16',
  stream: 'u16',
  lineEnds: 'u32',
  /** Indexes into `paths`, commit after commit. */
  touched: 'u32',
  touchedEnds: 'u32',
  pathText: 'u8',
  subjectText: 'u8',
} as const;

export type CommitLog = Unpacked<typeof COMMIT_LOG> & { paths: string[] };

export function packCommitLog(commits: Commit[]): Uint8Array {
  const pathIds = new Map<string, number>();
  const touched: number[] = [];
  const touchedEnds = commits.map(({ paths }) => {
    for (const path of paths) if (!pathIds.has(path)) pathIds.set(path, pathIds.size);
    return touched.push(...paths.map((path) => pathIds.get(path)!));
  });
  const subjects = commits.map(({ subject }) => `${subject}\n`).join('');
  return pack(COMMIT_LOG, {
    ...readTermStream(subjects),
    subjectText: Buffer.from(subjects),
    touched: new Uint32Array(touched),
    touchedEnds: new Uint32Array(touchedEnds),
    pathText: Buffer.from([...pathIds.keys()].join('\n')),
  });
}

export function unpackCommitLog(blob: Uint8Array): CommitLog {
  const log = unpack(COMMIT_LOG, blob);
  return { ...log, paths: decodeUtf8(log.pathText).split('\n') };
}

const subjectsOf = remembered(({ subjectText }: CommitLog) => decodeUtf8(subjectText).split('\n'));

/** Commits are numbered through all the logs. */
export function subjectOf([log, ...later]: CommitLog[], commit: number): string {
  if (commit >= log!.lineEnds.length) return subjectOf(later, commit - log!.lineEnds.length);
  return subjectsOf(log!)[commit]!;
}
