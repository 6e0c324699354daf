import { execFileSync } from 'node:child_process';
import { existsSync, rmSync, symlinkSync } from 'node:fs';
import path, { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeEach, expect, test } from 'vitest';
import { type Platform, platformOf } from '../../../src/engine/base/platform';
import { commandLineServer, setupStatus, warningAbout } from '../../../src/operations/setup';
import { clientById, listClients } from '../../../src/operations/setup/clients';
import { lastingPath } from '../../../src/operations/setup/lasting-path';
import { launcherOf, renewLauncher, writeLauncher } from '../../../src/operations/setup/launcher';
import { CLI, runProgram } from '../../support/cli';
import { makeFolder } from '../../support/folders';
import { read, SERVER, setUp, useScratchHome } from './support';

beforeEach(() => void useScratchHome());

const COMMIT = '0123456789'.repeat(4);
const LINUX = platformOf('linux', {}, '/home/ann');
const posixTest = test.skipIf(process.platform === 'win32');

/** The rules of Windows on the folders of this machine. */
const windowsAt = (home: string): Platform => ({ ...platformOf('win32', {}, home), path });

test("knows each client's place on Windows, whatever the case of a variable", () => {
  const env = { AppData: '\\\\files\\ann\\Roaming', Gemini_Cli_Home: 'E:\\g' };
  const clients = listClients('D:\\code\\shop', platformOf('win32', env, 'C:\\Users\\ann'));
  expect(clients.map(({ home, file }) => [home, file])).toEqual([
    ['\\\\files\\ann\\Roaming\\Code', 'D:\\code\\shop\\.vscode\\mcp.json'],
    ['C:\\Users\\ann\\.claude', 'D:\\code\\shop\\.mcp.json'],
    ['\\\\files\\ann\\Roaming\\Claude', '\\\\files\\ann\\Roaming\\Claude\\claude_desktop_config.json'],
    ['C:\\Users\\ann\\.cursor', 'D:\\code\\shop\\.cursor\\mcp.json'],
    ['C:\\Users\\ann\\.codeium\\windsurf', 'C:\\Users\\ann\\.codeium\\windsurf\\mcp_config.json'],
    ['C:\\Users\\ann\\.codex', 'D:\\code\\shop\\.codex\\config.toml'],
    ['E:\\g\\.gemini', 'D:\\code\\shop\\.gemini\\settings.json'],
  ]);
  expect(clientById(clients, 'windsurf').key[1]).toMatch(/^pith-shop-\w{4}$/);
});

test("knows each client's place on macOS", () => {
  const clients = listClients('/code/shop', platformOf('darwin', { XDG_CONFIG_HOME: '/x' }, '/Users/ann'));
  expect(clients.map(({ home }) => home.replace('/Users/ann/', ''))).toEqual([
    'Library/Application Support/Code',
    '.claude',
    'Library/Application Support/Claude',
    '.cursor',
    '.codeium/windsurf',
    '.codex',
    '.gemini',
  ]);
});

const STORE_APP = 'AppData/Local/Packages/Claude_pzs8sxrjxfjjc';
const OWN = `${STORE_APP}/LocalCache/Roaming/Claude/claude_desktop_config.json`;
const USUAL = 'AppData/Roaming/Claude/claude_desktop_config.json';

test.each([
  [[], USUAL],
  [[`${STORE_APP}/Settings/settings.dat`], OWN],
  [[OWN, USUAL], OWN],
  // A new file of its own would hide the servers in the usual one.
  [[`${STORE_APP}/Settings/settings.dat`, USUAL], USUAL],
])('among %j, Claude Desktop reads %s', (files, expected) => {
  const home = makeFolder(Object.fromEntries(files.map((file) => [file, '{}'])));
  expect(clientById(listClients(home, windowsAt(home)), 'claude-desktop').file).toBe(join(home, expected));
});

test('on Windows, an entry names node.exe and the script, and no .cmd file', () => {
  const program = {
    node: 'C:\\Program Files\\nodejs\\node.exe',
    script: 'C:\\npm\\cli.js',
    isElectron: false,
  };
  const windows = platformOf('win32', { Pith_Home: 'D:/pith' }, 'C:\\Users\\ann');
  expect(commandLineServer({ roots: ['D:\\shop'] }, program, windows)).toEqual({
    command: program.node,
    args: [program.script, 'mcp', '--root', 'D:\\shop'],
    env: { PITH_HOME: 'D:\\pith' },
  });
});

test('on Windows, an entry that starts the .cmd file through cmd is stale only once that is gone', async () => {
  const project = makeFolder({ 'npm/pith.cmd': '' });
  const server = { command: 'cmd', args: ['/c', join(project, 'npm/pith'), 'mcp'] };
  await setUp(project, { clients: ['cursor'], server });
  const state = async () => (await setupStatus(project, ['cursor'], windowsAt(project)))[0].state;
  expect(await state()).toBe('registered');
  rmSync(join(project, 'npm/pith.cmd'));
  expect(await state()).toBe('stale');
});

test('an entry for Electron tells it to be Node, and one that replaces it does not', async () => {
  const project = makeFolder();
  const entry = () => JSON.parse(read(project, '.cursor/mcp.json')).mcpServers.pith;
  const electron = { node: '/usr/share/code/code', script: '/pith/cli.js', isElectron: true };
  await setUp(project, {
    clients: ['cursor'],
    server: commandLineServer({ roots: [project] }, electron, LINUX),
  });
  expect(entry().env).toEqual({ ELECTRON_RUN_AS_NODE: '1' });
  await setUp(project, { clients: ['cursor'], server: SERVER });
  expect(entry().env).toEqual({});
});

posixTest.each([
  ['snap/code/187', 'snap/code/current'],
  ['Cellar/node@22/22.1.0', 'opt/node@22'],
])('a program in %s is named through %s, if that leads to it', (version, link) => {
  const disk = makeFolder({ [`${version}/bin/node`]: '', 'opt/other/bin/node': '' });
  const node = join(disk, version, 'bin/node');
  expect(lastingPath(node)).toBe(node);
  symlinkSync(join(disk, 'opt/other'), join(disk, link));
  expect(lastingPath(node)).toBe(node);
  rmSync(join(disk, link));
  symlinkSync(join(disk, version), join(disk, link));
  expect(lastingPath(node)).toBe(join(disk, link, 'bin/node'));
});

test.each([
  [`/home/ann/.vscode-server/cli/servers/Stable-${COMMIT}/server/node`, 'editor is updated'],
  [`C:\\Users\\ann\\.vscode-server\\bin\\${COMMIT}\\node.exe`, 'editor is updated'],
  ['/tmp/.mount_CursorAb12Cd/usr/share/cursor/cursor', 'AppImage'],
  ['/private/var/folders/x/T/AppTranslocation/1A/d/Code.app/Contents/MacOS/Code', 'moved to Applications'],
  ['/nix/store/abc-nodejs-22/bin/node', 'Nix'],
  ['/home/ann/.npm/_npx/1a/node_modules/pith-context/dist/cli.js', 'npx'],
])('warns that %s will not last', (program, cause) => {
  expect(warningAbout(['/usr/bin/node', program], LINUX)).toContain(cause);
});

test('warns of a path inside a Flatpak, and only there', () => {
  const program = ['/app/extra/vscode/code'];
  expect(warningAbout(program, platformOf('linux', { FLATPAK_ID: 'com.visualstudio.code' }, '/'))).toContain(
    'Flatpak',
  );
  expect(warningAbout(program, LINUX)).toBeUndefined();
});

posixTest('on a remote host, the launcher outlives an update of the editor and of Pith', async () => {
  const storage = join(makeFolder(), 'storage');
  const [old, updated] = ['old', 'new'].map((version) => {
    const folder = makeFolder({ 'cli.mjs': `console.log('${version}');` });
    symlinkSync(process.execPath, join(folder, 'node'));
    return { storage, folder, node: join(folder, 'node'), script: join(folder, 'cli.mjs'), isRemote: true };
  });
  await renewLauncher(old);
  expect(existsSync(storage)).toBe(false);

  await writeLauncher(old);
  const { node, script } = launcherOf(old);
  const start = () => execFileSync(node, [script], { encoding: 'utf8' });
  expect(start()).toBe('old\n');
  await renewLauncher(updated);
  expect(existsSync(old.script)).toBe(true);
  rmSync(old.folder, { recursive: true });
  expect(start()).toBe('new\n');
});

test('on the desktop, the launcher runs on the editor itself', () => {
  const node = '/usr/share/code/code';
  expect(launcherOf({ storage: '/storage', node, script: CLI, isRemote: false }).node).toBe(node);
});

test('the command sees that Electron runs it', async () => {
  const preload = join(
    makeFolder({ 'electron.mjs': "process.versions.electron = '37.0.0';" }),
    'electron.mjs',
  );
  const args = ['setup', 'cursor', '--json', '--root', makeFolder()];
  const { stdout } = await runProgram(process.execPath, [
    '--import',
    pathToFileURL(preload).href,
    CLI,
    ...args,
  ]);
  expect(JSON.parse(stdout).changes[0].diff).toContain('"ELECTRON_RUN_AS_NODE": "1"');
});
