import type { PanelState } from '../../src/protocol';
import { send } from '../host';
import { follow } from '../selection';
import type { EditDraft } from '../use-panel-state';
import { Conversation } from './conversation';
import { Costs } from './costs';
import { Files } from './files';
import { Folds } from './folds';
import { Notice } from './notice';
import { Picks } from './picks';
import { Redactions } from './redactions';
import { Suggestions } from './suggestions';

/** Everything under the copy button. The options stay when there is an error, since one of them may be its cure. */
export function Results({ state, edit }: { state: PanelState; edit: EditDraft }) {
  const { index, answer, draft } = state;
  if (index.phase === 'failed') {
    return (
      <Notice icon="error">
        {index.message ?? 'Pith could not index this workspace.'}{' '}
        <button class="link" onClick={() => send({ type: 'restart' })}>
          Try again
        </button>
      </Notice>
    );
  }

  const result = answer.kind === 'prompt' ? answer.result : undefined;
  const secret = result?.suggestions.find(({ kind }) => kind === 'secret-in-task');
  const warnings = result?.warnings.filter((it) => it !== secret?.message) ?? [];
  const suggestions = result?.suggestions.filter((it) => it !== secret) ?? [];
  // They may scroll, which takes the focus.
  const hasRemarks = warnings.length + suggestions.length > 0;
  return (
    <>
      {secret && (
        <Notice icon="warning">
          {secret.message}{' '}
          <button class="link" onClick={() => edit(follow(draft, secret) ?? {})}>
            Redact the task
          </button>
        </Notice>
      )}
      <Conversation exchanges={state.conversation} />
      {answer.kind === 'error' && <Notice icon="error">{answer.message}</Notice>}
      <Picks refinement={state.refinement} picks={result?.picks} />
      <Files state={state} result={result} edit={edit} />
      <div class="remarks" tabIndex={hasRemarks ? 0 : undefined}>
        {warnings.map((warning) => (
          <Notice key={warning} icon="warning">
            {warning}
          </Notice>
        ))}
        <Redactions redactions={result?.redactions ?? []} />
        <Suggestions suggestions={suggestions} draft={draft} edit={edit} />
      </div>
      {result && <Costs result={result} />}
      <Folds state={state} result={result} edit={edit} />
    </>
  );
}
