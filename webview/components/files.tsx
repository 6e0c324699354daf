import { useLayoutEffect, useRef } from 'preact/hooks';
import { NO_SELECTION, type PanelState, type Result } from '../../src/protocol';
import { plural } from '../format';
import { send } from '../host';
import { isSteered } from '../selection';
import { useKept } from '../use-kept';
import type { EditDraft } from '../use-panel-state';
import { FileList } from './file-list';
import { FileTree } from './file-tree';
import { IconButton } from './icon';
import { Invitation } from './invitation';
import { NoteList } from './note-list';
import { Pins } from './pins';
import { Toolbar } from './toolbar';

/** What is in the prompt, as a ranked list or in the tree of the workspace. */
export function Files({ state, result, edit }: { state: PanelState; result?: Result; edit: EditDraft }) {
  const [isTree, setTree] = useKept('isTree');
  const { draft, answer, index, unticked, setAside } = state;
  const list = useRef<HTMLDivElement>(null);
  // Other words give another order, whose best files are at the top.
  useLayoutEffect(() => void list.current?.scrollTo(0, 0), [draft.task]);
  return (
    <section class="pane" aria-label="Files">
      <div class="heading">
        <h2>
          Files
          {result && <span class="badge">{result.files.length}</span>}
        </h2>
        <Toolbar label="Views and actions of the files">
          <button
            class="view"
            title="The files for this task"
            aria-pressed={!isTree}
            onClick={() => setTree(false)}
          >
            List
          </button>
          <button
            class="view"
            title="The whole workspace"
            aria-pressed={isTree}
            onClick={() => setTree(true)}
          >
            Tree
          </button>
          <IconButton
            icon="discard"
            label="Reset the selection"
            disabled={!isSteered(draft)}
            onClick={() => edit(NO_SELECTION)}
          />
          <IconButton
            icon="add"
            label="Add a file, folder or symbol"
            onClick={() => send({ type: 'run', action: 'add' })}
          />
        </Toolbar>
      </div>
      {setAside > 0 && <SetAside count={setAside} />}
      {isTree ? (
        <FileTree state={state} result={result} edit={edit} />
      ) : (
        <div class="results" ref={list}>
          {answer.kind === 'no-task' && <Invitation index={index} onPick={() => setTree(true)} />}
          <Pins draft={draft} result={result} edit={edit} />
          {result && <FileList result={result} unticked={unticked} draft={draft} edit={edit} />}
          <NoteList notes={result?.notes ?? []} draft={draft} edit={edit} />
        </div>
      )}
    </section>
  );
}

function SetAside({ count }: { count: number }) {
  return (
    <div class="set-aside" role="status">
      <button
        class="link"
        title="A new task starts without the ticks, pins and corrections of the last"
        onClick={() => send({ type: 'restore-choices' })}
      >
        Bring back {plural(count, 'earlier choice')}
      </button>
      <IconButton icon="close" label="Forget them" onClick={() => send({ type: 'forget-choices' })} />
    </div>
  );
}
