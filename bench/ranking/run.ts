import { writeFileSync } from 'node:fs';
import type { Corpus } from '../../src/engine/index/corpus';
import { pack } from '../../src/engine/prompt/pack/pack';
import { followRecipe } from '../../src/engine/prompt/recipes/follow-recipe';
import { render } from '../../src/engine/prompt/render/render';
import type { Weights } from '../../src/engine/ranking/model';
import { rankFiles } from '../../src/engine/ranking/rank';
import { readStatement, readTask } from '../../src/engine/task/task';
import { countTokens } from '../../src/engine/text/tokens/count';
import { packWholeFiles, rankByBm25, wholeTokens } from './baseline';
import { readFoldWeights } from './folds';
import { chosenTasks, taskCommand, type TaskOptions } from './options';
import { forEachTask } from './repository';
import { BUDGETS, isCovered, rankScores, type Scores, tableOf } from './scores';
import { openSemantic } from './semantic';
import type { Task } from './tasks';

const options = taskCommand('bench:ranking')
  .option('--cross-validated', 'score each repository with the weights that bench:fit made without it')
  .option('--semantic', 'add semantic search, with the model and the reranker of your settings')
  .option('--details <file>', 'write each task’s scores and top files there, as JSON lines')
  .parse()
  .opts<TaskOptions & { crossValidated?: boolean; semantic?: boolean; details?: string }>();

const HEADLINE_BUDGET = 8000;
const columnOf = (budget: number) => `${budget / 1000}K`;

const semantic = options.semantic ? await openSemantic() : undefined;

async function scorePith(task: Task, corpus: Corpus, weights?: Weights) {
  const read = readTask(corpus, [], readStatement(task.query));
  const options = { weights, isAllowed: read.allows };
  const ranking = semantic
    ? await semantic.rank(task, corpus, read.query, options)
    : rankFiles(corpus, read.query, options);
  const added = await followRecipe(read, ranking);
  const ranked = ranking.files.map(({ file }) => file.path);
  const scores = rankScores(ranked, task.files);
  const sizes: Scores = {};
  const taskTokens = countTokens(task.query);
  for (const budget of task.lines ? BUDGETS : [HEADLINE_BUDGET]) {
    const { sections, tokens } = render(await pack(read, ranking, taskTokens + budget, added));
    const shown = sections.map(({ file, lines }) => ({ path: file.path, lines }));
    if (task.lines) scores[columnOf(budget)] = Number(isCovered(shown, task.lines));
    if (budget !== HEADLINE_BUDGET) continue;
    let whole = 0;
    for (const { file, lines } of sections) if (lines.length > 0) whole += await wholeTokens(corpus, file);
    sizes['tokens sent'] = tokens - taskTokens;
    sizes['tokens of those files'] = whole;
  }
  return { scores, sizes, top: ranked.slice(0, 10) };
}

async function scoreBm25(task: Task, corpus: Corpus): Promise<Scores> {
  const ranked = rankByBm25(corpus, task.query);
  const scores = rankScores(
    ranked.map(({ path }) => path),
    task.files,
  );
  for (const budget of task.lines ? BUDGETS : []) {
    scores[columnOf(budget)] = Number(isCovered(await packWholeFiles(corpus, ranked, budget), task.lines!));
  }
  return scores;
}

const foldWeights = options.crossValidated ? readFoldWeights() : undefined;
const results: { task: Task; pith: Scores; bm25: Scores; sizes: Scores; top: string[] }[] = [];
await forEachTask(chosenTasks(options), options.repos, async (task, corpus) => {
  const { scores, sizes, top } = await scorePith(task, corpus, foldWeights?.(task.repo));
  results.push({ task, pith: scores, bm25: await scoreBm25(task, corpus), sizes, top });
});
semantic?.save();

for (const groupOf of [({ set }: Task) => set, ({ set, language }: Task) => `${set} ${language}`]) {
  const rows = results.flatMap(({ task, pith, bm25 }) => [
    { group: `${groupOf(task)}, Pith`, scores: pith },
    { group: `${groupOf(task)}, plain BM25`, scores: bm25 },
  ]);
  console.log(`${tableOf(rows)}\n`);
}
console.log(
  tableOf(
    results.map(({ task, sizes }) => ({
      group: `${task.set} at ${columnOf(HEADLINE_BUDGET)}`,
      scores: sizes,
    })),
  ),
);

if (options.details) {
  const lines = results.map(
    ({ task, pith, top }) => `${JSON.stringify({ id: task.id, answer: task.files, top, ...pith })}\n`,
  );
  writeFileSync(options.details, lines.join(''));
}
