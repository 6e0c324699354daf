import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compilePattern, requiredText } from '../../../src/engine/lookup/pattern';
import { ask, TOKEN } from '../../support/ask';
import { makeFolder } from '../../support/folders';
import { open } from '../../support/workspaces';

const FILES = {
  'README.md': '# Queue\n\n## Retries\n\nWe retry twice.\n',
  'queue.py':
    'import retry\n\nclass Queue:\n    def push(self):\n        retry(a.b)\n        return Retry(aXb)\n',
};

test('matches are grouped by symbol or section, source first', async () => {
  const workspace = open(makeFolder(FILES));
  expect((await ask(workspace, 'grep', { pattern: 'retry', ignoreCase: true })).text).toBe(
    'queue.py\n 1: import retry\n Queue.push 4-6\n  5: retry(a.b)\n  6: return Retry(aXb)\n' +
      'README.md\n Retries 3-5\n  5: We retry twice.\n',
  );
  const linesFor = async (input) => (await ask(workspace, 'grep', input)).total.lines;
  expect(await linesFor({ pattern: '(a.b)' })).toBe(1);
  expect(await linesFor({ pattern: 'a.b\\)$', regex: true })).toBe(2);
  expect(await linesFor({ pattern: 'retry', kind: 'method' })).toBe(1);
  expect(await linesFor({ pattern: 'retry', language: 'md' })).toBe(1);
  expect((await ask(workspace, 'grep', { pattern: 'retry', limit: 1 })).notes[0]).toMatch(
    /^1 of 3 lines in 2 files/,
  );
});

test('a long line is cut around its match', async () => {
  const workspace = open(makeFolder({ 'a.txt': `${'x '.repeat(5000)}walrus${' y'.repeat(5000)}\n` }));
  const { text } = await ask(workspace, 'grep', { pattern: 'walrus' });
  expect(text).toMatch(/^a\.txt\n 1: …(x ){30}walrus[ y]{130,140}…\n$/);
});

test('a catastrophic pattern is stopped, and the next search works', async () => {
  const workspace = open(makeFolder({ 'a.txt': `${'a'.repeat(80)}!\n` }));
  await expect(ask(workspace, 'grep', { pattern: '^(a+)+$', regex: true })).rejects.toThrow(
    'stopped in a.txt',
  );
  await expect(ask(workspace, 'grep', { pattern: '(a', regex: true })).rejects.toThrow('unterminated group');
  expect((await ask(workspace, 'grep', { pattern: 'a!' })).total.lines).toBe(1);
});

test('no pattern tells anything of a secret, by a match or by running out of time', async () => {
  const workspace = open(makeFolder({ 'a.py': `login("${TOKEN}")\n` }));
  for (const input of [
    { pattern: TOKEN.slice(0, 6) },
    { pattern: 'H' },
    { pattern: 'ghp_\\w', regex: true },
    { pattern: '(?=ghp_q)((\\w+)+)+!', regex: true },
  ])
    expect((await ask(workspace, 'grep', input)).total.lines).toBe(0);
  expect((await ask(workspace, 'grep', { pattern: 'login' })).text).toContain(
    'login("[REDACTED GitHub token]")',
  );
});

test('the text that picks the files is in every match', () => {
  expect(['def (get|set)_cookie', 'colou?r', 'a|bcd', '\\x41b\\.c'].map(requiredText)).toEqual([
    '_cookie',
    'colo',
    '',
    'b.c',
  ]);
  const parts =
    String.raw`a b . \. ? * + | ( ) (?: (?! [ab] [^a] [] ] {0,2} {2} { } ^ $ \b \x61 \141 \1 \c \\ \k`.split(
      ' ',
    );
  const sources = fc
    .array(fc.constantFrom(...parts), { minLength: 1, maxLength: 6 })
    .map((it) => it.join(''));
  const texts = fc.array(fc.string({ unit: fc.constantFrom(...'ab.{}]\\ck'), maxLength: 6 }), {
    minLength: 20,
  });
  fc.assert(
    fc.property(sources, texts, (source, lines) => {
      let pattern;
      try {
        pattern = compilePattern(source, { regex: true });
      } catch {
        return true;
      }
      return lines.every((text) => !pattern.line.test(text) || pattern.required.test(text));
    }),
    { numRuns: 3000 },
  );
});
