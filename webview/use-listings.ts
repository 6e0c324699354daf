import { useEffect, useRef, useState } from 'preact/hooks';
import type { Listing } from '../src/protocol';
import { listen, send } from './host';

const TYPING_PAUSE_MS = 80;
/** The index reports every keystroke in an editor. */
const INDEX_PAUSE_MS = 500;

/** The listings of the top folder and the open ones, and the filter's matches. A new `version` renews them. */
export function useListings(open: string[], filter: string, version: unknown) {
  const [folders, setFolders] = useState(new Map<string, Listing>());
  const [matches, setMatches] = useState<Listing>();
  const [settled, setSettled] = useState(version);
  const asked = useRef(new Map<string, unknown>());

  useEffect(() => {
    const timer = setTimeout(() => setSettled(version), INDEX_PAUSE_MS);
    return () => clearTimeout(timer);
  }, [version]);

  useEffect(
    () =>
      listen((message) => {
        if (message.type === 'folder') setFolders((all) => new Map(all).set(message.folder, message.listing));
      }),
    [],
  );
  useEffect(() => {
    for (const folder of ['', ...open]) {
      if (asked.current.get(folder) !== settled) send({ type: 'list-folder', folder });
      asked.current.set(folder, settled);
    }
  }, [open, settled]);

  useEffect(() => {
    if (filter === '') return setMatches(undefined);
    const timer = setTimeout(() => send({ type: 'filter-files', filter }), TYPING_PAUSE_MS);
    const stopListening = listen(
      (message) => message.type === 'filtered' && message.filter === filter && setMatches(message.listing),
    );
    return () => {
      clearTimeout(timer);
      stopListening();
    };
  }, [filter, settled]);

  return { folders, matches };
}
