import { useEffect, useRef, useState } from 'preact/hooks';
import type { Completion } from '../../src/protocol';
import { splitPath } from '../format';
import { listen, send } from '../host';
import { mentionBefore, mentionOf } from '../mentions';
import { qualifiersOf } from '../namesakes';
import { TextArea, type TextAreaElement } from '../toolkit';
import type { EditDraft } from '../use-panel-state';
import { Folder } from './folder';
import { Icon } from './icon';

const ICONS = { file: 'file', folder: 'folder', symbol: 'symbol-method' };
const CLOSING_KEYS = ['Escape', 'ArrowLeft', 'ArrowRight', 'Home', 'End'];

export function TaskBox({ task, edit }: { task: string; edit: EditDraft }) {
  const box = useRef<TextAreaElement>(null);
  const wanted = useRef<string | undefined>(undefined);
  const [completions, setCompletions] = useState<Completion[]>([]);
  const [active, setActive] = useState(0);
  const current = completions[active];
  const qualifiers = qualifiersOf(completions.map(({ path }) => path));
  const mentionAtCaret = () => mentionBefore(box.current!.control.value, box.current!.control.selectionEnd);

  useEffect(() => {
    // A panel that is restored in the background must not take the focus from the editor.
    if (document.hasFocus()) box.current?.focus();
    return listen((message) => {
      if (message.type === 'focus-task') box.current?.focus();
      if (message.type !== 'completions' || message.typed !== wanted.current) return;
      setCompletions(message.completions);
      setActive(0);
    });
  }, []);

  function close(): void {
    wanted.current = undefined;
    setCompletions([]);
  }

  function onInput(text: string): void {
    edit({ task: text });
    wanted.current = mentionAtCaret();
    if (wanted.current === undefined) close();
    else send({ type: 'complete', typed: wanted.current });
  }

  function accept(completion: Completion): void {
    const { control } = box.current!;
    const typed = mentionAtCaret();
    if (typed === undefined) return close();
    control.setSelectionRange(control.selectionEnd - typed.length - 1, control.selectionEnd);
    // Unlike setting the value, this can be undone.
    document.execCommand('insertText', false, `${mentionOf(completion)} `);
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (CLOSING_KEYS.includes(event.key)) close();
    if (!current || event.isComposing || event.shiftKey) return;
    const step = { ArrowDown: 1, ArrowUp: completions.length - 1 }[event.key];
    if (step !== undefined) setActive((active + step) % completions.length);
    else if (event.key === 'Enter' || event.key === 'Tab') accept(current);
    else return;
    event.preventDefault();
  }

  return (
    <div class="task">
      <TextArea
        elementRef={box}
        label="Task"
        placeholder="Describe a task, or paste an error or an issue"
        value={task}
        {...{ onInput, onKeyDown }}
        onBlur={close}
      />
      {current && (
        <ul
          class="completions"
          role="listbox"
          aria-label="Completions"
          onMouseDown={(event) => event.preventDefault()}
        >
          {completions.map((completion, index) => (
            <li
              key={mentionOf(completion)}
              role="option"
              aria-selected={index === active}
              onClick={() => accept(completion)}
            >
              <Icon name={ICONS[completion.kind]} />
              <span class="name">{completion.name}</span>
              {completion.kind === 'symbol' ? (
                <span class="qualifier">
                  <bdi>
                    {[qualifiers.get(completion.path) ?? [], splitPath(completion.path).name]
                      .flat()
                      .join('/')}
                  </bdi>
                </span>
              ) : (
                <Folder of={completion.path} qualifier={qualifiers.get(completion.path)} />
              )}
            </li>
          ))}
        </ul>
      )}
      {/* The text box is in a shadow tree, from which it cannot point at the active option. */}
      <div class="spoken" aria-live="polite">
        {current &&
          `${current.name}, ${current.kind}, ${current.path}, ${active + 1} of ${completions.length}`}
      </div>
    </div>
  );
}
