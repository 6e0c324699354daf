import { useLayoutEffect, useRef } from 'preact/hooks';

const CONTROLS = '[data-control]';

/**
 * Up and Down move to the same control of the next row. When a re-rank moves or removes the focused row, the focus
 * follows it, or goes to the row that took its place. Tab visits one row only, so that it can leave a long list.
 * `content` changes whenever the rows do.
 */
export function useListFocus(content: unknown[]) {
  const ref = useRef<HTMLUListElement>(null);
  const rows = () => [...(ref.current?.querySelectorAll<HTMLElement>('[data-row]') ?? [])];
  const focusIn = (row: HTMLElement | undefined, control: string | undefined) =>
    (
      row?.querySelector<HTMLElement>(`[data-control="${control}"]`) ??
      row?.querySelector<HTMLElement>(CONTROLS)
    )?.focus();

  // Read while rendering, which is before the page changes.
  const focused = document.activeElement;
  const before = focused instanceof HTMLElement && ref.current?.contains(focused) ? focused : undefined;
  const row = before?.closest<HTMLElement>('[data-row]');
  const index = row ? rows().indexOf(row) : -1;
  useLayoutEffect(() => {
    if (!row || document.activeElement !== document.body) return;
    focusIn(row.isConnected ? row : (rows()[index] ?? rows().at(-1)), before?.dataset.control);
  });

  const current = useRef<Element | null>(null);
  function setTabStops(): void {
    const all = rows();
    const stop = all.find((it) => it === current.current) ?? all[0];
    for (const control of ref.current!.querySelectorAll<HTMLElement>(CONTROLS)) {
      const tabIndex = stop?.contains(control) ? 0 : -1;
      if (control.tabIndex !== tabIndex) control.tabIndex = tabIndex;
    }
  }
  useLayoutEffect(setTabStops, content);

  function onFocusIn({ target }: FocusEvent): void {
    current.current = (target as Element).closest('[data-row]') ?? current.current;
    setTabStops();
  }

  function onKeyDown(event: KeyboardEvent): void {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    const control = event.target as HTMLElement;
    if (!step || event.altKey || control instanceof HTMLSelectElement) return;
    event.preventDefault();
    focusIn(rows()[rows().indexOf(control.closest('[data-row]')!) + step], control.dataset.control);
  }

  return { ref, onKeyDown, onFocusIn };
}
