import { writeFileSync } from 'node:fs';
import { sum } from '../../src/engine/base/collections';
import { readCache, writeCache } from './cache';
import { crossValidate, type Validation } from './cross-validate';
import { addExamples, type Examples, TITLES } from './examples';
import { foldsOf, writeFoldWeights } from './folds';
import { chosenTasks, taskCommand, type TaskOptions } from './options';
import { RECIPES } from './recipes';
import { forEachTask } from './repository';
import { tableOf } from './scores';
import { train } from './train';

const WEIGHTS_FILE = 'src/engine/ranking/weights.json';

const options = taskCommand('bench:fit')
  .option('--reuse', 'use the signals that the last run collected')
  .option('--ablate', 'print what each family of signals is worth, and write nothing')
  .parse()
  .opts<TaskOptions & { reuse?: boolean; ablate?: boolean }>();

const tasks = chosenTasks(options);
const taskIds = tasks.map(({ id }) => id).join();
const folds = foldsOf(tasks);

async function collect(): Promise<Examples> {
  const examples: Examples = { files: [], passages: [] };
  await forEachTask(tasks, options.repos, (task, corpus) => addExamples(examples, task, corpus));
  writeCache('examples', taskIds, examples);
  return examples;
}

function fit(examples: Examples): void {
  const files = crossValidate(examples.files, folds, RECIPES.files);
  console.log(`Files, cross-validated\n\n${tableOf(files.results)}\n`);
  const passages = crossValidate(examples.passages, folds, RECIPES.passages);
  console.log(`Passages of the right file, cross-validated\n\n${tableOf(passages.results)}\n`);
  writeFoldWeights(
    new Map(
      folds
        .flat()
        .map((repo) => [repo, { files: files.scorers.get(repo)!, passages: passages.scorers.get(repo)! }]),
    ),
  );

  const weights = {
    files: train(examples.files, RECIPES.files),
    passages: train(examples.passages, RECIPES.passages),
  };
  writeFileSync(WEIGHTS_FILE, `${JSON.stringify(weights).replace(/"\w+":|\[[-\d]/g, '\n$&')}\n`);
  console.log(`Wrote ${WEIGHTS_FILE}, fitted on all ${tasks.length} tasks.`);
}

function ablate(examples: Examples): void {
  for (const model of ['files', 'passages'] as const) {
    const families = new Set(examples[model][0]!.signals.map((name) => name.split('.')[0]!));
    const rows = [undefined, ...families].map((family) => {
      const without = (signal: string) => signal.startsWith(`${family}.`);
      const { results } = crossValidate(examples[model], folds, { ...RECIPES[model], without });
      return { group: family ? `without ${family}` : 'all signals', scores: summary(results) };
    });
    console.log(`${model}\n\n${tableOf(rows)}\n`);
  }
}

function summary(results: Validation['results']) {
  const mean = (column: string, isCounted: (set: string) => boolean) => {
    const values = results.flatMap(({ group, scores }) => (isCounted(group) ? (scores[column] ?? []) : []));
    return sum(values, (value) => value) / values.length;
  };
  const hasLines = new Set(tasks.filter(({ lines }) => lines).map(({ set }) => set));
  const isIssue = (set: string) => hasLines.has(set);
  const questions = mean('NDCG@10', (set) => !isIssue(set) && !set.endsWith(TITLES));
  return {
    loss: mean('loss', () => true),
    'issues Acc@1': mean('Acc@1', isIssue),
    'issues Acc@5': mean('Acc@5', isIssue),
    ...(Number.isNaN(questions) ? {} : { 'questions NDCG@10': questions }),
  };
}

const examples =
  (options.reuse && (readCache('examples', taskIds) as Examples | undefined)) || (await collect());
if (options.ablate) ablate(examples);
else fit(examples);
