import { asksForPrompt } from '../../src/protocol';
import { send } from '../host';
import { Button } from '../toolkit';
import { usePanelState } from '../use-panel-state';
import { Actions } from './actions';
import { Chips } from './chips';
import { Results } from './results';
import { TaskBox } from './task-box';
import { Totals } from './totals';

export function App() {
  const [state, edit] = usePanelState();
  if (!state) return null;

  if (state.index.phase === 'no-folder') {
    return (
      <main class="welcome">
        <p>No folder is open. Open one, and Pith finds the code in it that your task needs.</p>
        <Button onClick={() => send({ type: 'open-folder' })}>Open Folder</Button>
      </main>
    );
  }

  const { draft, surroundings, answer, pending } = state;
  const result = answer.kind === 'prompt' ? answer.result : undefined;
  const canCopy = asksForPrompt(draft, surroundings) && (pending || result !== undefined);

  return (
    <main class="panel" aria-busy={pending}>
      <header>
        <TaskBox task={draft.task} edit={edit} />
        <Chips surroundings={surroundings} result={result} />
        <Totals result={result} state={state} />
        <Actions disabled={!canCopy} hasTask={draft.task.trim() !== ''} />
      </header>
      <div class="below">
        <Results state={state} edit={edit} />
      </div>
    </main>
  );
}
