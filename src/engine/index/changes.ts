import { join } from 'node:path';
import { byPath, remembered } from '../base/collections';
import { PithError } from '../base/errors';
import { listEntries, readBlobs } from '../files/git/changed-entries';
import { headOf } from '../files/git/commits';
import { isStandIn, type Stored, unchangedButFiltered } from '../files/git/filtered-files';
import { baseCommit } from '../files/git/refs';
import type { Git } from '../files/git/run-git';
import type { Inventory } from '../files/inventory';
import { sourceText } from '../files/read/read-source';
import { repositoryFolderOf, type Root } from '../files/roots';
import type { Corpus, IndexedFile } from './corpus';
import { pathIndexOf } from './path-index';

/** A file that differs from a commit. */
export interface Change {
  path: string;
  /** Undefined if the file is new. */
  oldPath?: string;
  /** Undefined if it was deleted. */
  file?: IndexedFile;
  before: string;
  /** Git holds only a pointer or a cipher for the old text, so `before` is empty. */
  isOpaque?: boolean;
}

export interface Checkout {
  roots: Root[];
  /** Undefined where git may not be run. */
  git?: Git;
  /** The workspace paths for which an editor holds other text than the disk. */
  unsavedPaths: string[];
  inventory: Inventory;
}

const BLOBS_AT_ONCE = 200;

const knownChanges = remembered<Corpus, Map<string, Change[]>>(() => new Map());

/** How the indexed files differ from HEAD, or from the commit that `baseOf` finds for `ref`. New files count. */
export async function changesIn(
  corpus: Corpus,
  checkout: Checkout,
  ref?: string,
  baseOf = baseCommit,
): Promise<Change[]> {
  const { git } = checkout;
  if (!git)
    throw new PithError(
      'no-git',
      'Pith runs no git in Restricted Mode. Trust the workspace, or turn the diff off.',
    );
  const ownRoots = checkout.roots.filter(({ folder }) => repositoryFolderOf(folder));
  const roots = [...ownRoots, ...checkout.inventory.innerRepositories];
  if (roots.length === 0)
    throw new PithError(
      'no-git',
      'This workspace is not in a git repository, so it has no changes to show. Leave the diff out.',
    );
  const bases = await Promise.allSettled(
    roots.map(({ folder }) => (ref === undefined ? headOf(git, folder) : baseOf(git, folder, ref))),
  );
  // A root that has the branch and cannot compare with it must not pass for one without changes.
  for (const base of bases.slice(0, ownRoots.length))
    if (base.status === 'rejected' && !(base.reason instanceof PithError && base.reason.isWrongUsage))
      throw base.reason;
  if (bases.every((base) => base.status === 'rejected')) throw bases[0]!.reason;
  const known = knownChanges(corpus);
  const changes = roots.map(async (root, index) => {
    // A repository without that branch, as a submodule often is, gives its uncommitted changes.
    const found = bases[index]!;
    const base = found.status === 'fulfilled' ? found.value : await headOf(git, root.folder);
    const key = `${base} ${root.prefix}`;
    if (!known.has(key)) known.set(key, await changesOfRoot(git, corpus, root, base, checkout));
    return known.get(key)!;
  });
  return (await Promise.all(changes)).flat().sort(byPath);
}

async function changesOfRoot(
  git: Git,
  corpus: Corpus,
  { folder, prefix }: Pick<Root, 'folder' | 'prefix'>,
  base: string | undefined,
  { unsavedPaths, inventory }: Checkout,
) {
  const unsaved = unsavedPaths
    .filter((path) => path.startsWith(prefix))
    .map((path) => path.slice(prefix.length));
  const files = pathIndexOf(corpus).byPath;
  const entries = (await listEntries(git, folder, base, unsaved))
    // A file that was moved out of a place that is left out counts as new, so that its old text stays unseen.
    .map((entry) =>
      entry.old && inventory.isLeftOut(prefix + entry.old.path) ? { path: entry.path } : entry,
    )
    .filter(({ path, isDeleted }) => isDeleted || files.has(prefix + path));
  const changes: Change[] = [];
  const differing: Stored[] = [];
  for (let start = 0; start < entries.length; start += BLOBS_AT_ONCE) {
    const batch = entries.slice(start, start + BLOBS_AT_ONCE);
    const blobs = await readBlobs(
      git,
      folder,
      batch.flatMap(({ old, isDeleted }) => (old && !isDeleted ? old.blob : [])),
    );
    for (const { path, old } of batch) {
      const file = files.get(prefix + path);
      const bytes = old && blobs.get(old.blob);
      const before = (bytes && (await sourceText(join(folder, old.path), bytes))) ?? '';
      // Git goes by time stamps here, and so also lists files that were only touched.
      if (file && old?.path === path && before === (await corpus.read(file))) continue;
      if (bytes && old.path === path && !unsaved.includes(path)) differing.push({ ...old, bytes });
      const opaque = bytes && isStandIn(bytes) && { before: '', isOpaque: true };
      changes.push({ path: prefix + path, oldPath: old && prefix + old.path, file, before, ...opaque });
    }
  }
  const unchanged = await unchangedButFiltered(git, folder, differing);
  return changes.filter(({ path }) => !unchanged.has(path.slice(prefix.length)));
}
