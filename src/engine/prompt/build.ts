import type { Checkout } from '../index/changes';
import type { Corpus, IndexedFile } from '../index/corpus';
import type { Totals } from '../index/live/snapshot';
import { costTable } from '../models/cost';
import { toBaseTokens } from '../models/models';
import { without } from '../ranking/rank';
import { rank } from '../semantic/rank';
import type { SemanticSearch } from '../semantic/semantic-search';
import { situate } from '../task/situation';
import type { EditorState } from '../task/steering';
import { readTask, type Task } from '../task/task';
import { aimAtChanges } from '../task/work-in-hand';
import { type Choice, choose } from './choose/choose';
import { describePrompt, warningsOf } from './describe/describe';
import { extrasAskedFor } from './extras/asked-for';
import { notesFor } from './extras/notes';
import { pack } from './pack/pack';
import { followRecipe } from './recipes/follow-recipe';
import { type PromptRequest, takeOrder } from './request';
import type { PromptResult } from './result';
import { renderWithin } from './within';

/** What a prompt needs of the workspace. */
export interface Place extends Checkout {
  semantic?: Promise<SemanticSearch>;
  warnings: string[];
  query<Result>(query: (corpus: Corpus, totals: () => Totals) => Promise<Result>): Promise<Result>;
}

/** The way of a prompt. */
export async function buildPrompt(
  place: Place,
  request: PromptRequest,
  editor?: EditorState,
): Promise<PromptResult> {
  const order = await takeOrder(place.roots, request, editor);
  return place.query(async (corpus, totals) => {
    const worded = readTask(corpus, place.roots, order.statement, request.ignoreConstraints);
    const typed = situate(corpus, place.roots, worded, request.at, editor);
    const choice = await choose(corpus, place.roots, typed, request, editor);
    const asked = await extrasAskedFor(place, corpus, request, choice, typed.kind.recipe, editor);
    const { task, changed } = aimAtChanges(corpus, typed, asked.changed);
    const { ranking, packable, semantic } = await rankChosen(place, corpus, task, choice, [
      ...asked.changed.keys(),
    ]);
    const notes = await notesFor(order.notes, ranking, [...choice.pins.keys()], request.exclude);
    const recipe = await followRecipe(task, packable, place.roots, editor);
    const related = [...changed.map((excerpt) => ({ ...excerpt, reason: 'changed' })), ...recipe.related];
    const packed = await pack(task, packable, order.budget, {
      format: order.format,
      pins: choice.pins,
      barred: choice.unshowable,
      withheld: choice.withheld,
      extras: [...asked.extras, ...notes.extras, ...recipe.extras],
      related,
      enough: toBaseTokens(order.model, recipe.enough),
    });
    const prompt = renderWithin(packed, request.characters);
    return {
      ...describePrompt({ ...order, task, choice, ranking, related, packed, prompt }, totals()),
      cost: costTable(order.model, order.models, prompt.tokens),
      notes: notes.describe(prompt.extras),
      semantic,
      warnings: [...warningsOf(task, choice, editor), ...order.warnings, ...place.warnings],
    };
  });
}

/** Unticked files are ranked and then taken out, so that the others keep their order. */
export async function rankChosen(
  place: Place,
  corpus: Corpus,
  task: Task,
  choice: Choice,
  changed: IndexedFile[],
) {
  const focus = new Map([...changed.map((file) => [file, 'edited'] as const), ...choice.focus]);
  const ranked = await rank(place.semantic, corpus, task.query, {
    focus,
    hints: choice.hints,
    isAllowed: choice.isInScope,
  });
  const ranking = without(ranked.ranking, choice.unticked);
  return { ...ranked, ranking, packable: choice.withheld ? ranked.ranking : ranking };
}
