import { collect } from './examples';
import { fitFold } from './fit-fold';
import { scorePlaces } from './score-places';
import { scoreTasks } from './score-tasks';

/** What `inParallel` can run. */
export const JOBS = { collect, fitFold, scorePlaces, scoreTasks };
