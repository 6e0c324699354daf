import { readFoldWeights } from './folds';
import { chosenTasks, taskCommand, type TaskOptions } from './options';
import { inParallel } from './pool';
import { tableOf } from './scores';
import { byRepository } from './tasks';

const options = taskCommand('bench:at').parse().opts<TaskOptions>();
const weightsFor = readFoldWeights();
const jobs = byRepository(chosenTasks(options)).map((tasks) => ({
  tasks,
  repos: options.repos,
  weights: weightsFor(tasks[0]!.repo),
}));
console.log(tableOf((await inParallel('scorePlaces', jobs)).flat()));
