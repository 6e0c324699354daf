import { PithError } from '../../base/errors';
import { didYouMean } from '../../base/nearest';
import { headOf, isShallow } from './commits';
import { requireGitIn } from './git-fault';
import { type Git, runGit } from './run-git';

const MAX_BRANCHES = 30;
const TRUNK = /^(origin\/)?(main|master|trunk|develop)$/;

/** The trunk first, and then the most recently changed. */
export async function listBranches(git: Git, folder: string): Promise<string[]> {
  const args = ['for-each-ref', '--sort=-committerdate', '--format=%(refname)', 'refs/heads', 'refs/remotes'];
  const names = ((await runGit(git, folder, args)) ?? '')
    .split('\n')
    .filter((ref) => ref !== '' && !ref.endsWith('/HEAD'))
    .map((ref) => ref.replace(/^refs\/\w+\//, ''));
  const trunks = names.filter((name) => TRUNK.test(name)).sort((a, b) => a.length - b.length);
  return [...new Set([...trunks, ...names])].slice(0, MAX_BRANCHES);
}

/** The commit at which the work in hand left `ref`. */
export async function baseCommit(git: Git, folder: string, ref: string): Promise<string> {
  const commit = await commitNamed(git, folder, ref);
  const base = await runGit(git, folder, ['merge-base', commit, 'HEAD']);
  if (base) return base.trim();
  // Before the first commit there is no work that could have left it.
  if (!(await headOf(git, folder))) return commit;
  // To compare with the ref itself would show all that others did there as undone here.
  throw new PithError(
    'no-git',
    (await isShallow(git, folder))
      ? `${folder} is a shallow clone, whose history ends before the work left "${ref}". Run "git fetch --unshallow" there.`
      : `"${ref}" shares no history with the work in ${folder}. Give the branch that the work started from.`,
  );
}

export async function commitNamed(git: Git, folder: string, ref: string): Promise<string> {
  const isName = /^[^-\0][^\0]*$/.test(ref);
  const commit =
    isName && (await runGit(git, folder, ['rev-parse', '--verify', '--quiet', `${ref}^{commit}`]))?.trim();
  if (commit && /^\w+$/.test(commit)) return commit;
  await requireGitIn(git, folder);
  const place = (await isShallow(git, folder)) ? `${folder}, which is a shallow clone` : folder;
  const hint = didYouMean(ref, await listBranches(git, folder)).trim() || 'Give one that "git log" knows.';
  throw new PithError('invalid-input', `There is no branch, tag or commit "${ref}" in ${place}. ${hint}`);
}
