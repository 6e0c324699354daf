import { PithError } from '../errors';
import { nearest } from '../nearest';
import { type Git, runGit } from './git';
import { headOf } from './history';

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

/** The commit at which the work in hand left `ref`, or HEAD without one. Undefined before the first commit. */
export async function baseCommit(git: Git, folder: string, ref?: string): Promise<string | undefined> {
  if (ref === undefined) return headOf(git, folder);
  const isName = /^[^-\0][^\0]*$/.test(ref);
  const commit =
    isName && (await runGit(git, folder, ['rev-parse', '--verify', '--quiet', `${ref}^{commit}`]))?.trim();
  if (commit && /^\w+$/.test(commit))
    return (await runGit(git, folder, ['merge-base', commit, 'HEAD']))?.trim() ?? commit;
  const branches = await listBranches(git, folder);
  const hint =
    branches.length > 0 ? `Did you mean ${nearest(ref, branches)}?` : 'Give one that "git log" knows.';
  throw new PithError('invalid-input', `There is no branch, tag or commit "${ref}" in ${folder}. ${hint}`);
}
