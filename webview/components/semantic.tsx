import type { SemanticState, ToHost } from '../../src/protocol';
import { formatCount, plural } from '../format';
import { send } from '../host';
import { Bar } from './bar';

const TURN_OFF = { label: 'Turn off', message: { type: 'set-semantic', isOn: false } } as const;

/** The next step in each phase. */
const STEPS: Partial<Record<SemanticState['phase'], { label: string; message: ToHost }>> = {
  off: { label: 'Turn on', message: { type: 'set-semantic', isOn: true } },
  embedding: { label: 'Pause', message: { type: 'pause-embedding', isPaused: true } },
  paused: { label: 'Resume', message: { type: 'pause-embedding', isPaused: false } },
  failed: { label: 'Try again', message: { type: 'restart' } },
};

export function Semantic({ state, terms }: { state: SemanticState; terms: string }) {
  const { phase, done, total, message } = state;
  const steps = [STEPS[phase] ?? [], phase === 'off' ? [] : TURN_OFF].flat();
  return (
    <div class="semantic">
      <h3>
        Semantic search <span class="muted">{phase === 'ready' ? 'on' : phase}</span>
      </h3>
      <p class="muted">{describe(state, terms)}</p>
      {message && <p role="alert">{message}</p>}
      {done < total && <Bar label="Progress" share={done / total} />}
      <p>
        {steps.map((step) => (
          <button class="link" onClick={() => send(step.message)}>
            {step.label}
          </button>
        ))}
      </p>
    </div>
  );
}

function describe({ phase, done, total }: SemanticState, terms: string): string {
  switch (phase) {
    case 'off':
      return `Finds code that shares no word with the task. ${terms}`;
    case 'downloading':
      return `Downloading the model: ${Math.round(done / 1e6)} of ${Math.round(total / 1e6)} MB.`;
    case 'loading':
      return 'Loading the model.';
    case 'failed':
      return 'Files are ranked by their words alone.';
    case 'ready':
      return `${plural(total, 'file')} embedded.`;
    default:
      return `${formatCount(done)} of ${plural(total, 'file')} embedded, so results are partial.`;
  }
}
