import { foldersIn, otherCheckoutsOf } from '../../files/git/checkouts';
import { resolveRoots, type Root } from '../../files/roots';
import { statusOf } from '../../files/stamp';
import type { IndexState } from '../index-state';
import type { IndexFile } from './index-file';

/** The stamp of a record that is another worktree's. It fits no file. */
export const BORROWED = 'borrowed';

/**
 * The largest index that another worktree has saved, for one that has none. Each file is then read, and
 * keeps its analysis only if its content is the same.
 */
export async function borrowIndex(
  roots: Root[],
  fileFor: (roots: Root[]) => IndexFile,
): Promise<IndexState | undefined> {
  const lenders = (await otherCheckoutsOf(roots))
    .map((checkout) => resolveRoots(foldersIn(checkout, roots)))
    .filter((theirs) => theirs.length === roots.length)
    .map((theirs) => ({ theirs, file: fileFor(theirs) }))
    .map((lender) => ({ ...lender, size: statusOf(lender.file.path)?.size ?? 0 }));
  const [largest] = lenders.sort((a, b) => b.size - a.size);
  const state = largest && (await largest.file.load());
  if (!state) return undefined;
  for (const record of state.files.values()) record.stamp = BORROWED;

  const renamed = <Value>(byPath: Map<string, Value>) =>
    new Map(
      Array.from(byPath, ([path, value]) => {
        const at = largest.theirs.findIndex(({ prefix }) => path.startsWith(prefix));
        return [roots[at]!.prefix + path.slice(largest.theirs[at]!.prefix.length), value];
      }),
    );
  return { files: renamed(state.files), logs: renamed(state.logs) };
}
