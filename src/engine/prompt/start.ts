/** The first half of the way of a prompt, which a model's menu takes too. */
import type { Checkout } from '../index/changes';
import type { Corpus, IndexedFile } from '../index/corpus';
import type { Totals } from '../index/live/snapshot';
import { without } from '../ranking/rank';
import { rank } from '../semantic/rank';
import type { SemanticSearch } from '../semantic/semantic-search';
import type { Query } from '../task/query';
import { situate } from '../task/situation';
import type { EditorState } from '../task/steering';
import { readTask } from '../task/task';
import { aimAtChanges } from '../task/work-in-hand';
import { type Choice, choose } from './choose/choose';
import { extrasAskedFor } from './extras/asked-for';
import type { Order } from './request';

/** What a prompt needs of the workspace. */
export interface Place extends Checkout {
  semantic?: Promise<SemanticSearch>;
  warnings: string[];
  query<Result>(query: (corpus: Corpus, totals: () => Totals) => Promise<Result>): Promise<Result>;
}

/** The task as the user means it, what may be shown for it, and the extras that they asked for. */
export async function readAndChoose(
  place: Place,
  corpus: Corpus,
  { statement, request }: Order,
  editor?: EditorState,
) {
  const { roots } = place;
  const worded = readTask(corpus, roots, statement, request.ignoreConstraints);
  let typed = situate(corpus, roots, worded, request.at, editor);
  let choice = await choose(corpus, roots, typed, request, editor);
  if (typed.spot && choice.spot === undefined) {
    // A place that the user has ruled out is none.
    typed = situate(corpus, roots, worded, undefined, editor);
    choice = await choose(corpus, roots, typed, request, editor);
  }
  const asked = await extrasAskedFor(place, corpus, request, choice, typed.kind.recipe, editor);
  return {
    ...aimAtChanges(corpus, typed, asked.changed),
    choice,
    extras: asked.extras,
    edited: [...asked.changed.keys()],
  };
}

/** Unticked files are ranked and then taken out, so that the others keep their order. Withheld ones are packed too. */
export async function rankChosen(
  place: Place,
  corpus: Corpus,
  query: Query,
  choice: Choice,
  edited: IndexedFile[],
) {
  const ranked = await rank(place.semantic, corpus, query, {
    focus: new Map([...edited.map((file) => [file, 'edited'] as const), ...choice.focus]),
    hints: choice.hints,
    barred: choice.withheld ?? choice.unshowable,
    isAllowed: choice.isInScope,
  });
  const ranking = without(ranked.ranking, choice.unticked);
  return { ...ranked, ranking, packable: choice.withheld ? ranked.ranking : ranking };
}
