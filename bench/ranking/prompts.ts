import type { Corpus } from '../../src/engine/index/corpus';
import { choose } from '../../src/engine/prompt/choose/choose';
import { pack } from '../../src/engine/prompt/pack/pack';
import { followRecipe } from '../../src/engine/prompt/recipes/follow-recipe';
import { render } from '../../src/engine/prompt/render/render';
import type { Weights } from '../../src/engine/ranking/model';
import { rankFiles, type Ranking, type RankOptions } from '../../src/engine/ranking/rank';
import type { Query } from '../../src/engine/task/query';
import { situate } from '../../src/engine/task/situation';
import { readStatement, readTask } from '../../src/engine/task/task';
import { countTokens } from '../../src/engine/text/tokens/count';
import { promptInput } from '../../src/operations/prompt/input';
import type { Task } from './tasks';

export type Rank = (corpus: Corpus, query: Query, options: RankOptions) => Ranking | Promise<Ranking>;

/** The way of a prompt, ranked once and packed at any budget on top of the task's own tokens. */
export async function promptsFor(task: Task, corpus: Corpus, weights?: Weights, rank: Rank = rankFiles) {
  const read = situate(corpus, [], readTask(corpus, [], readStatement(task.query)), task.at);
  const request = promptInput.parse({ task: task.query });
  const { pins, hints, focus, isInScope } = await choose(corpus, [], read, request);
  const ranking = await rank(corpus, read.query, {
    weights,
    hints,
    focus: new Map(focus),
    isAllowed: isInScope,
  });
  const added = { pins, ...(await followRecipe(read, ranking)) };
  const taskTokens = countTokens(task.query);

  async function promptAt(budget: number) {
    const packed = await pack(read, ranking, taskTokens + budget, added);
    const prompt = render(packed);
    const shown = prompt.sections.map(({ file, lines }) => ({ path: file.path, lines }));
    return { packed, prompt, shown, sent: prompt.tokens - taskTokens };
  }

  return { ranking, promptAt };
}
