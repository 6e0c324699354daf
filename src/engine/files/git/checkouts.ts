/** The other checkouts of a root's repository. They are read from the repository's own list, never from a request. */
import { readdir } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { readRules } from '../read/read-source';
import { pathWithin, repositoryFolderOf, type Root } from '../roots';
import { statusOf } from '../stamp';
import { isBare, ownGitFolderOf, realPathOf, sharedGitFolderOf } from './worktrees';

/** A workspace, as another worktree has it. */
export interface Checkout {
  top: string;
  /** Each root that this worktree has, and the same subfolder in it. Links are resolved. */
  counterparts: Map<Root, string>;
}

export async function otherCheckoutsOf(roots: Root[]): Promise<Checkout[]> {
  const checkouts = new Map<string, Checkout>();
  for (const root of roots) {
    const own = repositoryFolderOf(root.folder);
    for (const top of own ? await topsBeside(own) : []) {
      const folder = join(top, pathWithin(own!, root.folder)!);
      // A branch can hold a link where the root is a folder.
      if (!isSameFolder(realPathOf(folder), folder) || !statusOf(folder)?.isDirectory()) continue;
      if (!checkouts.has(top)) checkouts.set(top, { top, counterparts: new Map() });
      checkouts.get(top)!.counterparts.set(root, folder);
    }
  }
  return [...checkouts.values()];
}

/** The folders of the workspace there. A root of another repository stays where it is. */
export function foldersIn({ counterparts }: Checkout, roots: Root[]): string[] {
  return roots.map((root) => counterparts.get(root) ?? root.givenFolder);
}

/** None unless the repository lists `own` too, since a folder's `.git` can name any repository. */
async function topsBeside(own: string): Promise<string[]> {
  const shared = realPathOf(await sharedGitFolderOf(own));
  if (!shared) return [];
  const names = await readdir(join(shared, 'worktrees')).catch(() => []);
  if (names.length === 0) return [];
  const found = await Promise.all([
    mainTopOf(shared),
    ...names.map((name) => linkedTopOf(join(shared, 'worktrees', name))),
  ]);
  const tops = found.filter((top) => top !== undefined);
  const others = tops.filter((top) => !isSameFolder(top, own));
  return others.length < tops.length ? others : [];
}

async function mainTopOf(shared: string): Promise<string | undefined> {
  // A submodule's git folder lies apart from its files.
  const named = /^[ \t]*worktree[ \t]*=[ \t]*(.+)/m.exec((await readRules(join(shared, 'config'))) ?? '');
  const top = await ifItPointsTo(shared, resolve(shared, named?.[1]!.trim() ?? '..'));
  return top && !(await isBare(top, shared)) ? top : undefined;
}

async function linkedTopOf(gitFolder: string): Promise<string | undefined> {
  const pointer = (await readRules(join(gitFolder, 'gitdir')))?.trim();
  if (!pointer || basename(pointer) !== '.git') return undefined;
  return ifItPointsTo(gitFolder, dirname(resolve(gitFolder, pointer)));
}

async function ifItPointsTo(gitFolder: string, folder: string): Promise<string | undefined> {
  const top = realPathOf(folder);
  if (!top || statusOf(join(top, '.git'))?.isSymbolicLink() !== false) return undefined;
  return isSameFolder(realPathOf(await ownGitFolderOf(top)), gitFolder) ? top : undefined;
}

const isSameFolder = (a: string | undefined, b: string) => a !== undefined && pathWithin(a, b) === '';
