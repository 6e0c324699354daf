import type { ComponentChildren } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';

/** A row of buttons that takes one press of Tab. Left and Right move within it. */
export function Toolbar({ label, children }: { label: string; children: ComponentChildren }) {
  const bar = useRef<HTMLDivElement>(null);
  const last = useRef<EventTarget | null>(null);
  const buttons = () => [...bar.current!.children] as HTMLButtonElement[];
  const enabled = () => buttons().filter(({ disabled }) => !disabled);

  function setTabStop(): void {
    const stop = enabled().find((button) => button === last.current) ?? enabled()[0];
    for (const button of buttons()) button.tabIndex = button === stop ? 0 : -1;
  }
  useLayoutEffect(setTabStop);

  return (
    <div
      ref={bar}
      class="toolbar"
      role="toolbar"
      aria-label={label}
      onFocusIn={({ target }) => {
        last.current = target;
        setTabStop();
      }}
      onKeyDown={({ key, target }) => {
        const step = { ArrowRight: 1, ArrowLeft: -1 }[key];
        const all = enabled();
        if (step) all.at((all.indexOf(target as HTMLButtonElement) + step) % all.length)?.focus();
      }}
    >
      {children}
    </div>
  );
}
