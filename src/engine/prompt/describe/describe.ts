import type { Totals } from '../../index/live/snapshot';
import { toModelTokens } from '../../models/models';
import type { EditorState } from '../../task/steering';
import type { Task } from '../../task/task';
import { countTokens } from '../../text/tokens/count';
import type { Choice } from '../choose/choose';
import type { PromptResult } from '../result';
import { confidenceOf } from './confidence';
import { describeFiles, redactionsIn } from './files';
import type { Outcome } from './outcome';
import { suggestionsFor } from './suggestions';
import { tokensOf } from './tokens';
import { describeUnderstanding } from './understanding';

export function describePrompt(outcome: Outcome, totals: Totals) {
  const { request, model, task, prompt } = outcome;
  const confidence = confidenceOf(outcome.packed, prompt, outcome.ranking.files);
  const inModel = (tokens: number) => toModelTokens(model, tokens);
  return {
    prompt: prompt.text,
    model: model.id,
    budget: request.budget,
    format: request.format,
    tokens: tokensOf(outcome, totals),
    confidence,
    picks: outcome.choice.picks.length > 0 ? outcome.choice.picks : undefined,
    ...describeFiles(outcome),
    extras: prompt.extras.map(({ kind, tokens, shortfall }) => ({
      kind,
      tokens: inModel(tokens),
      isCut: shortfall > 0,
    })),
    understood: describeUnderstanding(task),
    cleanUp: task.removed && {
      removed: task.removed,
      tokensSaved: inModel(countTokens(request.task)) - inModel(countTokens(task.text)),
    },
    redactions: redactionsIn(prompt),
    suggestions: suggestionsFor(outcome, confidence),
  } satisfies Partial<PromptResult>;
}

export function warningsOf({ limits }: Task, { faults, doubts }: Choice, editor?: EditorState): string[] {
  return [
    ...(editor ? faults : doubts).map(({ message }) => message),
    ...limits.flatMap(({ text, isUnresolved }) =>
      isUnresolved
        ? `"${text}" names nothing in the workspace, so it rules out no file. Check the path.`
        : [],
    ),
  ];
}
