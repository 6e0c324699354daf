import type { PanelState, Result, ToHost } from '../../src/protocol';
import { plural, splitPath } from '../format';
import { send } from '../host';
import { formatLines } from '../lines';
import { Icon } from './icon';
import { Toolbar } from './toolbar';

interface Chip {
  part: Extract<ToHost, { type: 'remove' }>['part'];
  icon: string;
  text: string;
  hint: string;
  /** It is there, but the task is about other code. */
  isIdle?: boolean;
}

/** What goes with the task from the editor. A click removes a chip. */
export function Chips({
  surroundings,
  result,
}: {
  surroundings: PanelState['surroundings'];
  result?: Result;
}) {
  const chips = chipsOf(surroundings, result);
  if (chips.length === 0) return null;
  return (
    <Toolbar label="Taken from the editor">
      {chips.map(({ part, icon, text, hint, isIdle }) => (
        <button
          key={part}
          class={isIdle ? 'chip idle' : 'chip'}
          data-chip={part}
          aria-label={`Remove ${text}`}
          title={`${hint}\nClick to remove it.`}
          onClick={() => send({ type: 'remove', part })}
        >
          <Icon name={icon} />
          <span class="name">{text}</span>
          <Icon name="close" />
        </button>
      ))}
    </Toolbar>
  );
}

function chipsOf({ place, output }: PanelState['surroundings'], result?: Result): Chip[] {
  const { at } = result?.understood ?? {};
  const read = at?.path === place?.path ? at : undefined;
  const chips: Chip[] = [];
  if (place) {
    const { name } = splitPath(place.path);
    const isIdle = read?.isSubject === false;
    chips.push({
      part: 'place',
      icon: place.selection ? 'selection' : 'file',
      text: place.selection
        ? `${name}:${formatLines([place.selection])}`
        : [name, read?.symbol].filter(Boolean).join(' › '),
      hint: `${place.path}\n${isIdle ? 'The task does not point here.' : 'This is what "this" means.'}`,
      isIdle,
    });
  }
  if (read?.isSubject && read.errors > 0) {
    const hint = 'Their messages, their lines and the definitions that they name are in the prompt.';
    chips.push({ part: 'errors', icon: 'error', text: plural(read.errors, 'problem'), hint });
  }
  if (output) {
    const hint = 'Its end is in the prompt, with secrets redacted. It is never stored.';
    chips.push({ part: 'output', icon: 'output', text: output, hint });
  }
  return chips;
}
