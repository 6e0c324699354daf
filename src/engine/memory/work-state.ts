import { hash } from 'node:crypto';
import { mapInBatches } from '../base/batches';
import { headOf } from '../files/git/commits';
import { type Git, runGit } from '../files/git/run-git';
import { repositoryFolderOf, type Root } from '../files/roots';
import { symbolHashes } from '../graph/changed-symbols';
import { changesIn, type Checkout } from '../index/changes';
import type { Corpus } from '../index/corpus';
import { statusOf } from './changes-since';
import type { WorkState } from './checkpoints';

/** Where each root's branch stands, and what is not committed. Both are empty where git cannot be asked. */
export async function readWorkState(corpus: Corpus, checkout: Checkout): Promise<WorkState> {
  const { roots, git, unsavedPaths } = checkout;
  const candidates = roots.filter(({ folder }) => repositoryFolderOf(folder));
  const heads = git ? await Promise.all(candidates.map((root) => headOfRoot(git, root))) : [];
  const known = heads.filter(({ branch, commit }) => branch ?? commit);
  if (known.length === 0) return { repositories: [], changed: [] };
  const changes = await changesIn(corpus, {
    roots: known.map(({ root }) => root),
    git,
    unsavedPaths,
    inventory: checkout.inventory,
  });
  return {
    repositories: known.map(({ root, ...head }) => ({ root: root.prefix.slice(0, -1), ...head })),
    changed: await mapInBatches(changes, async (change) => {
      const text = change.file && (await corpus.read(change.file));
      return {
        path: change.path,
        status: statusOf(change),
        hash: text === undefined ? undefined : hash('sha1', text),
        symbols: text === undefined ? undefined : await symbolHashes(text, change.file!.language),
      };
    }),
  };
}

async function headOfRoot(git: Git, root: Root) {
  const branch = await runGit(git, root.folder, ['symbolic-ref', '--quiet', '--short', 'HEAD']);
  return { root, branch: branch?.trim(), commit: await headOf(git, root.folder) };
}
