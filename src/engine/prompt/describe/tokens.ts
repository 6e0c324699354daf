import { sum } from '../../base/collections';
import { characterCount } from '../../index/analysis';
import type { Totals } from '../../index/live/snapshot';
import { toModelTokens } from '../../models/models';
import { countTokens, estimateTokens } from '../../text/tokens/count';
import { detailOf } from '../render/sections';
import type { PromptResult } from '../result';
import type { Outcome } from './outcome';

export function tokensOf({ model, prompt, ranking, task }: Outcome, totals: Totals): PromptResult['tokens'] {
  const inModel = (tokens: number) => toModelTokens(model, tokens);
  // A file of which only signatures are shown is not one that the user would have pasted.
  const cut = prompt.sections.filter((section) => detailOf(section) === 'slices');
  const saved = sum(cut, ({ file, tokens }) =>
    Math.max(0, (ranking.corpus.tokensOf?.(file) ?? estimateTokens(characterCount(file.analysis))) - tokens),
  );
  return {
    prompt: inModel(prompt.tokens),
    task: inModel(countTokens(task.text)),
    files: inModel(sum(prompt.sections, ({ tokens }) => tokens)),
    extras: inModel(sum(prompt.extras, ({ tokens }) => tokens)),
    whole: inModel(prompt.tokens + saved),
    workspace: inModel(totals.tokens),
    exact: model.exact,
    workspaceExact: model.exact && totals.unparsed === 0,
  };
}
