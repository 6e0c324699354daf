import { PithError } from '../base/errors';
import { readUserSettings } from '../files/config/config';
import type { ModelChoice } from '../files/config/config-schema';
import type { Root } from '../files/roots';
import { listNotes } from '../memory/notes/notes';
import { findModel, type Model, toBaseTokens, toModelTokens } from '../models/models';
import { readRecipes } from '../task/kind';
import type { EditorState, Steering } from '../task/steering';
import { readStatement } from '../task/task';
import { formatCount, formatNumber } from '../text/numbers';
import { countTokens } from '../text/tokens/count';
import type { ModelPick } from './result';
import type { Format } from './render/formats';
import { findFormat, formatNamed } from './render/templates';

export interface PromptRequest extends Steering {
  task: string;
  /** In the model's tokens. */
  budget: number;
  /** For a reader whose limit is in characters. */
  characters?: number;
  model: string;
  models?: ModelChoice[];
  format: string;
  diff: boolean;
  since?: string;
  tree: boolean;
  intent?: string;
  ignoreConstraints: string[];
  strict: boolean;
  clean: boolean;
  /** The likeliest first. Those that name nothing are passed over. */
  picks?: ModelPick[];
}

export type Order = Awaited<ReturnType<typeof takeOrder>>;

/** Looks up all that a request names. It needs no index, so a wrong request is refused at once. */
export async function takeOrder(roots: Root[], request: PromptRequest, editor?: EditorState) {
  const statement = readStatement(
    request.task,
    { ...request, output: editor?.output },
    await readRecipes(roots),
  );
  const models = request.models ?? (await readUserSettings()).models;
  const model = findModel(request.model, models);
  const formatName = await formatNamed(request.format, roots);
  const format = await findFormat(formatName, roots);
  checkBudget(statement.text, request.budget, model, format);
  if (request.strict) statement.kind = { ...statement.kind, recipe: {} };
  const { notes, warnings } = request.strict ? { notes: [], warnings: [] } : await listNotes(roots);
  return {
    request: { ...request, format: formatName },
    statement,
    model,
    models,
    format,
    notes,
    warnings,
    budget: toBaseTokens(model, request.budget),
  };
}

function checkBudget(task: string, budget: number, model: Model, format: Format): void {
  const least = toModelTokens(model, countTokens(format.frame(task, false).join('')));
  if (least <= budget) return;
  throw new PithError(
    'budget-too-small',
    `The task alone takes ${formatCount(least, 'token')}, more than the budget of ${formatNumber(budget)}. Raise the budget to ${formatNumber(Math.ceil(least / 1000) * 1000 + 4000)} or shorten the task.`,
  );
}
