import type { Draft, Suggestion } from '../../src/protocol';
import { follow } from '../selection';
import type { EditDraft } from '../use-panel-state';
import { Notice } from './notice';

export function Suggestions({
  suggestions,
  draft,
  edit,
}: {
  suggestions: Suggestion[];
  draft: Draft;
  edit: EditDraft;
}) {
  if (suggestions.length === 0) return null;
  return (
    <section aria-label="Suggestions">
      {suggestions.map((suggestion) => {
        const change = follow(draft, suggestion);
        return (
          <Notice key={suggestion.message} icon="lightbulb">
            {suggestion.message}{' '}
            {change && (
              <button class="link" aria-label={`Apply: ${suggestion.message}`} onClick={() => edit(change)}>
                Apply
              </button>
            )}
          </Notice>
        );
      })}
    </section>
  );
}
