import type { ComponentChildren } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import type { Draft, PanelState, Result } from '../../src/protocol';
import { qualifiersOf } from '../namesakes';
import { type Row, rowsOf } from '../rows';
import { pathOf } from '../selection';
import { useListFocus } from '../use-list-focus';
import type { EditDraft } from '../use-panel-state';
import { FileRow } from './file-row';

/** Rows are made a page at a time, as the user nears them. */
const PAGE_ROWS = 40;

interface Props {
  result: Result;
  unticked: PanelState['unticked'];
  draft: Draft;
  edit: EditDraft;
}

export function FileList({ result, unticked, draft, edit }: Props) {
  const [limit, setLimit] = useState(PAGE_ROWS);
  const end = useRef<HTMLDivElement>(null);
  const rows = useMemo(() => rowsOf(result, unticked), [result, unticked]);
  const qualifiers = useMemo(() => qualifiersOf(rows.map(({ path }) => path)), [rows]);
  const focus = useListFocus([rows, limit]);

  useLayoutEffect(() => {
    if (limit >= rows.length) return;
    const observer = new IntersectionObserver(
      (entries) => entries.some(({ isIntersecting }) => isIntersecting) && setLimit(limit + PAGE_ROWS),
      { root: end.current!.closest('.results'), rootMargin: '1500px' },
    );
    observer.observe(end.current!);
    return () => observer.disconnect();
  }, [limit, rows.length]);

  // A keystroke in the task, or one more page, renders none of the rows that are there.
  const { pin, exclude, detail } = draft;
  const elementOf = useMemo(() => {
    const selection = { pin, exclude, detail };
    const pinned = new Set([...pin.map(pathOf), ...Object.keys(detail)]);
    const made: ComponentChildren[] = [];
    return (row: Row, index: number) =>
      (made[index] ??= (
        <FileRow
          key={row.path}
          {...{ row, selection, edit }}
          qualifier={qualifiers.get(row.path)}
          isPinned={pinned.has(row.path)}
          exact={result.tokens.exact}
        />
      ));
  }, [rows, pin, exclude, detail]);

  return (
    <>
      <ul class="files" {...focus}>
        {rows.slice(0, limit).map(elementOf)}
      </ul>
      <div ref={end} />
    </>
  );
}
