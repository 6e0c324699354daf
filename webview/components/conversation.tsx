import type { PanelState } from '../../src/protocol';
import { send } from '../host';
import { Button } from '../toolkit';
import { IconButton } from './icon';
import { Markdown } from './markdown';
import { Section } from './section';

export function Conversation({ exchanges }: { exchanges: PanelState['conversation'] }) {
  if (exchanges.length === 0) return null;
  const isWaiting = exchanges.some(({ phase }) => phase === 'waiting');
  const action = isWaiting ? (
    <IconButton icon="debug-stop" label="Stop the answer" onClick={() => send({ type: 'stop-answer' })} />
  ) : (
    <IconButton icon="close" label="Close the answer" onClick={() => send({ type: 'close-answer' })} />
  );
  return (
    <Section title="Answer" actions={action}>
      <div class="conversation" aria-live="polite" aria-busy={isWaiting}>
        {exchanges.map(({ question, answer, citations, holdsChanges, notes, error, phase }, exchange) => (
          <>
            <p class="question">{question}</p>
            {answer === '' && phase === 'waiting' && <p class="muted">Waiting for the model…</p>}
            {answer !== '' && <Markdown text={answer} citations={citations} />}
            {error && <p role="alert">{error}</p>}
            {holdsChanges && phase === 'ended' && (
              <Button isSecondary onClick={() => send({ type: 'preview-changes', exchange })}>
                Preview Changes
              </Button>
            )}
            {notes.map((note) => (
              <p class="muted">{note}</p>
            ))}
          </>
        ))}
        {exchanges.some(({ answer }) => answer !== '') && (
          <input
            class="text"
            aria-label="Follow-up question"
            placeholder="Ask a follow-up"
            onKeyDown={({ key, isComposing, currentTarget: box }) => {
              if (key !== 'Enter' || isComposing || isWaiting) return;
              send({ type: 'follow-up', text: box.value });
              box.value = '';
            }}
          />
        )}
      </div>
    </Section>
  );
}
