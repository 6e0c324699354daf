import { execFileSync } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import { basename, join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readConfig } from '../../../src/engine/files/config/config';
import { gitAt } from '../../../src/engine/files/git/run-git';
import { checkRules } from '../../../src/engine/files/list/check-rules';
import { ownedBy } from '../../../src/engine/files/list/codeowners';
import { gitRulesOf } from '../../../src/engine/files/list/ignore-patterns';
import { IgnoreRules } from '../../../src/engine/files/list/ignore-rules';
import { readingsOf } from '../../../src/engine/files/list/rule-readings';
import { selectFiles } from '../../../src/engine/files/list/select-files';
import { decodeLines } from '../../../src/engine/files/read/appended-text';
import { platformOf } from '../../../src/engine/base/platform';
import { operations, runOperation } from '../../../src/operations';
import { type Files, makeFolder, makeRepository, writeFiles } from '../../support/folders';
import { open, promptFor } from '../../support/workspaces';

const [PAGE, OTHER, GEN, OWN] = ['app/[id]/page.ts', 'lib/src/gen/c.py', 'src/gen/a.py', 'src/own.js'];
const PATHS = [PAGE, OTHER, GEN, OWN];
const empty = (paths: string[]) => Object.fromEntries(paths.map((path) => [path, '']));
const wide = (text: string) => Buffer.from(text, 'utf16le');
const bytesOf = (...parts: (string | Buffer)[]) => Buffer.concat(parts.map((part) => Buffer.from(part)));

async function leftOut(rules: (root: string) => Files, exclude: (root: string) => string[] = () => []) {
  const root = makeFolder(empty(PATHS));
  writeFiles(root, rules(root));
  const { paths } = await selectFiles(root, { exclude: exclude(root) });
  return PATHS.filter((path) => !paths.includes(path));
}

describe.each([
  ['src\\gen\\', [GEN]],
  ['src\\gen\\*.py', [GEN]],
  ['src\\\\gen', [GEN]],
  ['./src/gen/', [GEN]],
  ['.\\src\\gen', [GEN]],
  ['src//./gen', [GEN]],
  ['ROOT/src/gen', [GEN]],
  ['ROOT/src/**/*.py', [GEN]],
  ['../NAME/src/gen', [GEN]],
  ['${workspaceFolder}/src/gen', [GEN]],
  ['"src/gen/" ', [GEN]],
  ['  src/gen/\u00a0', [GEN]],
  ['\u202asrc/gen', [GEN]],
  ['src/gen/ # made by a tool', [GEN]],
  ['src/**/*.{js,py}', [GEN, OWN]],
  ['app/\\[id\\]/', [PAGE]],
  ['./app/\\[id\\]/', [PAGE]],
  ['app/[id]/', [PAGE]],
  ['app\\[id]\\', [PAGE]],
  ['/elsewhere/src/gen', []],
])('%j', (written, expected) => {
  const rule = (root: string) => written.replace('ROOT', root).replace('NAME', basename(root));
  test('counts in .pithignore, in exclude and in the editor’s globs', async () => {
    expect(await leftOut((root) => ({ '.pithignore': rule(root) }))).toEqual(expected);
    const config = (root: string) => ({ 'pith.config.json': JSON.stringify({ exclude: [rule(root)] }) });
    expect(await leftOut(config)).toEqual(expected);
    expect(
      await leftOut(
        () => ({}),
        (root) => [rule(root)],
      ),
    ).toEqual(expected);
  });
});

test.each([
  [{ '.pithignore': './gen' }, []],
  [{ '.pithignore': '  # src/gen\n# src/own.js' }, []],
  [{ '.pithignore': '*.py\n!src\\gen\\a.py' }, [OTHER]],
  [{ '.pithignore': '*.py\n!src\\gen\\*.py' }, [OTHER]],
  [{ '.pithignore': '*.js\n!src\\*' }, [OWN]],
  [{ 'src/.pithignore': '.\\gen' }, [GEN]],
  [{ '.gitignore': 'src\\gen\\\n./src/gen\napp/[id]/\n*.{js,py}' }, []],
  [{ '.gitignore': bytesOf('*.js\n', wide('src/gen/\r\n')) }, [OWN]],
])('%j leaves out %j', async (rules, expected) => {
  expect(await leftOut(() => rules)).toEqual(expected);
});

test('a backslash that JSON took for an escape still divides folders', async () => {
  const root = makeFolder({
    'pith.config.json': '{ "exclude": ["src\\tools\\new"] }',
    'src/tools/new/a': '',
  });
  expect((await selectFiles(root, { exclude: [] })).paths).toEqual(['pith.config.json']);
});

test('a setting that is given twice is refused', async () => {
  const root = makeFolder({ 'pith.config.json': '{ "exclude": ["a"],\n  "exclude": ["b"] }' });
  await expect(readConfig(root)).rejects.toThrow(':2:3: "exclude" is set twice');
});

test('an absolute path counts through a link to the root', async () => {
  const link = join(makeFolder(), 'link');
  const rules = (root: string) => (symlinkSync(root, link), { '.pithignore': `${link}/src/gen` });
  expect(await leftOut(rules)).toEqual([GEN]);
});

test('a rule that starts as the root’s own path does keeps git’s meaning where that fits', async () => {
  const rules = (root: string) => ({ '.pithignore': `${root}/src`, [`${root.slice(1)}/src/a`]: '' });
  expect(await leftOut(rules)).toEqual([]);
});

test('an absolute path of Windows counts in any case', () => {
  expect(
    readingsOf('c:\\Code\\shop\\src\\gen\\', 'C:\\code\\Shop', platformOf('win32', {}, 'C:\\me')),
  ).toContain('/src/gen/');
});

test('a .pithignore above the root counts, unless it would hide all of it', async () => {
  const top = makeRepository({ '.pithignore': 'src/gen\nlib', ...empty(PATHS) });
  expect((await selectFiles(join(top, 'src'), { exclude: [] })).paths).toEqual(['own.js']);
  expect((await selectFiles(join(top, 'lib'), { exclude: [] })).paths).toEqual(['src/gen/c.py']);
});

test.each([
  ['UTF-16 after UTF-8', bytesOf('é\r\n', wide('a/\r\nb\r\n')), ['é', 'a/', 'b']],
  ['the same with its mark', bytesOf('x\n', wide('\ufeffa/\r\n')), ['x', 'a/']],
  ['the same after no line break', bytesOf('*.log', wide('a/\r\n')), ['*.log', 'a/']],
  ['the same with none at the end', bytesOf('x\n', wide('a/b')), ['x', 'a/b']],
  ['other scripts', bytesOf('x\n', wide('ключи/\r\n上一/\r\n数据*\r\n')), ['x', 'ключи/', '上一/', '数据*']],
  [
    'UTF-8 after UTF-16',
    bytesOf(wide('\ufeffa/\r\n'), 'bc\nd\n', wide('e\r\n'), 'f\n'),
    ['a/', 'bc', 'd', 'e', 'f'],
  ],
  ['UTF-8 after UTF-16 with no line break', bytesOf(wide('\ufeffa/'), 'b/c\n'), ['a/', 'b/c']],
  ['UTF-16 alone', wide('\ufeffa\r\n资料'), ['a', '资料']],
  ['UTF-16, high byte first', wide('\ufeffa\r\nb').swap16(), ['a', 'b']],
  ['a code page after UTF-8', bytesOf('clés\n', Buffer.from('données\r\n', 'latin1')), ['clés', 'données']],
])('reads %s', async (_, bytes, lines) => {
  expect((await decodeLines(bytes))?.split('\n').filter(Boolean)).toEqual(lines);
});

test('a .pithignore that is no text is refused', async () => {
  await expect(leftOut(() => ({ '.pithignore': Buffer.from([1, 0, 0, 0, 0, 0, 2, 3]) }))).rejects.toThrow(
    'is skipped: binary',
  );
});

test('any line of .gitignore means what it does to git', () => {
  const names = ['a', 'ab', 'b.c', '[a]', 'a b', '!-'];
  const paths = ['', 'b/', 'b/ba/', 'ba/b/c/'].flatMap((folder) => names.map((name) => folder + name));
  const piece = fc.constantFrom(
    ...[
      'a',
      'b',
      'b',
      'c',
      '.',
      '/',
      '/',
      '*',
      '*',
      '?',
      '/**/',
      '/**',
      ' ',
      '\\ ',
      '\\',
      '\\[',
      '[',
      ']',
      '{a,b}',
    ],
    ...[
      '[ab]',
      '[!a]',
      '[^b]',
      '[a-c]',
      '[c-a]',
      '[]a]',
      '[a-]',
      '[[:alpha:]]',
      '[[:punct:]]',
      '[[:no:]]',
      '\\!',
    ],
  );
  const line = fc
    .tuple(fc.constantFrom('', '', '*\n!*/\n!', '**/', '/'), fc.array(piece, { minLength: 1, maxLength: 4 }))
    .map(([start, pieces]) => start + pieces.join(''))
    // Some versions of git take the stars of `a**/b` for any folders, against its manual.
    .filter((it) => !/[^/*]\*\*/.test(it));
  const lines = fc.sample(line, { seed: 18, numRuns: 600 });
  // One run of git judges them all, each in a folder of its own.
  const root = makeRepository();
  writeFiles(root, Object.fromEntries(lines.map((text, at) => [`${at}/.gitignore`, text])));
  const all = lines.flatMap((_, at) => paths.map((path) => `${at}/${path}`));
  const input = all.join('\n');
  const gits = new Set(
    execFileSync('git', ['check-ignore', '--stdin'], { cwd: root, input, encoding: 'utf8' }).split('\n'),
  );
  const rules = new IgnoreRules(new Map(lines.map((text, at) => [`${at}/`, gitRulesOf(text)])));
  const differing = all.filter((path) => rules.ignores(path) !== gits.has(path));
  expect(differing.map((path) => [lines[parseInt(path)], path])).toEqual([]);
  expect(gits.size).toBeGreaterThan(2000);
});

test('a rule of many stars comes to an answer, wherever it is written', async () => {
  const glob = `${'*a'.repeat(20)}*[b]`;
  const [kept, listed] = ['c', 'b'].map((end) => 'a'.repeat(100) + end);
  const config = JSON.stringify({ exclude: [glob], roles: { test: [glob] } });
  for (const rules of [{ '.gitignore': glob }, { '.pithignore': glob }, { 'pith.config.json': config }]) {
    const { paths } = await selectFiles(makeFolder({ ...rules, ...empty([kept, listed]) }), { exclude: [] });
    expect(paths.sort()).toEqual([...Object.keys(rules), kept].sort());
  }
  const isOwned = await ownedBy(makeFolder({ CODEOWNERS: `${'*a'.repeat(20)}*b @us` }), '@us');
  expect([kept, listed].filter(isOwned)).toEqual([listed]);
});

test('a git that is caught in a rule of many stars is ended, and the set is still git’s', async () => {
  const [kept, listed] = ['c', 'b'].map((end) => `src/${'a'.repeat(100)}${end}`);
  const root = makeRepository({ 'src/out/tracked.log': '' });
  writeFiles(root, {
    'src/.gitignore': `out/\n${'*a'.repeat(20)}*b`,
    ...empty([kept, listed, 'src/out/new.log']),
  });
  const { paths } = await selectFiles(root, { git: gitAt(), exclude: [] });
  expect(paths.sort()).toEqual(['src/.gitignore', kept, 'src/out/tracked.log']);
});

test.each([
  [{ '.gitignore': '*a'.repeat(12) }, 'git may never finish'],
  [{ '.gitignore': '*.log\nsrc\\gen\\' }, '.gitignore:2 cannot match: a backslash does not divide folders'],
  [{ '.gitignore': './src/gen' }, 'git takes no "."'],
  [{ '.gitignore': 'C:/shop/src' }, 'git takes no absolute path'],
  [{ '.gitignore': 'src/[gen' }, 'is not closed'],
  [{ '.gitignore': '*.{js,py}' }, 'git reads spaces, quotes, braces'],
  [{ '.gitignore': 'app/[id]/' }, 'brackets as a set'],
  [{ 'src/.gitignore': bytesOf('x\n', wide('gen\r\n')) }, '.gitignore:2 cannot match: it is in UTF-16'],
  [{ 'pith.config.json': '{ "exclude": ["*.py"] }' }, 'Write "**/*.py" for every folder.'],
  [{ 'pith.config.json': '{ "roles": { "test": ["Src/Gen"] } }' }, 'it differs in case'],
  [{ '.pithignore.txt': 'src' }, '.pithignore.txt is not read. Name it .pithignore.'],
])('the check names what is void in %j', async (rules, message) => {
  expect(await checkRules(makeFolder(rules), [...PATHS, ...Object.keys(rules)], [])).toEqual([
    expect.stringContaining(message),
  ]);
});

test('the check passes sound rules, also those that fit nothing yet', async () => {
  const rules = {
    '.gitignore': '# a\\b\n*.py[cod]\n\\#*\\#\n/dist/\n~$*\n.*.sw?\n!.keep\napp/\\[id\\]/\n',
    '.pithignore': 'src\\gen\nlater/',
    'pith.config.json': '{ "exclude": ["later/**"] }',
  };
  expect(await checkRules(makeFolder(rules), PATHS, [])).toEqual([]);
});

test('a rule of Pith’s own that cannot match is a warning of each prompt, and doctor names it once', async () => {
  const workspace = open(
    makeFolder({
      'a.py': 'def settle(): pass\n',
      '.gitignore': './out',
      '.pithignore': 'D:\\other\\gen',
      'pith.config.json': '{ "exclude": ["!a.py"] }',
    }),
  );
  const own = ['"D:\\other\\gen" in', '"!a.py" in "exclude"'].map((text) => expect.stringContaining(text));
  expect((await promptFor(workspace, 'Fix settle')).warnings).toEqual(own);
  const { findings } = await runOperation(operations.doctor, workspace, {});
  const named = findings.filter(({ message }) => message.includes('cannot match'));
  expect(named.map(({ message }) => message)).toEqual([...own, expect.stringContaining('"./out" in')]);
  expect(named[2]).toMatchObject({ check: 'config', level: 'warning', fix: 'Leave that out.' });
});
