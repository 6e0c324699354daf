import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import type { Entry, PanelState, Result } from '../../src/protocol';
import { formatCount } from '../format';
import { send } from '../host';
import { qualifiersOf } from '../namesakes';
import { setTick, ticksOf } from '../ticks';
import { treeRows } from '../tree-rows';
import { useKept } from '../use-kept';
import { useListings } from '../use-listings';
import type { EditDraft } from '../use-panel-state';
import { ROW_HEIGHT, TreeItem } from './tree-item';

/** Rows beyond each edge, so that a quick scroll shows no gap. */
const SPARE_ROWS = 12;

interface Props {
  state: Pick<PanelState, 'draft' | 'index'>;
  result?: Result;
  edit: EditDraft;
}

/** The whole workspace. Only open folders are listed, and only rows in view are in the page. */
export function FileTree({ state: { draft, index }, result, edit }: Props) {
  const [open, setOpen] = useKept('openFolders');
  const [filter, setFilter] = useState('');
  const [activePath, setActivePath] = useState<string>();
  const [topRow, setTopRow] = useState(0);
  const [height, setHeight] = useState(0);
  const tree = useRef<HTMLDivElement>(null);
  const version = useMemo(() => ({}), [index.phase === 'ready' ? index : index.phase, draft.model]);
  const { folders, matches } = useListings(open, filter.trim(), version);

  const rows = useMemo(
    () => treeRows(matches ?? folders.get(''), (it) => (open.includes(it) ? folders.get(it) : undefined)),
    [folders, matches, open],
  );
  const qualifiers = useMemo(
    () => matches && qualifiersOf(matches.entries.map(({ path }) => path)),
    [matches],
  );
  const tickOf = useMemo(
    () => ticksOf(draft, result?.files.map(({ path }) => path) ?? [], folders),
    [draft.pin, draft.exclude, draft.detail, result, folders],
  );
  const active = useMemo(
    () =>
      Math.max(
        0,
        rows.findIndex(({ entry }) => entry.path === activePath),
      ),
    [rows, activePath],
  );
  useLayoutEffect(() => {
    tree.current!.scrollTop = 0;
    setTopRow(0);
  }, [filter]);
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([box]) => setHeight(box!.contentRect.height));
    observer.observe(tree.current!);
    return () => observer.disconnect();
  }, []);

  const toggleTick = (entry: Entry) => edit(setTick(draft, entry, tickOf(entry) !== true));
  function openEntry({ path, isFolder }: Entry): void {
    if (!isFolder) return send({ type: 'open-file', path });
    setOpen(open.includes(path) ? open.filter((it) => !`${it}/`.startsWith(`${path}/`)) : [...open, path]);
  }

  function moveTo(wanted: number): void {
    const row = Math.max(0, Math.min(rows.length - 1, wanted));
    const { scrollTop, clientHeight } = tree.current!;
    const top = row * ROW_HEIGHT;
    tree.current!.scrollTop = Math.min(top, Math.max(scrollTop, top + ROW_HEIGHT - clientHeight));
    setActivePath(rows[row]?.entry.path);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const row = rows[active];
    if (!row || event.altKey || event.ctrlKey || event.metaKey) return;
    const { entry, level } = row;
    const isOpen = open.includes(entry.path);
    const page = Math.floor(tree.current!.clientHeight / ROW_HEIGHT);
    const parent = () => rows.findLastIndex((it, at) => at < active && it.level < level);
    const actions: Record<string, (() => unknown) | undefined> = {
      ArrowDown: () => moveTo(active + 1),
      ArrowUp: () => moveTo(active - 1),
      PageDown: () => moveTo(active + page),
      PageUp: () => moveTo(active - page),
      Home: () => moveTo(0),
      End: () => moveTo(Infinity),
      ArrowRight: () => entry.isFolder && (isOpen ? moveTo(active + 1) : openEntry(entry)),
      ArrowLeft: () => (isOpen ? openEntry(entry) : level > 1 && moveTo(parent())),
      Enter: () => openEntry(entry),
      ' ': () => toggleTick(entry),
    };
    const action = actions[event.key];
    if (!action) return;
    event.preventDefault();
    action();
  }

  const first = Math.max(0, topRow - SPARE_ROWS);
  const inView = Array.from({ length: height / ROW_HEIGHT + 2 * SPARE_ROWS }, (_, at) => first + at);
  // The active row stays in the page wherever it is, since the tree points a screen reader at it.
  const shown = [...new Set([...inView, active])].filter((at) => at < rows.length).sort((a, b) => a - b);
  const note = matches
    ? describeMatches(rows.length, matches.more)
    : !folders.has('') && 'Listing the files…';
  return (
    <>
      <input
        class="text filter"
        aria-label="Filter the files"
        placeholder="Filter by name or folder"
        value={filter}
        onInput={({ currentTarget }) => setFilter(currentTarget.value)}
        onKeyDown={(event) => {
          if (event.key === 'Escape') setFilter('');
          if (event.key !== 'ArrowDown') return;
          event.preventDefault();
          tree.current!.focus();
          moveTo(0);
        }}
      />
      <div class="tree-note muted" role="status">
        {note}
      </div>
      <div
        ref={tree}
        class="tree"
        role="tree"
        aria-label="Workspace"
        aria-activedescendant={rows.length > 0 ? `tree-row-${active}` : undefined}
        tabIndex={0}
        hidden={rows.length === 0}
        onKeyDown={onKeyDown}
        onScroll={({ currentTarget }) => setTopRow(Math.floor(currentTarget.scrollTop / ROW_HEIGHT))}
      >
        <div role="none" style={{ height: `${rows.length * ROW_HEIGHT}px` }}>
          {shown.map((at) => {
            const { entry } = rows[at]!;
            return (
              <TreeItem
                key={entry.path}
                row={rows[at]!}
                at={at}
                tick={tickOf(entry)}
                isOpen={open.includes(entry.path)}
                isActive={at === active}
                qualifiers={qualifiers}
                onClick={(isOnTick) => {
                  setActivePath(entry.path);
                  (isOnTick ? toggleTick : openEntry)(entry);
                }}
              />
            );
          })}
        </div>
      </div>
    </>
  );
}

function describeMatches(shown: number, more: number): string | undefined {
  if (shown === 0) return 'No file has that in its path.';
  return more > 0 ? `The first ${formatCount(shown)} of ${formatCount(shown + more)} files.` : undefined;
}
