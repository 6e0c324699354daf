import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, onTestFinished, test } from 'vitest';
import { gitAt } from '../../../src/engine/files/git/run-git';
import { selectFiles } from '../../../src/engine/files/list/select-files';
import { commitAll, git, makeFolder, makeRepository, writeFiles } from '../../support/folders';

const empty = (...paths: string[]) => Object.fromEntries(paths.map((path) => [path, '']));

function gitsFiles(folder: string): string[] {
  return git(folder, 'ls-files', '-z', '--cached', '--others', '--exclude-standard')
    .split('\0')
    .slice(0, -1)
    .sort();
}

function writeUserFile(path: string, text: string): void {
  writeFiles(process.env.XDG_CONFIG_HOME, { [path]: text });
  onTestFinished(() => rmSync(join(process.env.XDG_CONFIG_HOME, path)));
}

describe.each([
  ['running git', true],
  ['without running git', false],
])('%s', (_, mayRunGit) => {
  const select = (folder: string) =>
    selectFiles(folder, { git: mayRunGit ? gitAt() : undefined, exclude: [] });
  const selected = async (folder: string) => (await select(folder)).paths.sort();

  test('any nest of ignore files gives git’s set, and every other file has a reason', async () => {
    const paths = ['', 'a/', 'a/b/', 'a/b/c/', 'b/', '[id]/', '[id]/b/'].flatMap((folder) =>
      ['x.js', 'y.log', 'é z.js'].map((name) => folder + name),
    );
    const pattern = fc.constantFrom(
      ...['*', '*/', '*.log', 'x.js', '/x.js', 'b', 'b/', '/b', 'a/b', 'b/*', 'a/**', '**/c', 'a/**/x.js'],
      ...['[xy].*', '?.js', '\\[id\\]/', 'é z.js  ', '# x.js'],
    );
    const line = fc.tuple(fc.constantFrom('', '!'), pattern).map((parts) => parts.join(''));
    const rules = fc.array(line, { maxLength: 3 }).map((lines) => lines.join('\r\n'));
    const places = ['.git/info/exclude', '.gitignore', 'a/.gitignore', 'a/b/.gitignore', '[id]/.gitignore'];
    const root = makeRepository();
    writeFiles(root, empty(...paths));

    const property = fc.asyncProperty(fc.tuple(...places.map(() => rules)), async (texts) => {
      writeFiles(root, Object.fromEntries(places.map((place, index) => [place, texts[index]])));
      const { paths: listed, skipped } = await select(root);
      expect(listed.sort()).toEqual(gitsFiles(root));
      const isSkipped = (path) => skipped.some((skip) => path.startsWith(skip.path));
      expect(paths.filter((path) => listed.includes(path) === isSkipped(path))).toEqual([]);
    });
    await fc.assert(property, { seed: 4, numRuns: mayRunGit ? 30 : 150 });
  });

  test('a nearer ignore file takes back a folder', async () => {
    const root = makeRepository();
    writeFiles(root, {
      '.gitignore': 'out/\n*.log',
      'a/.gitignore': '!out/',
      ...empty('a/out/x.js', 'a/out/y.log'),
    });
    expect(await selected(root)).toEqual(['.gitignore', 'a/.gitignore', 'a/out/x.js']);
  });

  test('a root inside a repository obeys the ignore files above it', async () => {
    const top = makeRepository({ '.gitignore': '*.log\n/apps/web/out', 'apps/.gitignore': '!keep.log' });
    const root = join(top, 'apps/web');
    writeFiles(root, empty('a.js', 'a.log', 'keep.log', 'out/b.js'));
    expect(await selected(root)).toEqual(['a.js', 'keep.log']);
  });

  test('a root that is itself ignored is still indexed', async () => {
    const top = makeRepository({ '.gitignore': 'scratch/' });
    writeFiles(top, { 'scratch/try/.gitignore': '*.log', ...empty('scratch/try/a.js', 'scratch/try/a.log') });
    expect(await selected(join(top, 'scratch/try'))).toEqual(['.gitignore', 'a.js']);
  });

  test('the global excludes file counts, in its usual place or the configured one', async () => {
    const root = makeRepository();
    writeFiles(root, empty('a.js', 'a.swp', 'a.bak'));
    writeUserFile('git/ignore', '*.swp');
    expect(await selected(root)).toEqual(['a.bak', 'a.js']);

    const excludes = join(makeFolder({ 'my excludes': '*.bak' }), 'my excludes').replaceAll('\\', '/');
    writeUserFile('gitconfig', `[core]\n\texcludesFile = "${excludes}" # mine\n`);
    expect(await selected(root)).toEqual(['a.js', 'a.swp']);
  });

  test('submodules and nested repositories follow their own rules alone', async () => {
    const root = makeRepository({ '.gitignore': '*.log' });
    git(root, 'submodule', 'add', makeRepository({ '.gitignore': '*.tmp', 'a.js': '' }), 'lib');
    writeFiles(root, {
      '.git/modules/lib/info/exclude': '*.bak',
      ...empty('lib/a.log', 'lib/a.tmp', 'lib/a.bak'),
    });
    git(root, 'init', 'tool');
    writeFiles(root, empty('tool/b.log'));
    expect(await selected(root)).toEqual([
      ...['.gitignore', '.gitmodules'],
      ...gitsFiles(join(root, 'lib')).map((path) => `lib/${path}`),
      'tool/b.log',
    ]);
  });

  test('a submodule with a broken .git is listed, once', async () => {
    const root = makeRepository();
    git(root, 'submodule', 'add', makeRepository(empty('a.js')), 'lib');
    rmSync(join(root, 'lib/.git'));
    mkdirSync(join(root, 'lib/.git'));
    expect(await selected(root)).toEqual(['.gitmodules', 'lib/a.js']);
  });

  test('a worktree obeys the exclude file of its repository', async () => {
    const main = makeRepository(empty('a.js'));
    const root = join(makeFolder(), 'tree');
    git(main, 'worktree', 'add', root);
    writeFiles(main, { '.git/info/exclude': '*.log' });
    writeFiles(root, empty('a.log', 'b.js'));
    expect(await selected(root)).toEqual(['a.js', 'b.js']);
  });

  test('a folder with no git leaves out its dependencies, with the reason', async () => {
    const root = makeFolder(
      empty(
        'a.js',
        'vendor/own.js',
        'web/node_modules/b.js',
        'env/pyvenv.cfg',
        'go/vendor/modules.txt',
        '.hg/c',
      ),
    );
    const { paths, skipped } = await select(root);
    expect(paths.sort()).toEqual(['a.js', 'vendor/own.js']);
    expect(skipped.map(({ path, reason }) => `${path} ${reason}`).sort()).toEqual(
      ['env/', 'go/vendor/', 'web/node_modules/'].map((path) => `${path} dependency folder`),
    );
  });

  test.runIf(process.platform === 'linux')(
    'a name that is not UTF-8 is skipped with its reason',
    async () => {
      const root = makeRepository(empty('\ufffd.js'));
      writeFileSync(Buffer.concat([Buffer.from(root), Buffer.from('/café.js', 'latin1')]), '');
      expect(await select(root)).toMatchObject({
        paths: ['\ufffd.js'],
        skipped: [{ path: 'caf\ufffd.js', reason: 'its name is not UTF-8' }],
      });
    },
  );
});

describe('only git knows', () => {
  const selected = async (folder: string) =>
    (await selectFiles(folder, { git: gitAt(), exclude: [] })).paths.sort();

  test('of tracked files that match an ignore rule, also in a repository under a plain folder', async () => {
    const parent = makeFolder(empty('app/out/kept.js'));
    const root = join(parent, 'app');
    git(root, 'init');
    commitAll(root);
    writeFiles(root, { '.gitignore': 'out/', 'out/built.js': '' });
    expect(await selected(root)).toEqual(['.gitignore', 'out/kept.js']);
    expect(await selected(parent)).toEqual(['app/.gitignore', 'app/out/kept.js']);
  });

  test('of a file in conflict, which is listed once', async () => {
    const root = makeRepository({ 'a.js': 'base' });
    git(root, 'branch', 'other');
    for (const branch of ['other', 'main']) {
      git(root, 'switch', branch);
      writeFiles(root, { 'a.js': branch });
      commitAll(root);
    }
    expect(() => git(root, 'merge', 'other')).toThrow();
    expect(await selected(root)).toEqual(['a.js']);
  });
});
