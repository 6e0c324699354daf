/** When to stop. The budget is a ceiling: a passage enters only if its chance of being needed is worth its tokens. */
import type { Task } from '../../task/task';

/** A passage is left out when a whole budget of such passages would be worth less than this. */
const WORTHWHILE = { change: 0.015, phrase: 0.07, question: 1.5, pointing: 2 };
/** A smaller budget is no reason to ask more of a passage, and so to leave room unused. */
const USUAL_ROOM = 7500;

/** A change fails for one missing line, while a question is answered by its best passages. A bare phrase may be either. */
export function leastWorthOf({ query, spot }: Task, room: number): number {
  const kind =
    spot?.aim === 'only'
      ? 'pointing'
      : query.isChange > 0
        ? 'change'
        : query.isQuestion
          ? 'question'
          : 'phrase';
  return WORTHWHILE[kind] / Math.max(room, USUAL_ROOM);
}
