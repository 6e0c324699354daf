/** Which repository a checkout belongs to, found without running git. */
import { existsSync, realpathSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { readLinkedRules, readRules } from '../read/read-source';
import { pathWithin } from '../roots';

/** In a submodule or a worktree, `.git` is a file that points to it. */
export async function ownGitFolderOf(top: string): Promise<string> {
  const pointer = await readRules(join(top, '.git'));
  return resolve(top, /^gitdir: (.+)/.exec(pointer ?? '')?.[1] ?? '.git');
}

/** The git folder that all worktrees of a repository share. */
export async function sharedGitFolderOf(top: string): Promise<string> {
  const own = await ownGitFolderOf(top);
  return resolve(own, (await readLinkedRules(join(own, 'commondir')))?.trim() ?? '');
}

/** Whether `inner` is a second checkout of the repository that is checked out at `top`. */
export async function isWorktreeOf(top: string, inner: string): Promise<boolean> {
  const own = await ownGitFolderOf(inner);
  if (basename(dirname(own)) !== 'worktrees') return false;
  const shared = await sharedGitFolderOf(top);
  const named = realPathOf(dirname(dirname(own)));
  // After a move, or in a container, the pointer leads nowhere and only the worktree's name is left.
  const isSameRepository = named
    ? pathWithin(realPathOf(shared) ?? shared, named) === ''
    : existsSync(join(shared, 'worktrees', basename(own)));
  return isSameRepository && !(await isBare(top, shared));
}

/** The worktrees of a bare repository are all the code that there is. */
export async function isBare(top: string, shared: string): Promise<boolean> {
  const config = (await readLinkedRules(join(shared, 'config'))) ?? '';
  return /^[ \t]*bare[ \t]*=[ \t]*true/im.test(config) && (await ownGitFolderOf(top)) === shared;
}

export function realPathOf(path: string): string | undefined {
  try {
    return realpathSync.native(path);
  } catch {
    return undefined;
  }
}
