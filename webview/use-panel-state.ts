import { useEffect, useRef, useState } from 'preact/hooks';
import { CLEARABLE, type Draft, type PanelState } from '../src/protocol';
import { listen, send } from './host';

export type EditDraft = (change: Partial<Draft>) => void;

/**
 * The host's state, with this panel's own edits laid over it until the host confirms them.
 * Without that, the echo of one keystroke would erase the next.
 */
export function usePanelState(): [PanelState | undefined, EditDraft] {
  const [confirmed, setConfirmed] = useState<PanelState>();
  const [edits, setEdits] = useState<{ id: number; change: Partial<Draft> }[]>([]);
  const lastId = useRef(0);

  useEffect(() => {
    const stopListening = listen((message) => {
      if (message.type === 'state') setConfirmed(message.state);
      if (message.type === 'change') {
        setConfirmed((state) => state && { ...state, ...message.change });
        setEdits((all) => all.filter(({ id }) => id > message.lastEdit));
      }
    });
    send({ type: 'ready' });
    return stopListening;
  }, []);

  const edit: EditDraft = (change) => {
    const id = ++lastId.current;
    setEdits((all) => [...all, { id, change }]);
    send({
      type: 'edit',
      id,
      change,
      cleared: CLEARABLE.filter((field) => field in change && change[field] === undefined),
    });
  };

  const state = confirmed && {
    ...confirmed,
    draft: edits.reduce((draft, { change }) => ({ ...draft, ...change }), confirmed.draft),
    pending: confirmed.pending || edits.length > 0,
  };
  return [state, edit];
}
