import type { Ranking } from '../../ranking/rank';
import type { Task } from '../../task/task';
import { commitsExtra } from '../extras/commits';
import { wordsExtra } from '../extras/words';
import { T } from '../pack/offers';
import type { PackOptions } from '../pack/pack';
import { aroundOneFunction, ONE_FUNCTION_TOKENS, oneFunctionOf } from './one-function';
import { relatedCode } from './steps';

/** What a recipe and the task's constraints add to a prompt. Only the diff, which takes git, is left to the caller. */
export async function followRecipe(
  task: Task,
  ranking: Ranking,
): Promise<Required<Pick<PackOptions, 'related' | 'extras' | 'enough'>>> {
  const { kind, named, limits } = task;
  const { recipe } = kind;
  const subject = T.one ? oneFunctionOf(task, ranking) : undefined;
  const extras = [
    recipe.takes?.includes('commits') && (await commitsExtra(ranking)),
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
      ...(subject ? await aroundOneFunction(subject, ranking) : []),
      ...(await relatedCode(recipe, ranking, named)),
    ],
    enough: subject ? ONE_FUNCTION_TOKENS : Infinity,
    extras: extras.filter((extra) => typeof extra === 'object'),
  };
}
