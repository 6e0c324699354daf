import type { Ranking } from '../../ranking/rank';
import type { Task } from '../../task/task';
import { commitsExtra } from '../extras/commits';
import { wordsExtra } from '../extras/words';
import type { PackOptions } from '../pack/pack';
import { relatedCode } from './steps';

/** What a recipe and the task's constraints add to a prompt. Only the diff, which takes git, is left to the caller. */
export async function followRecipe(
  { kind: { recipe }, named, limits }: Task,
  ranking: Ranking,
): Promise<Required<Pick<PackOptions, 'related' | 'extras'>>> {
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
    related: await relatedCode(recipe, ranking, named),
    extras: extras.filter((extra) => typeof extra === 'object'),
  };
}
