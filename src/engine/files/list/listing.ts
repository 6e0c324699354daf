import { PithError } from '../../base/errors';
import { MAX_FILES } from '../../base/limits';

export interface Skipped {
  /** Ends in a slash where a whole folder is left out. */
  path: string;
  reason: string;
}

/** The files under one folder, by paths relative to it. */
export interface Listing {
  paths: string[];
  skipped: Skipped[];
  /** Files, by absolute path, that decide the listing from outside it, such as git's index. */
  ruleFiles: string[];
  /** Submodules and other repositories inside it, each with its slash. */
  innerRepositories: string[];
}

export const IGNORED_BY_GIT = 'ignored by git';

export function checkFileCount(count: number, folder: string): void {
  if (count <= MAX_FILES) return;
  throw new PithError(
    'too-many-files',
    `${folder} has more than ${MAX_FILES.toLocaleString('en')} files. Open a folder inside it, or leave some out in .pithignore.`,
  );
}
