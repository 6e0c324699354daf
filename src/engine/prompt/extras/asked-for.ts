import { PithError } from '../../base/errors';
import type { Recipe } from '../../files/config/config-schema';
import { repositoryFolderOf } from '../../files/roots';
import type { Checkout } from '../../index/changes';
import type { Corpus, IndexedFile } from '../../index/corpus';
import { pathMatcher, toWorkspacePath } from '../../index/targets';
import type { EditorState } from '../../task/steering';
import type { Selection } from '../choose/selection';
import type { PromptRequest } from '../request';
import type { Extra } from './extra';
import { outputExtra } from './output';
import { problemsExtra } from './problems';
import { treeExtra } from './tree';

/** What the user has asked for beside the code, and the lines that a diff among that changes. */
export async function extrasAskedFor(
  workspace: Checkout,
  corpus: Corpus,
  { diff, since, tree, exclude, within = '.' }: PromptRequest,
  { isInScope, unticked, barred, pins, faults, doubts }: Selection,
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
    !editor?.refusesDiff &&
    workspace.git &&
    workspace.roots.some(({ folder }) => repositoryFolderOf(folder));
  const asksForDiff = diff || since !== undefined;
  if (asksForDiff || takesDiff) {
    const [{ changesIn }, { diffExtra }] = await Promise.all([
      import('../../index/changes'),
      import('./diff'),
    ]);
    const [isWithin, ...exclusions] = [within, ...exclude].map((typed) =>
      pathMatcher(workspace.roots, typed),
    );
    const all = await changesIn(corpus, workspace, since).catch((error: unknown) => {
      if (asksForDiff || !(error instanceof PithError)) throw error;
      // An editor shows the faults as warnings, and every other front end the doubts.
      for (const warnings of [faults, doubts])
        warnings.push(new PithError(error.code, `The diff is left out. ${error.message}`));
      return [];
    });
    const changes = all.filter(({ file, path }) =>
      file ? isAllowed(file) : isWithin!(path) && !exclusions.some((fits) => fits(path)),
    );
    const title = since === undefined ? 'Uncommitted changes' : `Changes since ${since}`;
    const extra = await diffExtra(corpus, changes, title, barred);
    changed = extra.edited;
    if (asksForDiff || changes.length > 0) extras.push(extra);
  }
  if (editor?.problems) {
    const problems = editor.problems.map((it) => ({
      ...it,
      path: toWorkspacePath(workspace.roots, it.path),
    }));
    extras.push(await problemsExtra(problems));
  }
  if (editor?.output) extras.push(await outputExtra(editor.output));
  if (tree) extras.push(treeExtra(corpus.files.filter(isAllowed)));
  return { extras, changed };
}
