import type { ComponentChildren } from 'preact';
import { useState } from 'preact/hooks';
import { Icon } from './icon';

interface Props {
  title: string;
  /** Controls at the end of the heading. */
  actions?: ComponentChildren;
  children: ComponentChildren;
}

export function Section({ title, actions, children }: Props) {
  const [open, setOpen] = useState(true);
  return (
    <section aria-label={title}>
      <div class="heading">
        <h2>
          <button aria-expanded={open} onClick={() => setOpen(!open)}>
            <Icon name={open ? 'chevron-down' : 'chevron-right'} />
            {title}
          </button>
        </h2>
        {actions}
      </div>
      {open && children}
    </section>
  );
}
