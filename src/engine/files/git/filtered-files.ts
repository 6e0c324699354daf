/**
 * Git keeps some files in another form than the disk does, through a clean filter such as LFS or git-crypt. Pith runs
 * no filter, so whether such a file has changed must be told from what git has on record.
 */
import { hash } from 'node:crypto';
import { join } from 'node:path';
import { NOTEBOOK, readBytes } from '../read/read-source';
import { statusOf } from '../stamp';
import { type Git, runGit } from './run-git';

/** The form in which git holds the file at `path`. */
export interface Stored {
  path: string;
  blob: string;
  bytes: Buffer;
}

const LFS_POINTER = /^version https:\/\/git-lfs\.\S+\n(?:ext-.+\n)*oid sha256:(\w{64})\n/;
const GIT_CRYPT_MARK = '\0GITCRYPT\0';
const STAGED_WITH_SIZE = /\d{6} (\w+) 0\t([^\0]+)\0[^\0]*? size: (\d+)/g;

const startOf = (bytes: Buffer) => bytes.toString('latin1', 0, 1024);
const lfsHashIn = (bytes: Buffer) => LFS_POINTER.exec(startOf(bytes))?.[1];

/** Whether these bytes only stand for a file's text. */
export function isStandIn(bytes: Buffer): boolean {
  return lfsHashIn(bytes) !== undefined || startOf(bytes).startsWith(GIT_CRYPT_MARK);
}

/** The paths of those that differ from the disk only by their filter. */
export async function unchangedButFiltered(
  git: Git,
  folder: string,
  differing: Stored[],
): Promise<Set<string>> {
  const filtered = await withFilter(git, folder, differing);
  const staged = filtered.some(({ bytes }) => !lfsHashIn(bytes)) ? await stagedFiles(git, folder) : undefined;
  const isUnchanged = ({ path, blob, bytes }: Stored) => {
    const lfsHash = lfsHashIn(bytes);
    if (lfsHash) return lfsHash === hash('sha256', readBytes(join(folder, path)).bytes ?? '');
    // Notebooks are compared by their cells, which a filter that strips outputs leaves alone.
    if (NOTEBOOK.test(path) && !isStandIn(bytes)) return false;
    const record = staged?.get(path);
    // Where the blob has the size that the file had, the filter did nothing, and the texts can be compared.
    if (record?.blob !== blob || record.size === bytes.length) return false;
    return record.size === statusOf(join(folder, path))?.size;
  };
  return new Set(filtered.filter(isUnchanged).map(({ path }) => path));
}

async function withFilter(git: Git, folder: string, files: Stored[]): Promise<Stored[]> {
  if (files.length === 0) return [];
  const paths = files.map(({ path }) => path).join('\0');
  const answer = await runGit(git, folder, ['check-attr', '-z', '--stdin', 'filter'], paths);
  // Three fields for each path, the last of them the filter's name.
  const fields = answer?.split('\0') ?? [];
  return files.filter((_, index) => !/^(unspecified|unset|)$/.test(fields[index * 3 + 2] ?? ''));
}

/** Each staged blob, with the size that its file had on the disk. */
async function stagedFiles(git: Git, folder: string) {
  const listing = (await runGit(git, folder, ['ls-files', '-z', '--stage', '--debug'])) ?? '';
  return new Map(
    Array.from(listing.matchAll(STAGED_WITH_SIZE), ([, blob, path, size]) => [
      path,
      { blob, size: Number(size) },
    ]),
  );
}
