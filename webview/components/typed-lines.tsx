import { useState } from 'preact/hooks';
import { formatLines, type Lines, parseLines } from '../lines';

interface Props {
  name: string;
  shown: Lines[];
  onChange: (lines: Lines[]) => void;
}

/** The lines of a file that the prompt shows, to be typed over. */
export function TypedLines({ name, shown, onChange }: Props) {
  const [typed, setTyped] = useState<string>();
  const [isWrong, setWrong] = useState(false);

  function reset(): void {
    setTyped(undefined);
    setWrong(false);
  }

  function commit(): void {
    if (typed === undefined) return;
    const lines = parseLines(typed);
    if (!lines) return setWrong(true);
    onChange(lines);
    reset();
  }

  return (
    <li class="typed-lines" data-row>
      <span class="muted">Lines</span>
      <input
        class="text"
        data-control="lines"
        aria-label={`Lines of ${name}`}
        aria-invalid={isWrong}
        placeholder="10-40, 55"
        value={typed ?? formatLines(shown)}
        onInput={({ currentTarget }) => setTyped(currentTarget.value)}
        onBlur={commit}
        onKeyDown={({ key, isComposing }) => {
          if (key === 'Enter' && !isComposing) commit();
          if (key === 'Escape') reset();
        }}
      />
      {isWrong && <span role="alert">Type line numbers, such as 10-40, 55.</span>}
    </li>
  );
}
