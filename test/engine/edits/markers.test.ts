import { hash } from 'node:crypto';
import { expect, test } from 'vitest';
import { proposeChanges } from '../../../src/operations/edit/in-editor';
import { TOKEN } from '../../support/ask';
import { makeFolder } from '../../support/folders';
import { open } from '../../support/workspaces';
import { apply, block, edit, textAt } from './support';

const OTHER = TOKEN.slice(0, -4) + [...TOKEN.slice(-4)].map((it) => (it === 'Z' ? 'Y' : 'Z')).join('');
const MARKER = '[REDACTED GitHub token]';

test('a changed secret shows as a changed line, and neither value does', async () => {
  const login = (value) => `def login():\n    key = "${value}"\n    return key\n`;
  const root = makeFolder({ 'a.py': login(TOKEN) });
  const { diff, warnings } = await apply(open(root), 'replaceSymbol', {
    symbol: 'login',
    code: login(OTHER),
  });
  expect(diff).toBe(
    `--- a/a.py\n+++ b/a.py\n@@ -1,3 +1,3 @@\n def login():\n-    key = "${MARKER}"\n+    key = "${MARKER}"\n     return key\n`,
  );
  expect(warnings).toEqual(['A value that the diff hides changes in a.py:2.']);
  expect(textAt(root, 'a.py')).toBe(login(OTHER));
});

test('a secret stays hidden when the edit takes away the name that gave it away', async () => {
  const root = makeFolder({ 'a.js': 'export const password = "k8Zq2mVx7Lp4Rt9w";\n' });
  const { diff } = await apply(open(root), 'renameSymbol', { symbol: 'password', newName: 'word' });
  expect(diff).toMatch(/^\+export const word = "\[REDACTED [\w ]+\]";$/m);
  expect(textAt(root, 'a.js')).toBe('export const word = "k8Zq2mVx7Lp4Rt9w";\n');
});

test('a change of the last line break shows', async () => {
  const patch = '--- a/a.txt\n+++ b/a.txt\n@@ -1 +1 @@\n-a\n+a\n\\ No newline at end of file\n';
  expect((await edit(open(makeFolder({ 'a.txt': 'a\n' })), 'planPatch', { patch })).diff).toContain(
    '-a\n+a\n\\ No newline at end of file\n',
  );
});

test('no way of writing takes a marker, though the file has no secret', async () => {
  const workspace = open(makeFolder({ 'a.py': 'def f():\n    return 1\n' }));
  for (const line of [`x = "${MARKER}"`, 'x = "[FOLDED 4096 characters]"', '@@ lines 3-9 @@']) {
    const code = `def g():\n    ${line}`;
    for (const attempt of [
      () => edit(workspace, 'replaceSymbol', { symbol: 'f', code }),
      () => edit(workspace, 'insertCode', { symbol: 'f', code }),
      () => edit(workspace, 'planPatch', { patch: block('new.txt', '', line) }),
      () =>
        edit(workspace, 'planPatch', {
          patch: `--- a/a.py\n+++ b/a.py\n@@ -1 +1,2 @@\n def f():\n+    ${line}\n`,
        }),
      () => proposeChanges(workspace, block('a.py', '    return 1', `    ${line}`)),
    ])
      await expect(attempt()).rejects.toThrow("would write Pith's marker");
  }
});

test('text that looks like a marker stays editable, beside a real secret', async () => {
  const [sample, hidden] = [`sample = "${MARKER}"`, `key = "${MARKER}"`];
  const root = makeFolder({ 'a.py': `${sample}\nkey = "${TOKEN}"\n` });
  const workspace = open(root);
  await expect(
    edit(workspace, 'planPatch', { patch: block('a.py', `${sample}\n${hidden}`, `other = "${MARKER}"`) }),
  ).rejects.toThrow('in place of a secret in a.py:1');
  await apply(workspace, 'planPatch', {
    patch: block('a.py', `${sample}\n${hidden}`, `${hidden}\nmy_${sample}`),
  });
  expect(textAt(root, 'a.py')).toBe(`key = "${TOKEN}"\nmy_${sample}\n`);
});

test('of two secrets that read alike, neither is taken for the other', async () => {
  const pair = (first, second) => `key = "${first}"\nkey = "${second}"`;
  const root = makeFolder({ 'a.py': `${pair(TOKEN, OTHER)}\n` });
  const workspace = open(root);
  await expect(
    edit(workspace, 'planPatch', { patch: block('a.py', pair(MARKER, MARKER), `key = "${MARKER}"`) }),
  ).rejects.toThrow('hide different values');
  await apply(workspace, 'planPatch', { patch: block('a.py', pair(TOKEN, OTHER), pair(OTHER, TOKEN)) });
  expect(textAt(root, 'a.py')).toBe(`${pair(OTHER, TOKEN)}\n`);
});

test('a folded literal survives an edit around it, and a change within it shows', async () => {
  const literal = (seed) =>
    Array.from({ length: 40 }, (_, at) => hash('sha384', seed + at, 'base64')).join('');
  const logo = (value, name = 'data') => `def logo():\n    data = "${value}"\n    return ${name}\n`;
  const root = makeFolder({ 'a.py': logo(literal('a')) });
  const workspace = open(root);
  await apply(workspace, 'replaceSymbol', {
    symbol: 'logo',
    code: logo('[FOLDED 2560 characters]', '[data]'),
  });
  expect(textAt(root, 'a.py')).toBe(logo(literal('a'), '[data]'));
  const { diff } = await edit(workspace, 'replaceSymbol', {
    symbol: 'logo',
    code: logo(literal('b'), '[data]'),
  });
  expect(diff.match(/^[-+] .*/gm)).toEqual(
    ['-', '+'].map((sign) => `${sign}    data = "[FOLDED 2560 characters]"`),
  );
});
