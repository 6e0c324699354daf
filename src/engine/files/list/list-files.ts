import { resolve } from 'node:path';
import type { Git } from '../git/run-git';
import { isWorktreeOf } from '../git/worktrees';
import { repositoryFolderOf } from '../roots';
import { listByWalking } from './list-by-walking';
import { listWithGit } from './list-with-git';
import type { Listing } from './listing';

const A_WORKTREE = 'another worktree of this repository';

/**
 * Git's set of files under `folder`. A submodule or another repository inside it is listed by its own rules.
 * `outerTops` are the checkouts around it whose files are listed too.
 */
export async function listFiles(
  folder: string,
  git: Git | undefined,
  reasonToLeaveOut: (folder: string) => string | undefined,
  outerTops: string[] = [],
): Promise<Listing> {
  const listing =
    (git && (await listWithGit(git, folder))) ?? (await listByWalking(folder, reasonToLeaveOut));
  // A folder that holds nothing but worktrees was opened for their sake.
  const top = listing.paths.length > 0 ? repositoryFolderOf(folder) : undefined;
  const tops = top ? [...outerTops, top] : outerTops;

  for (const inner of listing.innerRepositories.splice(0)) {
    const isCopy = await Promise.all(tops.map((it) => isWorktreeOf(it, resolve(folder, inner))));
    const reason = isCopy.includes(true) ? A_WORKTREE : reasonToLeaveOut(inner);
    if (reason) {
      listing.skipped.push({ path: inner, reason });
      continue;
    }
    const { paths, skipped, ruleFiles, innerRepositories } = await listFiles(
      resolve(folder, inner),
      git,
      (path) => reasonToLeaveOut(inner + path),
      tops,
    );
    for (const path of paths) listing.paths.push(inner + path);
    for (const skip of skipped) listing.skipped.push({ ...skip, path: inner + skip.path });
    listing.ruleFiles.push(...ruleFiles);
    listing.innerRepositories.push(inner, ...innerRepositories.map((path) => inner + path));
  }
  return listing;
}
