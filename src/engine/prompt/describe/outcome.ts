import type { Ranking } from '../../ranking/rank';
import type { Task } from '../../task/task';
import type { Choice } from '../choose/choose';
import type { Packed } from '../pack/pack';
import type { Related } from '../pack/related';
import type { Prompt } from '../render/render';
import type { Order } from '../request';

/** All that went into a prompt, and what came of it. */
export interface Outcome extends Order {
  task: Task;
  choice: Choice;
  ranking: Ranking;
  related: Related[];
  packed: Packed;
  prompt: Prompt;
  /** The task with its secrets hidden, if it has any. Only these words of it may be repeated. */
  redactedTask?: string;
}
