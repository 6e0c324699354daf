import type { PanelState, Result } from '../../src/protocol';
import { send } from '../host';
import { Icon } from './icon';

const LEVELS = {
  high: { icon: 'pass', words: 'Likely complete' },
  medium: { icon: 'info', words: 'May be complete' },
  low: { icon: 'question', words: 'Unsure' },
};

interface Props {
  result: Result;
  refinement: PanelState['refinement'];
}

/** How sure Pith is, and the button that lets the user's model pick. */
export function Confidence({ result: { confidence }, refinement: { phase } }: Props) {
  const { icon, words } = LEVELS[confidence.level];
  const isIdle = phase === 'idle';
  return (
    <>
      <span
        class="level with-icon"
        title={`The chance that the prompt holds all the lines that the task needs: about ${Math.round(100 * confidence.chance)}%`}
      >
        <Icon name={phase === 'asking' ? 'loading' : icon} />
        {phase === 'asking' ? 'Asking the model' : words}
      </span>
      <button
        class={confidence.level === 'low' && isIdle ? 'refine urged' : 'refine link'}
        title={isIdle ? 'Sends the task and the names of files and symbols to your model' : undefined}
        onClick={() => send({ type: isIdle ? 'refine' : 'stop-refining' })}
      >
        {{ idle: 'Let a model pick', offered: 'Cancel', asking: 'Stop' }[phase]}
      </button>
    </>
  );
}
