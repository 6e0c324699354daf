import { collect } from './examples';
import { fitFold } from './fit-fold';
import { scoreTasks } from './score-tasks';

/** What `inParallel` can run. */
export const JOBS = { collect, fitFold, scoreTasks };
