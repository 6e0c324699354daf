import { useState } from 'preact/hooks';
import { keepView, readView, type View } from './host';

/** State of the page that outlasts it: the editor discards a panel's page whenever it is hidden. */
export function useKept<Field extends keyof View>(field: Field): [View[Field], (value: View[Field]) => void] {
  const [value, setValue] = useState(() => readView()[field]);
  return [
    value,
    (next) => {
      keepView({ ...readView(), [field]: next });
      setValue(next);
    },
  ];
}
