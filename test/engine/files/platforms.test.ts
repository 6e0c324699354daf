import { renameSync } from 'node:fs';
import { readFile, rename } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import * as nodePath from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { platformOf, thisPlatform } from '../../../src/engine/base/platform';
import { writeWhole } from '../../../src/engine/base/write-whole';
import { editOf } from '../../../src/engine/edits/stored-edit';
import { transact } from '../../../src/engine/edits/transaction';
import { writablePath } from '../../../src/engine/edits/writable-path';
import { findGit } from '../../../src/engine/files/git/find-git';
import { pathWithin, projectFolderOf, resolveRoots } from '../../../src/engine/files/roots';
import { mayMissEvents } from '../../../src/engine/files/watch/mounts';
import { writeCacheFile } from '../../../src/engine/index/cache/cache-file';
import { findTarget } from '../../../src/engine/index/targets';
import { makeFolder, makeRepository, writeFiles } from '../../support/folders';
import { indexedPaths, open, pathsFound, promptFor } from '../../support/workspaces';

vi.mock('../../../src/engine/base/platform', { spy: true });
vi.mock('../../../src/engine/files/watch/mounts', { spy: true });
vi.mock('node:fs/promises', async (load) => {
  const real = await load<typeof import('node:fs/promises')>();
  return { ...real, rename: vi.fn(real.rename) };
});
vi.mock('node:fs', async (load) => {
  const real = await load<typeof import('node:fs')>();
  // No watch in this file ever reports, as on a network mount.
  return { ...real, renameSync: vi.fn(real.renameSync), watch: () => ({ on() {}, close() {} }) };
});

const windows = (env = {}) => platformOf('win32', env, 'C:\\Users\\ada');
const mac = (env = {}) => platformOf('darwin', env, '/Users/ada');
const linux = (env = {}) => platformOf('linux', env, '/home/ada');

/** That system's rules, on this machine's disk. */
function pretend(name: NodeJS.Platform, home = makeFolder()): void {
  vi.mocked(thisPlatform).mockReturnValue({ ...platformOf(name, process.env, home), path: nodePath });
  onTestFinished(() => void vi.mocked(thisPlatform).mockReset());
}

describe('finding git', () => {
  const machine = (programs: string[], hasAppleTools = true) => ({
    isProgram: (path: string) => programs.includes(path),
    hasAppleTools: async () => hasAppleTools,
  });
  const ON_PATH = 'C:\\Program Files\\Git\\cmd\\git.exe';
  const PORTABLE = 'D:\\Portable\\git.exe';
  const worker = windows({ Path: 'C:\\Windows;"C:\\Program Files\\Git\\cmd"' });

  test.each([
    [[], ON_PATH],
    [['E:\\gone\\git.exe', PORTABLE], PORTABLE],
    [['D:/Portable/git'], 'D:/Portable/git.exe'],
    [['D:\\Portable\\git.CMD'], PORTABLE],
    [['D:\\Shims\\git.cmd'], ON_PATH],
    [['tools\\git.exe'], ON_PATH],
  ])('in a Windows worker, with git.path %j, gives %s', async (preferred, found) => {
    const programs = [ON_PATH, PORTABLE, 'D:/Portable/git.exe', 'D:\\Shims\\git.cmd', 'tools\\git.exe'];
    expect(await findGit(preferred, worker, machine(programs))).toBe(found);
  });

  test('looks where the Windows installer puts it', async () => {
    const own = 'C:\\Users\\ada\\AppData\\Local\\Programs\\Git\\cmd\\git.exe';
    const platform = windows({
      PROGRAMFILES: 'C:\\Program Files',
      LOCALAPPDATA: 'C:\\Users\\ada\\AppData\\Local',
    });
    expect(await findGit([], platform, machine([ON_PATH, own]))).toBe(ON_PATH);
    expect(await findGit([], platform, machine([own]))).toBe(own);
  });

  test('passes over the stub of a Mac without developer tools', async () => {
    const [platform, stub, brewed] = [
      mac({ PATH: '/usr/bin:/bin' }),
      '/usr/bin/git',
      '/opt/homebrew/bin/git',
    ];
    expect(await findGit([], platform, machine([stub, brewed]))).toBe(stub);
    expect(await findGit([], platform, machine([stub, brewed], false))).toBe(brewed);
    expect(await findGit([stub], platform, machine([stub], false))).toBeUndefined();
    expect(await findGit([], linux({ PATH: '/usr/bin' }), machine([stub], false))).toBe(stub);
  });

  test('never takes one from the current folder', async () => {
    expect(
      await findGit(['./git'], linux({ PATH: ':.:bin' }), machine(['git', './git', 'bin/git'])),
    ).toBeUndefined();
  });

  test('passes over a folder named git', async () => {
    const folder = join(makeFolder({ 'git/a': '', 'git.exe/a': '' }), 'git');
    expect(dirname(await findGit([folder], thisPlatform()))).not.toBe(dirname(folder));
  });
});

describe('spellings of a path', () => {
  test.each([
    [windows(), 'C:\\Code\\shop', 'c:\\code\\Shop\\src\\Cart.ts', 'src/Cart.ts'],
    [windows(), 'C:/Code/shop', 'c:\\Code\\shop\\', ''],
    [windows(), 'C:\\', 'c:\\a.ts', 'a.ts'],
    [windows(), 'C:\\shop', '\\\\?\\C:\\shop\\a.ts', 'a.ts'],
    [windows(), 'C:\\shop', 'D:\\shop\\a.ts', undefined],
    [windows(), 'C:\\shop', 'C:\\shop\\..\\a.ts', undefined],
    [windows(), '\\\\nas\\code\\', '//NAS/code/a.ts', 'a.ts'],
    [windows(), '\\\\nas\\code\\shop', '\\\\?\\UNC\\nas\\code\\shop\\a.ts', 'a.ts'],
    [windows(), '\\\\nas\\code\\shop', '\\\\nas\\other\\shop\\a.ts', undefined],
    [mac(), '/Users/ada/Caf\u00e9', '/users/ada/cafe\u0301/A.ts', 'A.ts'],
    [mac(), '/Users/ada/shop', '/Users/ada/shop2/a.ts', undefined],
    [linux(), '/code/shop', '/code/Shop/a.ts', undefined],
    [linux(), '/code/shop', '/code', undefined],
    [linux(), '/', '/..a/b.ts', '..a/b.ts'],
  ])('within a folder, case %#', (platform, folder, path, way) => {
    expect(pathWithin(folder, path, platform)).toBe(way);
  });

  test.each([
    ['darwin', 'SRC/cart.md', ['src/Cart.md']],
    ['win32', 'Src\\cart.md:1', ['src/Cart.md']],
    ['win32', 'SRC', ['src/Cart.md']],
    ['linux', 'src/cart.md', []],
    ['linux', 'cafe\u0301/menu.md', ['caf\u00e9/menu.md']],
    ['linux', 'cafe\u0301', ['caf\u00e9/menu.md']],
  ] as const)('on %s, %s names %j', async (name, typed, paths) => {
    pretend(name);
    const workspace = open(makeFolder({ 'src/Cart.md': '# Cart\n', 'caf\u00e9/menu.md': '# Menu\n' }));
    const { files } = await workspace.query((corpus) => findTarget(corpus, workspace.roots, typed));
    expect(files.map(({ path }) => path)).toEqual(paths);
  });

  test('an editor’s text counts however the editor spells its file', async () => {
    pretend('darwin');
    const root = makeRepository({ 'Caf\u00e9.md': '# Walrus\n' });
    const workspace = open(root);
    workspace.setUnsavedText(join(root.toUpperCase(), 'cafe\u0301.md'), '# Beluga\n');
    expect(await pathsFound(workspace, 'beluga')).toEqual(['Caf\u00e9.md']);
    expect((await promptFor(workspace, 'beluga', { diff: true })).prompt).toContain('-# Walrus\n+# Beluga');
  });

  test('a home folder under git is no project, in any case', () => {
    const home = makeRepository({ 'notes/a.md': '' });
    pretend('win32', home.toUpperCase());
    expect(projectFolderOf(join(home, 'notes'))).toBe(join(home, 'notes'));
  });

  test.each([
    ['darwin', ['.gitignore']],
    ['linux', ['.gitignore', 'a.LOG']],
  ] as const)('ignore rules on %s leave %j', async (name, paths) => {
    pretend(name);
    expect(await indexedPaths(open(makeFolder({ '.gitignore': '*.log', 'a.LOG': '' })))).toEqual(paths);
  });

  test('no edit writes a name that Windows takes for something else', () => {
    pretend('win32');
    const roots = resolveRoots([makeFolder()]);
    for (const path of ['nul', 'src/Aux.ts', 'id.pem.', 'id.pem::$DATA', 'src /a.ts', 'what?.md'])
      expect(() => writablePath(roots, path), path).toThrow('is not a name that Windows allows');
    expect(writablePath(roots, 'console.ts')).toBe(join(roots[0].folder, 'console.ts'));
  });
});

describe('a file that a scanner holds', () => {
  function hold(step: typeof rename | typeof renameSync, ...codes: string[]): void {
    for (const code of codes)
      vi.mocked(step).mockImplementationOnce(() => {
        throw Object.assign(new Error(code), { code });
      });
    onTestFinished(() => void vi.mocked(step).mockReset());
  }

  test.each([
    ['a record', (path: string) => writeWhole(path, 'new')],
    ['the cache', (path: string) => writeCacheFile(path, Buffer.from('new'))],
  ])('is waited for, to write %s', async (_, write) => {
    pretend('win32');
    const path = join(makeFolder({ a: 'old' }), 'a');
    hold(rename, 'EPERM', 'EBUSY', 'EACCES');
    await write(path);
    expect(await readFile(path, 'utf8')).toBe('new');
  });

  test('is waited for, to write and to commit an edit', async () => {
    pretend('win32');
    const root = makeFolder({ 'a.txt': 'old' });
    const edit = editOf([{ path: 'a.txt', before: Buffer.from('old'), after: Buffer.from('new') }]);
    const real = (await vi.importActual<typeof import('node:fs')>('node:fs')).renameSync;
    hold(renameSync, 'EPERM', 'EACCES');
    vi.mocked(renameSync).mockImplementationOnce(real);
    hold(renameSync, 'EBUSY');
    await transact(resolveRoots([root]), edit, edit.id);
    expect(await readFile(join(root, 'a.txt'), 'utf8')).toBe('new');
    const moved = vi.mocked(renameSync).mock.calls.map(([, to]) => basename(to));
    expect(moved).toEqual(['a.txt', 'a.txt', 'a.txt', `${edit.id}.json`, `${edit.id}.json`]);
  });

  test.each([
    ['linux', ['EACCES'], 'permission is denied'],
    ['win32', ['ENOSPC'], 'the disk is full'],
    ['win32', Array(10).fill('EPERM'), 'permission is denied'],
  ] as const)('on %s, is given up after %j', async (name, codes, cause) => {
    pretend(name);
    const path = join(makeFolder({ a: 'old' }), 'a');
    hold(rename, ...codes);
    await expect(writeWhole(path, 'new')).rejects.toThrow(cause);
    expect(await readFile(path, 'utf8')).toBe('old');
  });
});

describe('a network mount', () => {
  test.each([
    [windows(), '\\\\nas\\code\\shop', 0, true],
    [windows(), '\\\\wsl.localhost\\Ubuntu\\home', 0, true],
    [windows(), 'C:\\shop', 0, false],
    [linux(), '/mnt/nfs', 0x6969, true],
    [linux(), '/mnt/c', 0x01021997, true],
    [linux(), '/home/ada', 0xef53, false],
    [mac(), '/Volumes/code', 30, true],
    [mac(), '/Users/ada', 26, false],
  ])('is told from a local disk, case %#', (platform, folder, type, isShared) => {
    expect(mayMissEvents(folder, platform, (path) => (path === '/' ? 26 : type))).toBe(isShared);
  });

  test.each([
    [true, ['a.md', 'b.md']],
    [false, ['a.md']],
  ])('is looked through at each query (%s)', async (isShared, paths) => {
    vi.mocked(mayMissEvents).mockReturnValue(isShared);
    onTestFinished(() => void vi.mocked(mayMissEvents).mockReset());
    const root = makeFolder({ 'a.md': '' });
    const workspace = open(root, { watch: true });
    // The second look follows the setting of the watches.
    for (let look = 0; look < 2; look++) await indexedPaths(workspace);
    writeFiles(root, { 'b.md': '' });
    expect(await indexedPaths(workspace)).toEqual(paths);
  });
});
