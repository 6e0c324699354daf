import { expect, test } from 'vitest';
import { contributes } from '../../package.json';

test('no chord takes Cmd+K from the terminal or the debug console, which it clears on a Mac', () => {
  const chords = contributes.keybindings.filter(({ mac }) => mac.startsWith('cmd+k '));
  expect(chords).not.toEqual([]);
  for (const { when } of chords)
    expect(when.split(' && ')).toEqual(
      expect.arrayContaining([
        '!terminalFocus',
        '!accessibleViewIsShown',
        "focusedView != 'workbench.panel.repl.view'",
      ]),
    );
});
