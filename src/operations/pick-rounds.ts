/** The talk in which a model picks, apart from the rest, since it loads no index. */
export type { Question } from '../engine/models/providers/stream';
export { askForPicks, leftLocal, NO_PICK_EXISTS } from '../engine/prompt/refine/rounds';
