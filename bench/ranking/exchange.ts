/** A model that is played through files: each request is written to one, and its reply is read from another. */
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Corpus } from '../../src/engine/index/corpus';
import { acceptPicks } from '../../src/engine/prompt/choose/picks';
import { questionOf, textOfQuestion, widened } from '../../src/engine/prompt/refine/question';
import { askForPicks } from '../../src/engine/prompt/refine/rounds';
import type { ModelPick } from '../../src/engine/prompt/result';
import type { Hint } from '../../src/engine/ranking/hints';
import { rankFiles, type Ranking } from '../../src/engine/ranking/rank';
import { hashTerm } from '../../src/engine/text/terms';
import type { Task } from './tasks';

/** The hints that the model's picks come to. Undefined while a reply is missing. */
export async function hintsFromFiles(
  folder: string,
  task: Task,
  corpus: Corpus,
  ranking: Ranking,
): Promise<Hint[] | undefined> {
  const { weights, isAllowed, query } = ranking;
  const accept = (picks: ModelPick[]) => acceptPicks(corpus, picks, isAllowed);
  let rounds = 0;
  let missing = 0;
  const { picks } = await askForPicks({
    async question(earlier) {
      if (!earlier) return questionOf(ranking, task.query);
      const wider = widened({ corpus, query }, earlier.search);
      const { picks, hints } = await accept(earlier.picks);
      return wider && questionOf(rankFiles(corpus, wider, { weights, isAllowed, hints }), task.query, picks);
    },
    answer(question) {
      // A task's id holds its commit, which would lead to the answer.
      const name = join(folder, `${hashTerm(task.id).toString(36)}-${++rounds}`);
      if (existsSync(`${name}.reply`)) return Promise.resolve(readFileSync(`${name}.reply`, 'utf8'));
      missing++;
      mkdirSync(folder, { recursive: true });
      writeFileSync(`${name}.request`, textOfQuestion(question));
      return Promise.resolve('');
    },
  });
  return missing > 0 ? undefined : (await accept(picks)).hints;
}
