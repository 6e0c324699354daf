import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cleanUp } from '../../../src/engine/task/clean-up';
import { operations } from '../../../src/operations';
import { makeShop } from '../../support/folders';
import { referenceTokens } from '../../support/reference-tokens';
import { open, promptFor } from '../../support/workspaces';

const lines = (...all) => `${all.join('\n')}\n`;
const retry = (second) => `2026-01-05 10:00:0${second} WARN retrying`;
const python = (path, code) => `  File "${path}", line 3, in run\n    ${code}`;

test.each([
  ['colour codes', '\x1b[31;1mFAIL\x1b[0m cart', 'FAIL cart'],
  [
    'lines that differ only in time',
    lines(retry(1), retry(2), retry(3), 'ERROR gone'),
    lines(retry(1), '[the line above, 2 more times]', 'ERROR gone'),
  ],
  [
    'a recursion',
    lines(...Array(3).fill('    at even (a.js:1:1)\r\n    at odd (a.js:5:1)\r')),
    lines('    at even (a.js:1:1)\r', '    at odd (a.js:5:1)\r', '    [the 2 entries above, 2 more times]\r'),
  ],
  [
    'Node’s library frames',
    lines(
      '    at a (node_modules/x/a.js:1:1)',
      '    at b (node_modules/x/b.js:1:1)',
      '    at node:internal/main:9:1',
      '    at pay (src/pay.js:4:2)',
    ),
    lines('    at a (node_modules/x/a.js:1:1)', '    [2 library frames]', '    at pay (src/pay.js:4:2)'),
  ],
  [
    'Python’s, of which the last is the innermost',
    lines(
      python('app.py', 'get()'),
      ...['a', 'b', 'c'].map((name) => python(`/v/site-packages/${name}.py`, `${name}()`)),
      'KeyError: 1',
    ),
    lines(
      python('app.py', 'get()'),
      '  [2 library frames]',
      python('/v/site-packages/c.py', 'c()'),
      'KeyError: 1',
    ),
  ],
  [
    'Go’s, of two lines each',
    lines(
      ...['a', 'b', 'c'].map(
        (name) => `x.io/gin.(*Context).${name}(0xc0)\n\t/go/pkg/mod/x.io/gin/${name}.go:9 +0x1`,
      ),
    ),
    lines('x.io/gin.(*Context).a(0xc0)\n\t/go/pkg/mod/x.io/gin/a.go:9 +0x1', '[2 library frames]'),
  ],
  [
    'lines with a tag',
    lines(...[1, 2, 3].map((at) => `[GIN] 2024/01/02 - 10:00:0${at} | 500`)),
    lines('[GIN] 2024/01/02 - 10:00:01 | 500', '[the line above, 2 more times]'),
  ],
])('folds %s', (_, pasted, cleaned) => {
  expect(cleanUp(pasted).text).toBe(cleaned);
});

test('keeps log lines that differ in a number, and code that repeats', () => {
  const task = lines(
    'INFO got 200',
    'INFO got 200',
    'INFO got 500',
    ...Array(3).fill('INFO("x");'),
    ...[1, 2, 3].map((day) => `ERROR bad date 2024-02-3${day} 10:00:00`),
    '  }',
    '  }',
    '  }',
    '  }',
  );
  expect(cleanUp(task)).toEqual({ text: task, removed: [] });
});

test('never touches prose, whatever output lies around it', () => {
  const PROSE = [
    'It is still broken.',
    'Please help!',
    '',
    '  at the very least, tell me why',
    'Errors: many',
    '- see node_modules/x',
  ];
  const OUTPUT = [
    retry(1),
    retry(2),
    '    at a (node_modules/x/a.js:1:1)',
    '    at pay (src/pay.js:4:2)',
    python('/v/site-packages/a.py', 'a()'),
  ];
  fc.assert(
    fc.property(
      fc.array(fc.constantFrom(...PROSE, ...OUTPUT, ...OUTPUT), { maxLength: 40, size: 'max' }),
      (all) => {
        const proseOf = (text) => text.split('\n').filter((line) => PROSE.includes(line));
        expect(proseOf(cleanUp(lines(...all)).text)).toEqual(proseOf(lines(...all)));
      },
    ),
    { seed: 8, numRuns: 300 },
  );
});

test('a prompt has it only on request, and says what went and what that saved', async () => {
  const workspace = open(makeShop());
  const task = `Fix logout\n${lines(...Array(50).fill(retry(1)))}`;
  expect((await promptFor(workspace, task)).prompt).toContain(task);
  const result = await promptFor(workspace, task, { clean: true, budget: 300 });
  const cleaned = `Fix logout\n${lines(retry(1), '[the line above, 49 more times]')}`;
  expect(result.prompt.endsWith(cleaned)).toBe(true);
  expect(result.cleanUp.tokensSaved).toBe(referenceTokens(task) - referenceTokens(cleaned));
  expect(operations.prompt.notes(result)[0]).toContain(`repeated lines: 49, such as ${retry(1)}`);
});
