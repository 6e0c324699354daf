/** What git says has changed, and the text that it had. */
import { PithError } from '../../base/errors';
import { requireGitIn } from './git-fault';
import { askGit, type Git, runGit, splitRecords, withoutFilters } from './run-git';

/** A changed path, relative to its root, with the path and the blob that it had. */
interface Entry {
  path: string;
  old?: { path: string; blob: string };
  isDeleted?: boolean;
}

/** By plumbing, since `git diff` may write the index and so run a hook. */
export async function listEntries(
  git: Git,
  folder: string,
  base: string | undefined,
  unsaved: string[],
): Promise<Entry[]> {
  const compare = ['diff-index', '--raw', '-z', '--no-abbrev', '--relative', '-M', '--ignore-submodules=all'];
  const [changed, untracked, held] = await Promise.all([
    base && runGit(git, folder, [...(await withoutFilters(git, folder)), ...compare, base, '--']),
    runGit(git, folder, ['ls-files', '-z', '--others', '--exclude-standard', ...(base ? [] : ['--cached'])]),
    base && unsaved.length > 0
      ? runGit(git, folder, ['--literal-pathspecs', 'ls-tree', '-z', base, '--', ...unsaved])
      : '',
  ]);
  if (untracked === undefined || (base && changed === undefined)) {
    await requireGitIn(git, folder);
    throw new PithError(
      'no-git',
      `Git could not list the changes in ${folder}. Run "git status" there to see why.`,
    );
  }

  const entries = new Map<string, Entry>(splitRecords(untracked).map((path) => [path, { path }]));
  for (const record of splitRecords(held)) {
    const [, blob, path] = /^\d+ blob (\w+)\t(.*)$/s.exec(record) ?? [];
    if (blob && path) entries.set(path, { path, old: { path, blob } });
  }
  const fields = splitRecords(changed);
  for (let at = 0; at < fields.length;) {
    const [, , blob, , status] = fields[at++]!.split(' ') as [string, string, string, string, string];
    const oldPath = fields[at++]!;
    const path = status.startsWith('R') ? fields[at++]! : oldPath;
    const old = /^0+$/.test(blob) ? undefined : { path: oldPath, blob };
    entries.set(path, { path, old, isDeleted: status === 'D' && !entries.has(path) });
  }
  return [...entries.values()];
}

export async function readBlobs(git: Git, folder: string, ids: string[]): Promise<Map<string, Buffer>> {
  const blobs = new Map<string, Buffer>();
  const { output } = ids.length > 0 ? await askGit(git, folder, ['cat-file', '--batch'], ids.join('\n')) : {};
  for (let at = 0; output && at < output.length;) {
    const start = output.indexOf('\n', at) + 1;
    const [id, , size] = output.toString('latin1', at, start - 1).split(' ');
    if (size !== undefined) blobs.set(id!, output.subarray(start, start + Number(size)));
    at = size === undefined ? start : start + Number(size) + 1;
  }
  if (ids.some((id) => !blobs.has(id)))
    throw new PithError(
      'no-git',
      `Git could not read the earlier text of a changed file in ${folder}. In a partial clone, run "git diff" once to fetch it.`,
    );
  return blobs;
}
