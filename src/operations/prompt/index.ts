import { buildPrompt } from '../../engine/prompt/build';
import type { PromptResult } from '../../engine/prompt/result';
import { formatCount, formatNumber } from '../../engine/text/numbers';
import { defineOperation } from '../operation';
import { recordPrompt } from '../savings/record';
import { semanticNotes } from '../semantic';
import { promptInput } from './input';

const NOTED_REDACTIONS = 10;

export const prompt = defineOperation({
  isVerbatim: true,
  input: promptInput,
  run: (workspace, input) => buildPrompt(workspace, input),
  served: (workspace, result, frontEnd) => recordPrompt(workspace, result, frontEnd),
  text: (result) => result.prompt,
  notes: ({ redactions, extras, cleanUp, picks = [], suggestions, semantic, warnings }) => [
    ...(redactions.length > 0 ? [redactionNote(redactions)] : []),
    ...extras.flatMap(({ kind, tokens, isCut }) =>
      kind === 'diff' && tokens === 0 && !isCut ? 'No indexed file has changed, so there is no diff.' : [],
    ),
    ...(cleanUp ? [cleanUpNote(cleanUp)] : []),
    ...picks.map(
      ({ path, symbol, reason }) => `Picked ${[path, symbol, reason].filter(Boolean).join(' · ')}`,
    ),
    ...suggestions
      .filter(({ message }) => !warnings.includes(message))
      .map(({ message, within }) => (within ? `${message} The option is "within".` : message)),
    ...semanticNotes(semantic),
    ...warnings,
  ],
});

function redactionNote(redactions: PromptResult['redactions']): string {
  const noted = redactions.slice(0, NOTED_REDACTIONS);
  const places = noted.map(({ path, line, kind }) => `${kind} at ${path}:${line}`).join(', ');
  const others = redactions.length - noted.length;
  return `Redacted: ${places}${others > 0 ? ` and ${formatNumber(others)} more` : ''}.`;
}

function cleanUpNote({ removed, tokensSaved }: NonNullable<PromptResult['cleanUp']>): string {
  if (removed.length === 0) return 'The clean-up found nothing to remove.';
  const lines = removed.map(
    ({ kind, count, example }) =>
      `\n  ${kind}: ${formatNumber(count)}${example ? `, such as ${example}` : ''}`,
  );
  return `The clean-up saved ${formatCount(tokensSaved, 'token')}. It removed:${lines.join('')}`;
}
