/** Joins what the user chose, what the task itself says and what the editor knows into one selection. */
import type { Root } from '../../files/roots';
import type { Corpus, IndexedFile } from '../../index/corpus';
import { pathIndexOf } from '../../index/path-index';
import { findTarget, toWorkspacePath } from '../../index/targets';
import { isNotePath } from '../../memory/notes/notes';
import type { Hint } from '../../ranking/hints';
import type { EditorState } from '../../task/steering';
import type { Task } from '../../task/task';
import { mergeRanges } from '../../text/ranges';
import type { PromptRequest } from '../request';
import type { ModelPick } from '../result';
import { acceptPicks } from './picks';
import { select, type Selection } from './selection';
import { strictChoice } from './strict';

const ABOUT_THE_OPEN_FILE =
  /\b(this|the (current|open|active)) (file|function|method|class|component|module|code)\b/i;
const SHORT_TASK = 200;

export interface Choice extends Selection {
  /** `barred`, and all that a strict task does not name. */
  unshowable: Selection['barred'];
  /** The files that the user is working on, the open one last. */
  focus: [IndexedFile, 'active' | 'edited'][];
  picks: ModelPick[];
  hints: Hint[];
}

/** In an editor a selection outlives its files, so there a pin that names nothing is only a warning. */
export async function choose(
  corpus: Corpus,
  roots: Root[],
  task: Task,
  request: PromptRequest,
  editor?: EditorState,
): Promise<Choice> {
  const { strict, exclude } = request;
  const { intent, recipe } = task.kind;
  const chosen = select(corpus, roots, task.pins, {
    ...request,
    exclude: exclude.filter((it) => !isNotePath(it)),
  });
  const { pins, unticked, faults } = chosen;
  if (faults[0] && !editor) throw faults[0];
  const named = strict ? strictChoice(corpus, task) : undefined;
  const isInScope = (file: IndexedFile) =>
    pins.has(file) ||
    (chosen.isInScope(file) && task.allows(file) && !isNotePath(file.path) && (named?.allows(file) ?? true));
  const isFree = (file: IndexedFile) => !pins.has(file) && !unticked.has(file);

  const fileAt = (path = '') => pathIndexOf(corpus).byPath.get(toWorkspacePath(roots, path));
  const active = fileAt(editor?.active);
  if (active && isFree(active) && task.text.length < SHORT_TASK && ABOUT_THE_OPEN_FILE.test(task.text))
    pins.set(active, { reason: 'open in the editor' });
  for (const file of (recipe.pin ?? []).flatMap((target) => findTarget(corpus, roots, target).files))
    if (isFree(file) && chosen.isInScope(file)) pins.set(file, { reason: `in the recipe for ${intent}` });

  const barred = new Map(chosen.barred);
  if (named) {
    for (const file of new Set([...named.files, ...named.parts.keys()])) {
      if (!isFree(file) || !isInScope(file)) continue;
      pins.set(file, { reason: 'named in the task', lines: named.parts.get(file) });
      barred.set(file, mergeRanges([...(barred.get(file) ?? []), ...(named.barred.get(file) ?? [])]));
    }
  }

  const focus: Choice['focus'] = (editor?.edited.flatMap((path) => fileAt(path) ?? []) ?? []).map((file) => [
    file,
    'edited',
  ]);
  if (active) focus.push([active, 'active']);
  const picked = await acceptPicks(
    corpus,
    request.picks ?? [],
    (file) => isInScope(file) && !unticked.has(file),
  );
  return { ...chosen, ...picked, isInScope, unshowable: barred, focus };
}
