import { expect, it } from 'vitest';
import { TerminalText } from '../../src/extension/surroundings/terminal-text';

function printed(...pieces: string[]): string {
  const text = new TerminalText();
  for (const piece of pieces) text.add(piece);
  return text.read();
}

it('drops colours, titles and the marks of the shell, even when they come in pieces', () => {
  expect(printed('\x1b]633;C\x07\x1b[3', '1mFAIL\x1b[0m\r\n\x1b]0;me: ~/my ', 'shop\x1b\\done\r\n')).toBe(
    'FAIL\ndone',
  );
});

it('keeps only the end of an endless output, from the start of a line', () => {
  const lines = Array.from({ length: 100_000 }, (_, n) => `line ${n} of the log\n`);
  const text = printed(lines.join(''), 'the end');
  expect(text.length).toBeLessThan(400_000);
  expect(text).toMatch(/^line \d+ of the log\n/);
  expect(text.endsWith('line 99999 of the log\nthe end')).toBe(true);
});
