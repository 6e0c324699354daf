import { execFileSync } from 'node:child_process';
import { generateKeyPairSync } from 'node:crypto';
import { readFileSync, rmSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { promptInEditor } from '../../../src/operations/editor';
import { commitAll, git, makeFolder, makeRepository, makeShop, writeFiles } from '../../support/folders';
import { ledger, LEDGERS } from '../../support/ledgers';
import { referenceTokens } from '../../support/reference-tokens';
import { open, promptFor } from '../../support/workspaces';

const blockOf = (prompt: string, title: string) =>
  new RegExp(`^## ${title}.*\\n\\n\`+\\w+\\n([^]*?)^\`+\\n`, 'm').exec(prompt)?.[1];
const diffIn = async (root, more = {}, options = {}) =>
  blockOf(
    (await promptFor(open(root, options), 'Review', { diff: true, ...more })).prompt,
    '(?:Uncommitted c|C)hanges',
  );

describe('the diff', () => {
  test('is a patch that git applies: staged, unstaged and new files alike', async () => {
    const root = makeRepository({ 'a.py': ledger('a'), 'b.py': 'one\n', 'same.py': 'same\n' });
    const after = {
      'a.py': ledger('a').replace('* 3 ', '* 33 ').replace('* 20 ', '* 200 '),
      'b.py': 'zero\none\n',
      'new.py': ledger('new'),
    };
    writeFiles(root, after);
    git(root, 'add', 'b.py');
    utimesSync(join(root, 'same.py'), 1, 1);
    const input = await diffIn(root, { budget: 20_000 });
    expect(input).not.toContain('same.py');

    const clone = makeFolder();
    git(clone, 'clone', root, '.');
    execFileSync('git', ['apply', '--exclude=new.py'], { cwd: clone, input });
    for (const path of ['a.py', 'b.py']) expect(readFileSync(join(clone, path), 'utf8')).toBe(after[path]);
    expect(
      input
        .slice(input.indexOf('+++ b/new.py'))
        .match(/^\+(?!\+\+).*\n/gm)
        .map((line) => line.slice(1))
        .join(''),
    ).toBe(after['new.py']);
  });

  test('names what was deleted or renamed, and takes an editor’s unsaved text', async () => {
    const root = makeRepository({ 'gone.py': 'gone\n', 'old.py': ledger('a'), 'open.py': 'saved\n' });
    rmSync(join(root, 'gone.py'));
    git(root, 'mv', 'old.py', 'moved.py');
    const workspace = open(root);
    workspace.setUnsavedText(join(root, 'open.py'), 'typed\n');
    const diff = blockOf((await promptFor(workspace, 'Look', { diff: true })).prompt, 'Uncommitted');
    expect(diff).toBe(
      '--- a/gone.py\n+++ /dev/null\n--- a/old.py\n+++ b/moved.py\n--- a/open.py\n+++ b/open.py\n@@ -1,1 +1,1 @@\n-saved\n+typed\n',
    );
  });

  test('against a branch holds the work since it was left, and none of that branch’s own', async () => {
    const root = makeRepository({ 'app/a.py': 'one\n' });
    git(root, 'branch', 'work');
    writeFiles(root, { 'app/theirs.py': 'theirs\n' });
    commitAll(root);
    git(root, 'checkout', '-q', 'work');
    writeFiles(root, { 'app/a.py': 'two\n', 'outside.py': 'outside\n' });
    commitAll(root);
    expect(await diffIn(join(root, 'app'), { since: 'main' })).toBe(
      '--- a/a.py\n+++ b/a.py\n@@ -1,1 +1,1 @@\n-one\n+two\n',
    );
    await expect(diffIn(root, { since: 'mian' })).rejects.toThrow('Did you mean main?');
    await expect(diffIn(root, { since: '--output=x' })).rejects.toThrow('There is no branch');
  });

  test('shows no secret, old or new, and no file that is left out', async () => {
    const pem = () =>
      generateKeyPairSync('rsa', { modulusLength: 1024 }).privateKey.export({ type: 'pkcs8', format: 'pem' });
    const [key, otherRow] = [pem(), pem().split('\n')[7]];
    const token = ['ghp', 'u7Kq2Zr9Xw4Lm1Tb8Nc5Vd3Hs6Jf0Gy2PaQe'].join('_');
    const hidden = (text: string) => ({ '.env': text, 'hidden.py': text, 'unticked.py': text });
    const root = makeRepository({
      'a.py': `token = "${token}"\n`,
      'k.py': key,
      '.pithignore': 'hidden.py',
      ...hidden('walrus\n'),
    });
    writeFiles(root, {
      'a.py': 'token = read()\n',
      'k.py': key.replace(key.split('\n')[7], `${otherRow}\n${otherRow}`),
      ...hidden('beluga\n'),
    });

    const { prompt, redactions } = await promptFor(open(root), 'Review', {
      diff: true,
      exclude: ['unticked.py'],
    });
    expect(prompt).toContain('-token = "[REDACTED GitHub token]"');
    for (const text of [token, otherRow, key.split('\n')[8], 'walrus', 'beluga'])
      expect(prompt).not.toContain(text);
    expect(redactions).toContainEqual({ path: 'a.py', line: 1, kind: 'GitHub token' });
  });

  test('shows nothing of a moved or deleted file that was left out, nor excluded lines', async () => {
    const files = {
      'private/pay.py': `walrus = 1\n${ledger('a')}`,
      'private/gone.py': 'a\n',
      'gone.py': 'b\n',
      'rows.py': 'one\n',
    };
    const root = makeRepository({ ...files, '.pithignore': 'private/' });
    git(root, 'mv', 'private/pay.py', 'pay.py');
    git(root, 'rm', '-q', 'private/gone.py', 'gone.py');
    writeFiles(root, { 'pay.py': ledger('a'), 'rows.py': 'beluga\n' });
    const diff = await diffIn(root, { exclude: ['gone.py', 'rows.py:1'] });
    expect(diff).toMatch(/^--- \/dev\/null\n\+\+\+ b\/pay\.py/);
    expect(diff).not.toMatch(/walrus|beluga|gone|private/);
  });

  test('covers a submodule, which need not have the branch', async () => {
    const root = makeRepository({ 'a.py': 'a\n' });
    git(root, 'submodule', 'add', makeRepository({ 'l.py': 'one\n' }), 'lib');
    commitAll(root);
    git(root, 'branch', 'trunk');
    writeFiles(root, { 'lib/l.py': 'two\n' });
    expect(await diffIn(root, { since: 'trunk' })).toBe(
      '--- a/lib/l.py\n+++ b/lib/l.py\n@@ -1,1 +1,1 @@\n-one\n+two\n',
    );
  });

  test('of a long rewrite has old and new lines in its first piece', async () => {
    const rows = (word: string) => Array.from({ length: 150 }, (_, n) => `${word} = ${n}\n`).join('');
    const root = makeRepository({ 'a.py': rows('old') });
    writeFiles(root, { 'a.py': rows('new') });
    expect(await diffIn(root, { budget: 1200 })).toContain('@@ -1,40 +1,40 @@');
  });

  test('is cut to half of the budget, and says so', async () => {
    const root = makeRepository({});
    writeFiles(root, LEDGERS);
    const result = await promptFor(open(root), 'Review', { diff: true, budget: 4000 });
    expect(result.extras).toEqual([{ kind: 'diff', tokens: result.tokens.extras, isCut: true }]);
    expect(result.tokens.extras).toBeGreaterThan(1000);
    expect(result.tokens.extras).toBeLessThanOrEqual(2000);
    expect(result.prompt).toMatch(/## Uncommitted changes \(\d+ of \d+ parts\)/);
    expect(result.suggestions.map(({ kind }) => kind)).toContain('raise-budget');
  });

  test('works before the first commit, and says why it cannot without git', async () => {
    const root = makeFolder({ 'a.py': 'one\n' });
    await expect(diffIn(root)).rejects.toThrow('not in a git repository');
    git(root, 'init', '-q');
    expect(await diffIn(root)).toBe('--- /dev/null\n+++ b/a.py\n@@ -0,0 +1,1 @@\n+one\n');
    await expect(diffIn(root, {}, { git: false })).rejects.toThrow('Restricted Mode');
  });
});

test('the problems are those of the chosen files, errors first', async () => {
  const root = makeShop(LEDGERS);
  const problems = [
    { path: join(root, 'web/src/cart/coupons.ts'), line: 3, severity: 'warning', message: 'Unused\n  field' },
    { path: join(root, 'web/src/cart/coupons.ts'), line: 11, severity: 'error', message: 'No getDate' },
    { path: join(root, 'api/books/tips.py'), line: 1, severity: 'error', message: 'Elsewhere' },
  ];
  const { prompt, tokens } = await promptInEditor(
    open(root),
    { task: 'isExpired' },
    { edited: [], problems },
  );
  expect(blockOf(prompt, 'Problems')).toBe(
    'web/src/cart/coupons.ts:11: error: No getDate\nweb/src/cart/coupons.ts:3: warning: Unused field\n',
  );
  expect(tokens.prompt).toBe(referenceTokens(prompt));
});

test('the tree opens the folders around the chosen files first', async () => {
  const many = Object.fromEntries(Array.from({ length: 200 }, (_, n) => [`assets/picture${n}.txt`, 'x']));
  const root = makeFolder({ ...many, 'src/deep/walrus.py': 'def walrus(): pass\n', '.env': '' });
  const { prompt } = await promptFor(open(root), 'walrus', { tree: true, budget: 1000 });
  expect(blockOf(prompt, 'Folder tree')).toBe('assets/ (200 files)\nsrc/\n  deep/\n    walrus.py\n');
});
