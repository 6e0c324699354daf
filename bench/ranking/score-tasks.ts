import type { Corpus } from '../../src/engine/index/corpus';
import { confidenceOf } from '../../src/engine/prompt/describe/confidence';
import type { Weights } from '../../src/engine/ranking/model';
import { rankFiles } from '../../src/engine/ranking/rank';
import { hintsFromFiles } from './exchange';
import { packWholeFiles, rankByBm25, wholeTokens } from './baseline';
import { promptsFor, type Rank } from './prompts';
import { forEachTask } from './repository';
import { budgetsFor, isCovered, rankScores, type Scores } from './scores';
import { openSemantic } from './semantic';
import type { Task } from './tasks';

export const HEADLINE_BUDGET = 8000;
export const columnOf = (budget: number) => `${budget / 1000}K`;

type Scored = Awaited<ReturnType<typeof scorePith>>;
export type Result = Scored & { task: Task; bm25: Scores; refined?: Scored };

interface Job {
  tasks: Task[];
  repos: string;
  weights?: Weights;
  semantic?: boolean;
  /** The folder of requests and replies. */
  refine?: string;
}

export async function scoreTasks(job: Job) {
  const semantic = job.semantic ? await openSemantic() : undefined;
  const results: Result[] = [];
  await forEachTask(job.tasks, job.repos, async (task, corpus) => {
    const rank: Rank | undefined = semantic && ((...asked) => semantic.rank(task, ...asked));
    const pith = await scorePith(task, corpus, job.weights, rank);
    const refined =
      job.refine === undefined ? undefined : await scoreRefined(job.refine, task, corpus, job.weights);
    results.push({ task, ...pith, refined, bm25: await scoreBm25(task, corpus) });
  });
  semantic?.save();
  return results;
}

async function scorePith(task: Task, corpus: Corpus, weights?: Weights, rank?: Rank) {
  const { ranking, promptAt } = await promptsFor(task, corpus, weights, rank);
  const ranked = ranking.files.map(({ file }) => file.path);
  const scores = rankScores(ranked, task.files);
  const sizes: Scores = {};
  let chance = 0;
  for (const budget of new Set([...budgetsFor(task), HEADLINE_BUDGET])) {
    const { packed, prompt, shown, sent } = await promptAt(budget);
    if (task.lines) scores[columnOf(budget)] = Number(isCovered(shown, task.lines));
    if (budget !== HEADLINE_BUDGET) continue;
    let whole = 0;
    for (const { file, lines } of prompt.sections)
      if (lines.length > 0) whole += await wholeTokens(corpus, file);
    sizes['tokens sent'] = sent;
    sizes['tokens of those files'] = whole;
    if (task.tests?.length)
      sizes['names a changed test'] = Number(shown.some(({ path }) => task.tests!.includes(path)));
    chance = confidenceOf(packed, prompt).chance;
  }
  return { scores, sizes, chance, top: ranked.slice(0, 10) };
}

async function scoreRefined(folder: string, task: Task, corpus: Corpus, weights?: Weights) {
  const { ranking } = await promptsFor(task, corpus, weights);
  const hints = await hintsFromFiles(folder, task, corpus, ranking);
  return (
    hints &&
    scorePith(task, corpus, weights, (_, query, options) => rankFiles(corpus, query, { ...options, hints }))
  );
}

async function scoreBm25(task: Task, corpus: Corpus): Promise<Scores> {
  const ranked = rankByBm25(corpus, task.query);
  const scores = rankScores(
    ranked.map(({ path }) => path),
    task.files,
  );
  for (const budget of budgetsFor(task)) {
    scores[columnOf(budget)] = Number(isCovered(await packWholeFiles(corpus, ranked, budget), task.lines!));
  }
  return scores;
}
