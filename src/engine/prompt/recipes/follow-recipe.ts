import type { Root } from '../../files/roots';
import type { Ranking } from '../../ranking/rank';
import { isAbout } from '../../task/spot';
import type { EditorState } from '../../task/steering';
import type { Task } from '../../task/task';
import { commitsExtra } from '../extras/commits';
import { problemsExtra } from '../extras/problems';
import { wordsExtra } from '../extras/words';
import type { PackOptions } from '../pack/pack';
import { aroundSpot } from './around-spot';
import { aroundOneFunction, ONE_FUNCTION_TOKENS, oneFunctionOf } from './one-function';
import { relatedCode } from './steps';

/** What a recipe and the task's constraints add to a prompt. Only the diff, which takes git, is left to the caller. */
export async function followRecipe(
  task: Task,
  ranking: Ranking,
  roots: Root[] = [],
  editor?: EditorState,
): Promise<Required<Pick<PackOptions, 'related' | 'extras' | 'enough'>>> {
  const { kind, named, limits, spot } = task;
  const { recipe } = kind;
  const subject = oneFunctionOf(task, ranking);
  const extras = [
    recipe.takes?.includes('commits') && (await commitsExtra(ranking)),
    isAbout(spot) &&
      spot.errors.length > 0 &&
      !editor?.problems &&
      (await problemsExtra(spot.errors.map((it) => ({ ...it, path: spot.file.path })))),
    recipe.instruction && wordsExtra('instructions', 'The team’s instructions', [recipe.instruction]),
    limits.length > 0 &&
      wordsExtra(
        'constraints',
        'Constraints that the task sets',
        limits.map(({ text }) => `- ${text}`),
      ),
  ];
  return {
    related: [
      ...(isAbout(spot) ? await aroundSpot(spot, task, ranking, roots, editor) : []),
      ...(subject ? await aroundOneFunction(subject, ranking) : []),
      ...(await relatedCode(recipe, ranking, named)),
    ],
    enough: subject ? ONE_FUNCTION_TOKENS : Infinity,
    extras: extras.filter((extra) => typeof extra === 'object'),
  };
}
