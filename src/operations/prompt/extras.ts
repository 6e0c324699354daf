import type { Corpus, IndexedFile } from '../../engine/corpus';
import type { Extra } from '../../engine/prompt/extras/extra';
import { problemsExtra } from '../../engine/prompt/extras/problems';
import { treeExtra } from '../../engine/prompt/extras/tree';
import type { Selection } from '../../engine/prompt/selection';
import type { Workspace } from '../../engine/workspace';
import type { Recipe } from '../../engine/workspace/config-schema';
import { repositoryFolderOf } from '../../engine/workspace/roots';
import { pathMatcher, toWorkspacePath } from '../../engine/workspace/targets';
import type { EditorState, PromptInput } from './input';

/** What the user has asked for beside the code, and the lines that a diff among that changes. */
export async function gatherExtras(
  workspace: Workspace,
  corpus: Corpus,
  { diff, since, tree, exclude, within = '.' }: PromptInput,
  { isInScope, unticked, barred, pins }: Selection,
  { takes = [] }: Recipe,
  editor?: EditorState,
) {
  const isAllowed = (file: IndexedFile) => isInScope(file) && !unticked.has(file);
  const extras: Extra[] = [];
  let changed = new Map<IndexedFile, number[]>();
  // A review that names its subject is not about the work in hand.
  const takesDiff =
    takes.includes('diff') &&
    pins.size === 0 &&
    workspace.git &&
    workspace.roots.some(({ folder }) => repositoryFolderOf(folder));
  if (diff || since !== undefined || takesDiff) {
    const [{ changesIn }, { diffExtra }] = await Promise.all([
      import('../../engine/workspace/changes'),
      import('../../engine/prompt/extras/diff'),
    ]);
    const [isWithin, ...exclusions] = [within, ...exclude].map((typed) =>
      pathMatcher(workspace.roots, typed),
    );
    const changes = (await changesIn(corpus, workspace, since)).filter(({ file, path }) =>
      file ? isAllowed(file) : isWithin!(path) && !exclusions.some((fits) => fits(path)),
    );
    const title = since === undefined ? 'Uncommitted changes' : `Changes since ${since}`;
    const extra = await diffExtra(corpus, changes, title, barred);
    changed = extra.edited;
    if (diff || since !== undefined || changes.length > 0) extras.push(extra);
  }
  if (editor?.problems) {
    const problems = editor.problems.map((it) => ({
      ...it,
      path: toWorkspacePath(workspace.roots, it.path),
    }));
    extras.push(await problemsExtra(problems));
  }
  if (tree) extras.push(treeExtra(corpus.files.filter(isAllowed)));
  return { extras, changed };
}
