/** All that a front end may use. */
import { check } from './check';
import { cost } from './cost';
import { doctor } from './doctor';
import { find } from './find';
import { graphOperations } from './graph';
import { index } from './index-workspace';
import { lookupOperations } from './lookup';
import { memoryOperations } from './memory';
import { prompt } from './prompt';
import { report } from './report';
import { route } from './route';
import { savings } from './savings';

export const operations = {
  prompt,
  find,
  ...lookupOperations,
  report,
  route,
  ...graphOperations,
  ...memoryOperations,
  check,
  savings,
  cost,
  index,
  doctor,
};

export { listModels } from '../engine/models/models';
export type { PromptResult } from '../engine/prompt/result';
export * from './defaults';
export { type Operation, runOperation } from './operation';
export type * from './results';
export * from './workspace';
