import type { ModelPick, PanelState } from '../../src/protocol';
import { splitPath } from '../format';
import { send } from '../host';
import { Button } from '../toolkit';
import { Icon, IconButton } from './icon';

interface Props {
  refinement: PanelState['refinement'];
  picks?: ModelPick[];
}

/** What is about to go to the user's model, or what came of asking it. */
export function Picks({ refinement: { offer, note }, picks = [] }: Props) {
  if (!offer && !note && picks.length === 0) return null;
  return (
    <section class="picks" aria-label="The model’s picks">
      {offer && <Offer {...offer} />}
      {note && (
        <div class="pick" role="status">
          <Icon name="warning" />
          <span>{note}</span>
          <IconButton icon="close" label="Close the note" onClick={() => send({ type: 'stop-refining' })} />
        </div>
      )}
      <ul>
        {picks.map(({ path, symbol, reason }) => {
          const name = [splitPath(path).name, symbol].filter(Boolean).join(' › ');
          return (
            <li key={`${path}#${symbol}`} class="pick">
              <Icon name="sparkle" />
              <span title={path}>
                {name} <span class="muted">{reason}</span>
              </span>
              <IconButton
                icon="close"
                label={`Undo the pick of ${name}`}
                onClick={() => send({ type: 'undo-pick', path, symbol })}
              />
            </li>
          );
        })}
      </ul>
    </section>
  );
}

function Offer({ summary, text }: { summary: string; text: string }) {
  return (
    <div class="pick-offer">
      <p role="status">{summary} You are asked only once.</p>
      <pre tabIndex={0} role="group" aria-label="What is sent">
        {text}
      </pre>
      <Button onClick={() => send({ type: 'agree-to-refine' })}>Send</Button>
    </div>
  );
}
