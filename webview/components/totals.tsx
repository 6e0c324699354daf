import type { PanelState, Result } from '../../src/protocol';
import { adviceOf } from '../advice';
import { formatCompact, formatCount, formatSaving, formatUsd } from '../format';
import { Confidence } from './confidence';

/** Keeps its height without a result, so that the copy button never moves. */
export function Totals({ result, state }: { result?: Result; state: PanelState }) {
  // Without words there is no task of which to be sure, and nothing to ask a model.
  const judged = state.draft.task.trim() === '' ? undefined : result;
  const budget = result?.budget ?? 1;
  return (
    <div class="totals">
      <div class="total" role="status">
        {result ? <Total {...result} /> : <span class="muted">No prompt yet</span>}
      </div>
      <div
        class="bar gauge"
        role="meter"
        aria-label="Budget used"
        aria-valuenow={Math.round((100 * (result?.tokens.prompt ?? 0)) / budget)}
      >
        {(result ? partsOf(result) : []).map(([part, tokens]) => (
          <span key={part} data-part={part} title={part} style={{ width: `${(100 * tokens) / budget}%` }} />
        ))}
      </div>
      <div class="confidence">{judged && <Confidence result={judged} refinement={state.refinement} />}</div>
      {judged?.confidence.level === 'low' ? (
        <div class="advice">{adviceOf(judged.suggestions)}</div>
      ) : (
        <div class="saving muted">{result && describeSaving(result)}</div>
      )}
    </div>
  );
}

/** What the gauge's colours stand for. */
export function Legend({ result }: { result: Result }) {
  return (
    <div class="legend muted">
      {partsOf(result).map(([part, tokens]) => (
        <span key={part} data-part={part}>
          {part} {(tokens < 10_000 ? formatCount : formatCompact)(tokens, result.tokens.exact)}
        </span>
      ))}
    </div>
  );
}

/** The task's part includes the headings around it, so that the parts add up to the total. */
function partsOf({ tokens: { prompt, files, extras } }: Result) {
  return Object.entries({ task: prompt - files - extras, files, extras }).filter(([, tokens]) => tokens > 0);
}

function Total({ tokens, budget, cost }: Result) {
  return (
    <span
      title={tokens.exact ? undefined : "This model's tokenizer is not public, so its count is an estimate"}
    >
      <strong>{formatCount(tokens.prompt, tokens.exact)}</strong> of {formatCompact(budget)} tokens ·{' '}
      {formatUsd(cost.usd)}
      {!tokens.exact && <span class="spoken"> · estimated</span>}
    </span>
  );
}

function describeSaving({ tokens, files }: Result): string {
  const workspace = `Whole workspace ${formatCompact(tokens.workspace, tokens.workspaceExact)}`;
  // A prompt with no code in it has saved nothing worth a claim.
  const saving = files.length > 0 && formatSaving(tokens.prompt, tokens.workspace);
  return saving ? `${workspace} · ${saving}` : workspace;
}
