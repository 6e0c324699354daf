import * as z from 'zod';
import { modelChoices } from '../../engine/files/config/config-schema';
import { DETAILS } from '../../engine/task/steering';
import { DEFAULT_BUDGET, DEFAULT_FORMAT, DEFAULT_MODEL } from '../defaults';
import { budgetInput } from '../inputs';

const targets = z.array(z.string()).default([]);

export const promptInput = z.object({
  task: z.string().describe('What is to be done. Include any error message or stack trace.'),
  budget: budgetInput.prefault(DEFAULT_BUDGET).describe('The most tokens to return.'),
  model: z.string().default(DEFAULT_MODEL).describe('The model to count and price for.'),
  models: modelChoices.optional().describe('The models of the cost table.'),
  format: z.string().default(DEFAULT_FORMAT).describe('markdown, xml, plain, or the name of a template.'),
  at: z
    .string()
    .optional()
    .describe('Where the user is: a file, file:40 or file:40-62. "This" then means that place.'),
  pin: targets.describe('Files, file:10-40, folders or globs that must be in the prompt.'),
  exclude: targets.describe('The same, for what must not be.'),
  detail: z.record(z.string(), z.enum(DETAILS)).default({}).describe('How much to show, by path.'),
  within: z.string().optional().describe('Choose only from this folder.'),
  diff: z.boolean().default(false).describe('Add the uncommitted changes.'),
  since: z.string().optional().describe('Add all changes since the work left this branch, tag or commit.'),
  tree: z.boolean().default(false).describe('Add a folder tree.'),
  intent: z
    .string()
    .optional()
    .describe('The kind of task, if Pith reads it wrongly: debug, refactor, test and so on.'),
  ignoreConstraints: z
    .array(z.string())
    .default([])
    .describe('The texts of constraints that were read wrongly.'),
  strict: z.boolean().default(false).describe('Use only what the task names.'),
  clean: z
    .boolean()
    .default(false)
    .describe('Fold repeated lines, colour codes and library frames in pasted output.'),
});
