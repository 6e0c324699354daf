/** Which symbols have changed since a git ref, or since a checkpoint and the uncommitted work that it saw. */
import { hash } from 'node:crypto';
import { byPath } from '../base/collections';
import { baseCommit, commitNamed } from '../files/git/refs';
import { compareSymbols, type SymbolChanges, symbolHashes } from '../graph/changed-symbols';
import { type Change, changesIn, type Checkout } from '../index/changes';
import type { Corpus, IndexedFile } from '../index/corpus';
import { pathIndexOf } from '../index/path-index';
import type { Checkpoint } from './checkpoints';

export interface FileChanges extends SymbolChanges {
  path: string;
  status: 'added' | 'modified' | 'renamed' | 'deleted';
}

export function statusOf({ path, oldPath, file }: Change): FileChanges['status'] {
  if (!file) return 'deleted';
  if (oldPath === undefined) return 'added';
  return oldPath === path ? 'modified' : 'renamed';
}

/** Of a file that had uncommitted changes at the checkpoint already. */
function statusSince(saved: FileChanges['status'], file?: IndexedFile): FileChanges['status'] {
  if (!file) return 'deleted';
  return saved === 'deleted' ? 'added' : 'modified';
}

/** Past this many files, only their paths are given. No brief has room for more. */
const MAX_COMPARED = 300;

export async function changesSince(
  corpus: Corpus,
  checkout: Checkout,
  since?: string | Checkpoint,
): Promise<FileChanges[]> {
  const isCheckpoint = typeof since === 'object';
  const changes = isCheckpoint
    ? await sinceCommitsOf(corpus, checkout, since)
    : await changesIn(corpus, checkout, since);
  const then = new Map(isCheckpoint ? since.changed.map((it) => [it.path, it]) : []);
  const now = new Map(changes.map((it) => [it.path, it]));
  const found: FileChanges[] = [];
  for (const path of new Set([...now.keys(), ...then.keys()])) {
    const [saved, change, file] = [then.get(path), now.get(path), pathIndexOf(corpus).byPath.get(path)];
    const text = file && (await corpus.read(file));
    if (saved && saved.hash === (text === undefined ? undefined : hash('sha1', text))) continue;
    const status = saved ? statusSince(saved.status, file) : statusOf(change!);
    let symbols = compareSymbols({}, {});
    if (file && found.length < MAX_COMPARED && (saved?.symbols || !change?.isOpaque)) {
      const before = saved?.symbols ?? (await symbolHashes(change?.before ?? '', file.language));
      symbols = compareSymbols(before, await symbolHashes(text ?? '', file.language));
    }
    found.push({ path, status, ...symbols });
  }
  return found.sort(byPath);
}

/** A checkpoint's commit is where this very work stood, even if a shallow fetch has cut the way back to it. */
const baseOrItself: typeof baseCommit = (...place) => baseCommit(...place).catch(() => commitNamed(...place));

async function sinceCommitsOf(
  corpus: Corpus,
  checkout: Checkout,
  { repositories }: Checkpoint,
): Promise<Change[]> {
  const { git, unsavedPaths, inventory } = checkout;
  const changes = repositories.map(({ root, commit }) => {
    const roots = checkout.roots.filter(({ prefix }) => prefix.slice(0, -1) === root);
    const innerRepositories = inventory.innerRepositories.filter(({ prefix }) =>
      prefix.startsWith(roots[0]?.prefix ?? '\0'),
    );
    return changesIn(
      corpus,
      { roots, git, unsavedPaths, inventory: { ...inventory, innerRepositories } },
      commit,
      baseOrItself,
    );
  });
  return (await Promise.all(changes)).flat();
}
