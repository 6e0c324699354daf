import { writeFileSync } from 'node:fs';
import { Option } from 'commander';
import type { Scorer, Weights } from '../../src/engine/ranking/model';
import { type Model, type Stage } from './examples';
import { foldsOf, readFoldWeights, writeFoldWeights } from './folds';
import { chosenTasks, taskCommand, type TaskOptions } from './options';
import { inParallel } from './pool';
import { RECIPES } from './recipes';
import { tableOf } from './scores';
import { byRepository } from './tasks';
import shipped from '../../src/engine/ranking/weights.json';

const WEIGHTS_FILE = 'src/engine/ranking/weights.json';
const MODELS: Record<Stage, Model[]> = {
  ranks: ['files', 'passages'],
  needs: ['needs'],
  confidence: ['confidence'],
};
const stages = Object.keys(MODELS) as Stage[];

const options = taskCommand('bench:fit')
  .addOption(new Option('--stages <names...>', 'fit only these, and keep the other weights').choices(stages))
  .option('--reuse', 'use the signals that the last run collected')
  .option('--ablate', 'print what each family of signals is worth, from those signals, and write nothing')
  .parse()
  .opts<TaskOptions & { stages?: Stage[]; reuse?: boolean; ablate?: boolean }>();

const tasks = chosenTasks(options);
const folds = foldsOf(tasks);
const repos = folds.flat();

/** The shipped weights may name signals that are gone, and have no say in what is learnt from. */
const FLAT: Scorer = { signals: ['task.long'], linear: [0], units: [] };
const UNFITTED: Weights = { files: FLAT, passages: FLAT, needs: FLAT, confidence: FLAT };

async function fit(): Promise<void> {
  const earlier = options.stages && !options.stages.includes('ranks') ? readFoldWeights() : () => UNFITTED;
  const byRepo = new Map(repos.map((repo) => [repo, { ...earlier(repo) }]));
  const weights: Weights = { ...UNFITTED, ...shipped };
  for (const stage of options.stages ?? stages) {
    const jobs = byRepository(tasks).map((own) => ({
      stage,
      tasks: own,
      repos: options.repos,
      weights: stage === 'ranks' ? UNFITTED : byRepo.get(own[0]!.repo)!,
    }));
    if (!options.reuse) await inParallel('collect', jobs);
    for (const model of MODELS[stage]) {
      const fits = await inParallel(
        'fitFold',
        [[], ...folds].map((heldOut) => ({ model, recipe: RECIPES[model], repos, heldOut })),
      );
      weights[model] = fits[0]!.scorer;
      folds.forEach((fold, at) => fold.forEach((repo) => (byRepo.get(repo)![model] = fits[at + 1]!.scorer)));
      console.log(`${model}, cross-validated\n\n${tableOf(fits.flatMap(({ results }) => results))}\n`);
    }
    writeFoldWeights(byRepo);
    writeFileSync(WEIGHTS_FILE, `${JSON.stringify(weights).replace(/"\w+":|\[[-\d]/g, '\n$&')}\n`);
  }
  console.log(`Wrote ${WEIGHTS_FILE}, fitted on all ${tasks.length} tasks.`);
}

async function ablate(): Promise<void> {
  for (const model of (options.stages ?? stages).flatMap((stage) => MODELS[stage])) {
    const families = new Set((shipped as Weights)[model].signals.map((name) => name.split('.')[0]!));
    const jobs = [undefined, ...families].flatMap((without) =>
      folds.map((heldOut) => ({ model, recipe: { ...RECIPES[model], without }, repos, heldOut })),
    );
    const rows = (await inParallel('fitFold', jobs)).flatMap(({ results }, at) => {
      const { without } = jobs[at]!.recipe;
      return results.map(({ scores }) => ({ group: without ? `without ${without}` : 'all signals', scores }));
    });
    console.log(`${model}\n\n${tableOf(rows)}\n`);
  }
}

await (options.ablate ? ablate() : fit());
