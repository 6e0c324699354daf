import { useEffect, useLayoutEffect, useState } from 'preact/hooks';
import { listen, send } from '../host';
import { Button } from '../toolkit';
import { Icon, IconButton } from './icon';
import { Toolbar } from './toolbar';

const CONFIRMATION_MS = 1500;
/** The menu's items are in the manifest, under `webview/context`. */
const MENU = JSON.stringify({ webviewSection: 'more', preventDefaultContextMenuItems: true });

export function Actions({ disabled, hasTask }: { disabled: boolean; hasTask: boolean }) {
  const [copied, setCopied] = useState(false);

  function copy() {
    setCopied(false);
    send({ type: 'copy' });
  }

  useEffect(() => listen(({ type }) => type === 'copied' && setCopied(true)), []);
  useEffect(() => {
    if (!copied) return;
    const timer = setTimeout(() => setCopied(false), CONFIRMATION_MS);
    return () => clearTimeout(timer);
  }, [copied]);
  useLayoutEffect(() => {
    const onKeyDown = (event: KeyboardEvent) => {
      if (event.key !== 'Enter' || !(event.ctrlKey || event.metaKey) || disabled) return;
      event.preventDefault();
      event.stopPropagation();
      copy();
    };
    document.addEventListener('keydown', onKeyDown, true);
    return () => document.removeEventListener('keydown', onKeyDown, true);
  }, [disabled]);

  return (
    <div class="actions">
      <Button class="copy" title="Ctrl+Enter, or Cmd+Enter" disabled={disabled} onClick={copy}>
        <div class="with-icon" aria-live="polite">
          <Icon name={copied ? 'check' : 'copy'} />
          {copied ? 'Copied' : 'Copy Optimized Prompt'}
        </div>
      </Button>
      <Toolbar label="Other ways to hand it over">
        <Button
          class="chat"
          title="Open in Chat"
          isSecondary
          disabled={disabled}
          onClick={() => send({ type: 'run', action: 'open-in-chat' })}
        >
          <div class="with-icon">
            <Icon name="comment-discussion" />
            <span class="label">Open in Chat</span>
          </div>
        </Button>
        <Button
          class="chat ask"
          title="Ask a model"
          isSecondary
          disabled={disabled || !hasTask}
          onClick={() => send({ type: 'ask' })}
        >
          <div class="with-icon">
            <Icon name="send" />
            <span class="label">Ask</span>
          </div>
        </Button>
        <IconButton
          icon="ellipsis"
          label="More actions"
          aria-haspopup="menu"
          data-vscode-context={MENU}
          onClick={openMenu}
        />
      </Toolbar>
    </div>
  );
}

function openMenu({ currentTarget }: { currentTarget: HTMLElement }): void {
  const { left, bottom } = currentTarget.getBoundingClientRect();
  currentTarget.dispatchEvent(
    new MouseEvent('contextmenu', { bubbles: true, clientX: left, clientY: bottom }),
  );
}
