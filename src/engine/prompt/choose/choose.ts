/** Joins what the user chose, what the task itself says and what the editor knows into one selection. */
import { remembered, sum } from '../../base/collections';
import type { Root } from '../../files/roots';
import type { Corpus, IndexedFile } from '../../index/corpus';
import { pathIndexOf } from '../../index/path-index';
import { findTarget, toWorkspacePath } from '../../index/targets';
import { isNotePath } from '../../memory/notes/notes';
import type { Hint } from '../../ranking/hints';
import { isAbout, type Spot } from '../../task/spot';
import type { EditorState } from '../../task/steering';
import type { Task } from '../../task/task';
import { mergeRanges } from '../../text/ranges';
import type { Pin } from '../pack/pins';
import type { PromptRequest } from '../request';
import type { ModelPick } from '../result';
import { acceptPicks } from './picks';
import { select, type Selection } from './selection';
import { hintsOf, pinOf } from './spot';
import { strictChoice } from './strict';

export interface Choice extends Selection {
  /** `barred` unless that is withheld, and all that a strict task does not name. */
  unshowable: Selection['barred'];
  /** In an editor, what is unticked is packed and then taken out: it must lower the total, and move nothing else. */
  withheld?: Selection['barred'];
  /** The files that the user is working on, the open one last. */
  focus: [IndexedFile, 'active' | 'edited'][];
  /** The task's, unless its file is ruled out. */
  spot?: Spot;
  picks: ModelPick[];
  hints: Hint[];
}

const noteFilesOf = remembered(({ files }: Corpus) => new Set(files.filter(({ path }) => isNotePath(path))));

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
  const notes = noteFilesOf(corpus);
  // A short cut, since every file that matches is asked about.
  const isAllInScope = chosen.isAllInScope && task.limits.length + notes.size === 0 && !named;
  const isInScope = (file: IndexedFile) =>
    isAllInScope ||
    pins.has(file) ||
    (chosen.isInScope(file) && task.allows(file) && !notes.has(file) && (named?.allows(file) ?? true));
  const isFree = (file: IndexedFile) => !pins.has(file) && !unticked.has(file);

  const fileAt = (path = '') => pathIndexOf(corpus).byPath.get(toWorkspacePath(roots, path));
  const active = task.spot?.file ?? fileAt(editor?.active);
  const withholds = editor !== undefined && !strict;
  const isRuledOut = (file: IndexedFile) => !chosen.isInScope(file) || (unticked.has(file) && !withholds);
  const spot = task.spot && !isRuledOut(task.spot.file) ? task.spot : undefined;
  if (isAbout(spot)) pins.set(spot.file, joinPins(pins.get(spot.file), pinOf(spot)));
  for (const file of (recipe.pin ?? []).flatMap((target) => findTarget(corpus, roots, target).files))
    if (isFree(file) && chosen.isInScope(file)) pins.set(file, { reason: `in the recipe for ${intent}` });

  const withheld = new Map(chosen.barred);
  for (const file of unticked) withheld.set(file, [[1, Infinity]]);
  const barred = new Map(withholds ? [] : chosen.barred);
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
  const hints = [
    ...picked.hints,
    ...(spot ? hintsOf(spot, 1 - sum(picked.hints, ({ weight }) => weight)) : []),
  ];
  return {
    ...chosen,
    spot,
    picks: picked.picks,
    hints,
    isInScope,
    isAllInScope,
    unshowable: barred,
    withheld: withholds ? withheld : undefined,
    focus,
  };
}

/** The user's own pin stands, and pinned lines gain those of the place. */
function joinPins(own: Pin | undefined, place: Pin): Pin {
  if (!own) return place;
  return own.lines && place.lines ? { ...own, lines: mergeRanges([...own.lines, ...place.lines]) } : own;
}
