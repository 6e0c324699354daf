import { chmodSync, existsSync, mkdirSync, renameSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { TOKEN } from '../../support/ask';
import { git, makeFolder, makeRepository, writeFiles } from '../../support/folders';
import { open } from '../../support/workspaces';
import { apply, block, edit, textAt, treeOf } from './support';

const LIST = 'one\ntwo\nthree\ntwo\nfour\n';

test.each([
  [
    'a block among prose',
    `Change this:\n\n**list.txt**\n\`\`\`text\n${block('', 'three', '3').trim()}\n\`\`\`\nDone.`,
    'one\ntwo\n3\ntwo\nfour\n',
  ],
  [
    'two blocks under one path, with CRLF',
    `${block('list.txt', 'one', '1')}\n${block('', 'four', '').trim()}`.replaceAll('\n', '\r\n'),
    '1\ntwo\nthree\ntwo\n',
  ],
  [
    'a diff with wrong numbers',
    '```diff\n--- a/list.txt\n+++ b/list.txt\n@@ -40,9 +40,2 @@\n three\n-two\n+2\n```',
    'one\ntwo\nthree\n2\nfour\n',
  ],
  [
    'a diff whose number chooses',
    '--- list.txt\n+++ list.txt\n@@ -4 +4 @@\n-two\n+2\n',
    'one\ntwo\nthree\n2\nfour\n',
  ],
  [
    'a diff that a list follows',
    '--- a/list.txt\n+++ b/list.txt\n@@\n-one\n+1\n\n- This is why.\nThat is all.',
    '1\ntwo\nthree\ntwo\nfour\n',
  ],
  [
    'a block under an item of a list',
    `1. In \`list.txt\`, count:\n${block('', 'one', '1').trim().replace(/^/gm, '   ')}`,
    '1\ntwo\nthree\ntwo\nfour\n',
  ],
])('applies %s', async (_, patch, expected) => {
  const root = makeFolder({ 'list.txt': LIST });
  await apply(open(root), 'planPatch', { patch });
  expect(textAt(root, 'list.txt')).toBe(expected);
});

test('applies what git prints, and undoes it with its folders and modes', async () => {
  const files = {
    'list.txt': LIST,
    'gone.sh': 'exit\n',
    'old.txt': `${LIST}${LIST}`,
    'end.txt': 'a\nb',
    'é.txt': 'x\n',
  };
  const [mine, theirs] = [makeFolder(files), makeRepository(files)];
  writeFiles(theirs, {
    'list.txt': `zero\n${LIST}`,
    'deep/er/new.txt': 'new\n',
    'end.txt': 'a\nc\n',
    'é.txt': 'y',
  });
  rmSync(join(theirs, 'gone.sh'));
  renameSync(join(theirs, 'old.txt'), join(theirs, 'moved.txt'));
  git(theirs, 'add', '--all');
  const patch = git(theirs, 'diff', '--cached');
  rmSync(join(theirs, '.git'), { recursive: true });
  chmodSync(join(mine, 'gone.sh'), 0o755);
  const before = treeOf(mine);

  const workspace = open(mine);
  await apply(workspace, 'planPatch', { patch });
  expect(treeOf(mine)).toEqual(treeOf(theirs));
  await edit(workspace, 'undoEdit');
  expect(treeOf(mine)).toEqual(before);
});

test.each([
  ['It looks fine to me.', 'holds no unified diff'],
  [block('list.txt', 'two', '2'), 'stand 2 times, at 2, 4'],
  [block('list.txt', 'one', '1') + block('list.txt', 'five', '5'), 'the lines from "five" are not there'],
  [block('lst.txt', 'one', '1'), 'Did you mean list.txt?'],
  [block('list.txt', '', '1'), 'does not say where it goes'],
  ['list.txt\n<<<<<<< SEARCH\none\n=======\n1', 'needs one ======= and then'],
  [
    '--- a/list.txt\n+++ b/list.txt\n@@\n-one\n+1\n\n...\n\n@@ -5 +5 @@\n-four\n+4',
    'Line 9 is part of a change',
  ],
  ['--- a/list.txt\n+++ b/list.txt\n@@\n-one\n+1\ntwo\n-three\n+3', 'Line 6 is within a hunk'],
  [
    `${block('list.txt', 'one', '1')}Then fixed.txt and latin.txt:${block('', 'four', '4')}`,
    'needs its file',
  ],
  ['--- a/list.txt\n+++ /dev/null\n@@ -1 +0,0 @@\n-one', 'shows only a part of it'],
  [block('../outside.txt', '', 'x'), 'is outside the workspace'],
  [block('/tmp/pith-outside.txt', '', 'x'), 'is outside the workspace'],
  [block('.git/hooks/pre-commit', '', 'x'), 'is under .git'],
  [block('sub/.GIT./config', '', 'x'), 'is under .git'],
  [block('.env', '', 'x'), 'holds secrets'],
  [block('link/new.txt', '', 'x'), 'behind a symbolic link'],
  [block('ignored.txt', 'hidden', 'x'), 'not an indexed file'],
  [block('ignored.txt', '', 'x'), 'exists, and the edit would create it'],
  [block('fixed.txt', 'a', 'b'), 'is read-only'],
  [block('latin.txt', 'café au lait', 'кофе'), 'cannot hold all of the new text'],
])('refuses %j', async (patch, message) => {
  const root = makeRepository({
    'list.txt': LIST,
    '.gitignore': 'ignored.txt\n',
    'ignored.txt': 'hidden\n',
    'fixed.txt': 'a\n',
    'latin.txt': Buffer.from('café au lait\n', 'latin1'),
  });
  symlinkSync(makeFolder(), join(root, 'link'));
  chmodSync(join(root, 'fixed.txt'), 0o444);
  await expect(edit(open(root), 'planPatch', { patch })).rejects.toThrow(message);
});

test('a folder that becomes a link after the plan is not written through', async () => {
  const [root, outside] = [makeFolder({ 'a.txt': 'a\n' }), makeFolder()];
  mkdirSync(join(root, 'sub'));
  const workspace = open(root);
  const { id } = await edit(workspace, 'planPatch', { patch: block('sub/new.txt', '', 'x') });
  rmSync(join(root, 'sub'), { recursive: true });
  symlinkSync(outside, join(root, 'sub'));
  await expect(edit(workspace, 'applyEdit', { id })).rejects.toThrow('behind a symbolic link');
  expect(existsSync(join(outside, 'new.txt'))).toBe(false);
});

test('nothing is written in an untrusted workspace', async () => {
  const root = makeFolder({ 'list.txt': LIST });
  const { id } = await edit(open(root), 'planPatch', { patch: block('list.txt', 'one', '1') });
  await expect(edit(open(root, { trusted: false }), 'applyEdit', { id })).rejects.toThrow(
    'untrusted workspace',
  );
  expect(textAt(root, 'list.txt')).toBe(LIST);
});

test('a hunk goes on past an empty line, though prose follows it', async () => {
  const root = makeFolder({ 'a.txt': 'one\n\ntwo\n' });
  await apply(open(root), 'planPatch', {
    patch: '--- a/a.txt\n+++ b/a.txt\n@@\n-one\n+1\n\n-two\n+2\n\nThat fixes both.',
  });
  expect(textAt(root, 'a.txt')).toBe('1\n\n2\n');
});

test('a secret is not moved as its marker', async () => {
  const line = 'key = "[REDACTED GitHub token]"';
  const workspace = open(makeFolder({ 'a.py': `key = "${TOKEN}"\n` }));
  await expect(
    edit(workspace, 'planPatch', { patch: block('a.py', line, '') + block('b.py', '', line) }),
  ).rejects.toThrow('in place of a secret in b.py');
});

test.each([
  [
    'coloured by git',
    '\x1b[1m--- a/a.txt\x1b[m\n\x1b[1m+++ b/a.txt\x1b[m\n\x1b[36m@@ -1 +1 @@\x1b[m\n\x1b[31m-a\x1b[m\n\x1b[32m+\x1b[m\x1b[32mb\x1b[m\n',
  ],
  ['with CR for line ends', '--- a/a.txt\r+++ b/a.txt\r@@ -1 +1 @@\r-a\r+b\r'],
])('a diff %s is read', async (_, patch) => {
  const root = makeFolder({ 'a.txt': 'a\n' });
  await apply(open(root), 'planPatch', { patch });
  expect(textAt(root, 'a.txt')).toBe('b\n');
});
