import { resolve } from 'node:path';
import type { Git } from './git';
import { listByWalking } from './list-by-walking';
import { listWithGit } from './list-with-git';
import type { Listing } from './listing';

/** Git's set of files under `folder`. A submodule or another repository inside it is listed by its own rules. */
export async function listFiles(
  folder: string,
  git: Git | undefined,
  reasonToLeaveOut: (folder: string) => string | undefined,
): Promise<Listing> {
  const listing =
    (git && (await listWithGit(git, folder))) ?? (await listByWalking(folder, reasonToLeaveOut));

  for (const inner of listing.innerRepositories.splice(0)) {
    const reason = reasonToLeaveOut(inner);
    if (reason) {
      listing.skipped.push({ path: inner, reason });
      continue;
    }
    const { paths, skipped, ruleFiles, innerRepositories } = await listFiles(
      resolve(folder, inner),
      git,
      (path) => reasonToLeaveOut(inner + path),
    );
    for (const path of paths) listing.paths.push(inner + path);
    for (const skip of skipped) listing.skipped.push({ ...skip, path: inner + skip.path });
    listing.ruleFiles.push(...ruleFiles);
    listing.innerRepositories.push(inner, ...innerRepositories.map((path) => inner + path));
  }
  return listing;
}
