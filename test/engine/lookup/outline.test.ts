import { expect, test } from 'vitest';
import { ask } from '../../support/ask';
import { makeFolder, makeShop } from '../../support/folders';
import { LEDGERS } from '../../support/ledgers';
import { referenceTokens } from '../../support/reference-tokens';
import { open } from '../../support/workspaces';

test('a folder is given as signatures, with members under their type and no locals', async () => {
  const workspace = open(
    makeFolder({
      'lib/a.py':
        'class Box:\n    def put(\n        self,  # the box\n        item,\n    ):\n        def inner(): pass\n',
      'other.py': 'def other(): pass\n',
    }),
  );
  expect(await ask(workspace, 'outline', { module: 'lib' })).toMatchObject({
    text: 'lib/a.py\n 1 class Box\n  2 def put(self, item)\n',
    isComplete: true,
    notes: [],
  });
  await expect(ask(workspace, 'outline', { module: 'lb' })).rejects.toThrow('Did you mean lib?');
});

test('the most imported file comes first, with its most used symbol', async () => {
  const user = (name: string) =>
    `import { used } from './z';\nexport function ${name}() {}\nexport function ${name}Too() {}\n`;
  const workspace = open(
    makeFolder({
      'a.ts': user('a'),
      'b.ts': user('b'),
      'z.ts': 'export function spare() {}\nexport function used() {}\n',
    }),
  );
  const { text, notes } = await ask(workspace, 'outline', { budget: 10 });
  expect(text).toBe('z.ts\n 2 function used() {}\n');
  expect(notes[0]).toContain('1 of 3 files');
});

test('every budget is kept and mostly used, and the default is under 8,000 characters', async () => {
  const wordy = Array.from(
    { length: 300 },
    (_, n) => `def administration_configuration_implementation_${n}(): pass\n`,
  );
  const workspace = open(
    makeShop({
      ...LEDGERS,
      ...Object.fromEntries(wordy.slice(0, 20).map((_, n) => [`w/${n}.py`, wordy.join('')])),
    }),
  );
  for (const budget of [1, 30, 200, 1000]) {
    const { text, tokens } = await ask(workspace, 'outline', { budget });
    expect(referenceTokens(text)).toBe(tokens);
    expect(tokens).toBeLessThanOrEqual(budget);
    expect(tokens).toBeGreaterThan(0.7 * budget - 30);
  }
  expect((await ask(workspace, 'outline')).text.length).toBeLessThan(8000);
});
