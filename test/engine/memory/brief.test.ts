import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ask } from '../../support/ask';
import { commitAll, git, makeFolder, makeRepository, makeShop, writeFiles } from '../../support/folders';
import { referenceTokens } from '../../support/reference-tokens';
import { open } from '../../support/workspaces';

const cart = (add, total) =>
  `class Cart:\n    def add(self):\n        return ${add}\n\n    def total(self):\n        return ${total}\n`;
const FILES = {
  'README.md': '# Till\n\n[![build](b.svg)](ci)\n\nA till for [small shops](https://example.invalid).\n',
  'cart.py': cart(1, 1),
  'old.py': 'def gone():\n    pass\n',
  'tax.py': 'def levy():\n    return 1\n',
};

test('it tells the project, the checkpoint and just what has changed since, committed or not', async () => {
  const root = makeRepository(FILES);
  git(root, 'tag', 'start');
  writeFiles(root, {
    'cart.py': cart(2, 1),
    'draft.py': 'def idea():\n    pass\n',
    'tax.py': 'def levy():\n    return 2\n',
  });
  await ask(open(root), 'checkpoint', { note: 'Adding works. Next: totals.' });
  expect((await ask(open(root), 'brief')).text).toContain('Nothing has changed since the checkpoint.');

  writeFiles(root, {
    'cart.py': `${cart(2, 2)}\n    def clear(self):\n        pass\n`,
    'tax.py': FILES['tax.py'],
  });
  commitAll(root);
  rmSync(join(root, 'old.py'));
  const { text } = await ask(open(root), 'brief');
  expect(text).toMatch(
    /^folder\d+: 4 files, mostly python\nA till for small shops\.\n\nLast checkpoint, .* on main\nAdding works\. Next: totals\.\n/,
  );
  expect(text).toContain(
    'Changed since the checkpoint:\ncart.py: added Cart.clear; changed Cart.total\nold.py (deleted)\ntax.py: changed levy\n\nMap:\n',
  );
  expect((await ask(open(root), 'brief', { since: 'start' })).text).toContain(
    'Changed since start:\ncart.py: added Cart.clear; changed Cart.add, Cart.total\ndraft.py (added): added idea\nold.py (deleted)\n',
  );
  await expect(ask(open(root), 'brief', { since: 'mian' })).rejects.toThrow('Did you mean main?');
});

test('it keeps to any budget', async () => {
  const root = makeRepository(FILES);
  await ask(open(root), 'checkpoint', { note: 'A long story. '.repeat(300) });
  writeFiles(root, Object.fromEntries(Array.from({ length: 80 }, (_, at) => [`new${at}.py`, cart(at, at)])));
  const workspace = open(root);
  for (const budget of [1, 40, 150, 600])
    expect(referenceTokens((await ask(workspace, 'brief', { budget })).text)).toBeLessThanOrEqual(budget);
  expect((await ask(workspace, 'brief', { budget: 600 })).text).toMatch(
    /A long story\. and \d+ more lines[^]*new0\.py \(added\)[^]*and \d+ more lines/,
  );
});

test('it works without git, and in an empty folder', async () => {
  expect(await ask(open(makeShop()), 'brief')).toMatchObject({
    text: expect.stringContaining('Map:'),
    notes: ['Without git, no changes are listed.'],
  });
  expect((await ask(open(makeFolder()), 'brief')).text).toMatch(/: 0 files\n$/);
});
