import { writeFileSync } from 'node:fs';
import { areaUnderCurve, inThirds } from './calibration';
import { readFoldWeights } from './folds';
import { chosenTasks, taskCommand, type TaskOptions } from './options';
import { inParallel } from './pool';
import { columnOf, HEADLINE_BUDGET, type Result } from './score-tasks';
import { type Scores, tableOf } from './scores';
import { byRepository, groupBy } from './tasks';

const options = taskCommand('bench:ranking')
  .option('--cross-validated', 'score each repository with the weights that bench:fit made without it')
  .option('--semantic', 'add semantic search, with the model and the reranker of your settings')
  .option(
    '--refine <dir>',
    'write each request for picks there as NAME.request, and score those that have a NAME.reply',
  )
  .option('--details <file>', 'write each task’s scores and top files there, as JSON lines')
  .parse()
  .opts<TaskOptions & { crossValidated?: boolean; semantic?: boolean; refine?: string; details?: string }>();

const foldWeights = options.crossValidated ? readFoldWeights() : undefined;
const jobs = byRepository(chosenTasks(options)).map((tasks) => ({
  tasks,
  repos: options.repos,
  weights: foldWeights?.(tasks[0]!.repo),
  semantic: options.semantic,
  refine: options.refine,
}));
const local = (await inParallel('scoreTasks', jobs)).flat();
const refined = local.flatMap((it) =>
  it.refined ? { ...it, ...it.refined, task: { ...it.task, set: `${it.task.set}, refined` } } : [],
);
if (options.refine && refined.length < local.length)
  throw new Error(
    `${local.length - refined.length} requests in ${options.refine} have no reply yet. Write those, and run this again.`,
  );
const results = [...local, ...refined];
const changes = results.filter(({ task }) => task.lines);

function print(
  rows: Result[],
  groupOf: (result: Result) => string,
  scoresOf = (it: Result): Scores => it.scores,
) {
  if (rows.length > 0)
    console.log(`${tableOf(rows.map((it) => ({ group: groupOf(it), scores: scoresOf(it) })))}\n`);
}

print(results, ({ task }) => task.set);
print(
  results,
  ({ task }) => `${task.set}, plain BM25`,
  ({ bm25 }) => bm25,
);
print(changes, ({ task }) => `${task.set}, ${task.files.length > 1 ? 'several files' : 'one file'}`);
print(changes, ({ task }) => `${task.set}, ${task.language}`);
print(
  results,
  ({ task }) => `${task.set} at ${columnOf(HEADLINE_BUDGET)}`,
  ({ sizes }) => sizes,
);

for (const [set, own] of groupBy(changes, ({ task }) => task.set)) {
  const forecasts = own.map((it) => ({ ...it, isTrue: it.scores[columnOf(HEADLINE_BUDGET)] === 1 }));
  const rows = inThirds(forecasts).flatMap((third, at) =>
    third.map(({ chance, isTrue, sizes }) => ({
      group: `${set}, third ${at + 1}`,
      scores: { said: chance, covered: Number(isTrue), 'tokens sent': sizes['tokens sent']! },
    })),
  );
  console.log(`${tableOf(rows)}\nAUC ${areaUnderCurve(forecasts).toFixed(3)}\n`);
}

if (options.details) {
  const lines = results.map(
    ({ task, scores, sizes, chance, top }) =>
      `${JSON.stringify({ id: task.id, set: task.set, answer: task.files, top, chance, ...scores, ...sizes })}\n`,
  );
  writeFileSync(options.details, lines.join(''));
}
