import { useLayoutEffect, useRef } from 'preact/hooks';

/** Scrolls a child of the lower pane to its top when it opens. At the bottom edge, nothing would seem to happen. */
export function useShownOnOpening<Element extends HTMLElement>(open: string | boolean | undefined) {
  const ref = useRef<Element>(null);
  useLayoutEffect(() => {
    if (open) ref.current!.parentElement!.scrollTop = ref.current!.offsetTop;
  }, [open]);
  return ref;
}
