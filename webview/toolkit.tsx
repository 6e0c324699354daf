/** The only file that knows `@vscode/webview-ui-toolkit`, which is archived: replacing it means rewriting this. */
import * as toolkit from '@vscode/webview-ui-toolkit';
import type { ComponentChildren, HTMLAttributes, Ref } from 'preact';

toolkit
  .provideVSCodeDesignSystem()
  .register(
    toolkit.vsCodeButton(),
    toolkit.vsCodeCheckbox(),
    toolkit.vsCodeDropdown(),
    toolkit.vsCodeOption(),
    toolkit.vsCodeTextArea(),
  );

type Props<E extends HTMLElement, Own extends keyof E> = HTMLAttributes<E> & Partial<Pick<E, Own>>;

declare module 'preact' {
  // eslint-disable-next-line @typescript-eslint/no-namespace -- JSX elements can be declared no other way
  namespace JSX {
    interface IntrinsicElements {
      'vscode-button': Props<toolkit.Button, 'appearance' | 'disabled'>;
      'vscode-checkbox': Props<toolkit.Checkbox, 'checked'>;
      'vscode-dropdown': Props<toolkit.Dropdown, 'value'>;
      'vscode-option': Props<toolkit.Option, 'value'>;
      'vscode-text-area': Props<toolkit.TextArea, 'value' | 'placeholder' | 'rows'>;
    }
  }
}

export function Button(props: {
  class?: string;
  title?: string;
  isSecondary?: boolean;
  disabled?: boolean;
  onClick: () => void;
  children: ComponentChildren;
}) {
  return (
    // A click on the element's padding arrives even when its inner button is disabled.
    <vscode-button
      class={props.class}
      title={props.title}
      appearance={props.isSecondary ? 'secondary' : 'primary'}
      disabled={props.disabled ?? false}
      onClick={props.disabled ? undefined : props.onClick}
    >
      {props.children}
    </vscode-button>
  );
}

export function Checkbox(props: {
  label: string;
  showsLabel?: boolean;
  checked: boolean;
  onChange: (checked: boolean) => void;
}) {
  return (
    <vscode-checkbox
      class={props.showsLabel ? 'labelled' : undefined}
      data-control="tick"
      checked={props.checked}
      // It also fires when `checked` is set from here.
      onChange={({ currentTarget: { checked } }) => checked !== props.checked && props.onChange(checked)}
      // Space would scroll the list as well.
      onKeyPress={(event) => event.key === ' ' && event.preventDefault()}
    >
      {/* It takes its aria-label from its text, each time that it is moved. */}
      {props.label}
    </vscode-checkbox>
  );
}

// The dropdown would take the S of Ctrl+S as the start of an option's name, and change the selection.
// eslint-disable-next-line @typescript-eslint/unbound-method -- it is called with its `this` below
const handleKeyDown = toolkit.Dropdown.prototype.keydownHandler;
toolkit.Dropdown.prototype.keydownHandler = function (event) {
  return event.ctrlKey || event.metaKey || event.altKey || handleKeyDown.call(this, event);
};

export function Dropdown(props: {
  label: string;
  value: string;
  options: { id: string; name: string }[];
  onChange: (id: string) => void;
}) {
  return (
    <vscode-dropdown
      // It loses its selection when its options change, so it is rebuilt instead.
      key={props.options.map(({ id }) => id).join()}
      aria-label={props.label}
      value={props.value}
      onChange={({ currentTarget: { value } }) => value !== props.value && props.onChange(value)}
    >
      {props.options.map(({ id, name }) => (
        <vscode-option key={id} value={id}>
          {name}
        </vscode-option>
      ))}
    </vscode-dropdown>
  );
}

export function TextArea(props: {
  label: string;
  value: string;
  placeholder: string;
  elementRef: Ref<toolkit.TextArea>;
  onInput: (value: string) => void;
  onKeyDown: (event: KeyboardEvent) => void;
  onBlur: () => void;
}) {
  return (
    <vscode-text-area
      ref={props.elementRef}
      value={props.value}
      placeholder={props.placeholder}
      onKeyDown={props.onKeyDown}
      onFocusOut={props.onBlur}
      onInput={({ currentTarget }) => props.onInput(currentTarget.value)}
    >
      {props.label}
    </vscode-text-area>
  );
}

export type TextAreaElement = toolkit.TextArea;
