import type { Suggestion } from '../src/protocol';
import { formatCompact } from './format';

/** The one thing that would help an unsure prompt most, in few enough words for a narrow panel. */
export function adviceOf(suggestions: Suggestion[]): string {
  const has = (kind: string) => suggestions.find((it) => it.kind === kind);
  const { replace } = has('unknown-name') ?? {};
  const { budget } = has('raise-budget') ?? {};
  if (has('no-files')) return 'Add files that Pith can read.';
  if (replace) return `Did you mean ${replace.to}?`;
  if (budget !== undefined && !has('be-specific')) return `Raise the budget to ${formatCompact(budget)}.`;
  return 'Name a function or a file, or select code.';
}
