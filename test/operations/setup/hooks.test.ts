import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'jsonc-parser';
import { beforeEach, expect, test } from 'vitest';
import { platformOf } from '../../../src/engine/base/platform';
import { hookCommandOf } from '../../../src/operations/setup/hook-command';
import { pith, runProgram } from '../../support/cli';
import { makeFolder, makeRepository, makeWorktree, writeFiles } from '../../support/folders';
import { read, SERVER, setUp, useScratchHome } from './support';

const CLIENTS = ['vscode', 'claude-code', 'cursor', 'codex', 'gemini'];
const CLAUDE = '.claude/settings.local.json';
const command = hookCommandOf(SERVER);
const handler = { type: 'command', command, timeout: 10 };

beforeEach(() => void useScratchHome());

test('each client gets its own format, once, and removal leaves no file', async () => {
  const project = makeFolder();
  await setUp(project, { clients: CLIENTS });
  expect(existsSync(join(project, CLAUDE))).toBe(false);
  expect((await setUp(project, { clients: CLIENTS, hooks: true })).problems).toEqual([]);

  const json = (path: string) => JSON.parse(read(project, path));
  const groups = [{ hooks: [handler] }];
  for (const path of [CLAUDE, '.codex/hooks.json'])
    expect(json(path)).toEqual({ hooks: { SessionStart: groups, UserPromptSubmit: groups } });
  expect(json('.github/hooks/pith.json')).toEqual({
    hooks: { SessionStart: [handler], UserPromptSubmit: [handler] },
  });
  expect(json('.cursor/hooks.json')).toEqual({
    version: 1,
    hooks: { sessionStart: [{ command, timeout: 10 }] },
  });
  const gemini = [{ hooks: [{ ...handler, name: 'pith', timeout: 10_000 }] }];
  expect(json('.gemini/settings.json')).toEqual({
    hooks: { SessionStart: gemini, BeforeAgent: gemini },
    mcpServers: { pith: SERVER },
  });

  expect((await setUp(project, { clients: CLIENTS, hooks: true })).changes).toEqual([]);
  await setUp(project, { server: 'remove' });
  const left = readdirSync(project, { recursive: true, encoding: 'utf8' });
  expect(left.filter((path) => statSync(join(project, path)).isFile())).toEqual([]);
});

test('the status shows which clients have hooks', async () => {
  const project = makeFolder();
  await setUp(project, { clients: ['claude-code'], hooks: true });
  await setUp(project, { clients: ['gemini'] });
  const { stdout } = await pith(['setup', '--status', '--root', project]);
  expect(stdout.split('\n').filter((line) => /^\S+ +hooks /.test(line))).toEqual([
    `claude-code     hooks           ${join(project, CLAUDE)}`,
  ]);
});

test.each([
  '{\n  "model": "a" // mine\n}\n',
  '{\r\n\t"hooks": {\r\n\t\t"SessionStart": [\r\n\t\t\t{ "hooks": [{ "command": "other hook --root ." }] } // mine\r\n\t\t],\r\n\t\t"Stop": []\r\n\t}\r\n}\r\n',
])('the user’s own settings are kept, and come back as they were: %#', async (text) => {
  const project = makeFolder({ [CLAUDE]: text });
  await setUp(project, { clients: ['claude-code'], hooks: true });
  expect(parse(read(project, CLAUDE)).hooks.SessionStart.at(-1)).toEqual({ hooks: [handler] });
  await setUp(project, { server: 'remove', hooks: true });
  expect(read(project, CLAUDE)).toBe(text);
  expect(read(project, '.mcp.json')).toContain('pith');
});

test('a hook follows the server to its new path, and leaves a group to its other hooks', async () => {
  const mine = { type: 'command', command: 'mine' };
  const settings = (...hooks: object[]) => ({ hooks: { SessionStart: [{ matcher: 'startup', hooks }] } });
  const project = makeFolder({ [CLAUDE]: JSON.stringify(settings(handler, mine)) });
  const server = { ...SERVER, command: '/new/pith' };
  await setUp(project, { clients: ['claude-code'], server });
  expect(parse(read(project, CLAUDE))).toMatchObject(settings({ command: hookCommandOf(server) }, mine));
  await setUp(project, { server: 'remove' });
  expect(parse(read(project, CLAUDE))).toEqual(settings(mine));
});

test.each(['{', '[]', '{"hooks": []}', '{"hooks": {"SessionStart": {}}}', '{"hooks": {}, "hooks": {}}'])(
  '%s is reported and left alone',
  async (text) => {
    const project = makeFolder({ [CLAUDE]: text });
    expect((await setUp(project, { clients: ['claude-code'] })).problems).toEqual([]);
    expect((await setUp(project, { clients: ['claude-code'], hooks: true })).problems).toHaveLength(1);
    expect(read(project, CLAUDE)).toBe(text);
  },
);

test.skipIf(process.platform === 'win32')(
  'a shell runs the line, which answers from the agent’s worktree',
  async () => {
    const folder = "it's $a `b`";
    const main = makeRepository({ [`${folder}/cart.py`]: 'def cart_total(): pass\n' });
    const cwd = makeWorktree(main);
    writeFiles(cwd, { [`${folder}/walrus.py`]: 'def feed_walrus(): pass\n' });
    await pith(['setup', 'claude-code', '--hooks', '--yes', '--root', join(main, folder)]);
    const [{ hooks }] = JSON.parse(read(main, folder, CLAUDE)).hooks.SessionStart;
    const input = JSON.stringify({ hook_event_name: 'SessionStart', cwd });
    // On a busy machine a run can give up, as it should.
    const run = async () => (await runProgram('sh', ['-c', hooks[0].command], { input })).stdout;
    await expect.poll(run, { timeout: 60_000 }).toContain('feed_walrus');

    const gone = hookCommandOf({ ...SERVER, command: join(main, 'gone') });
    expect(await runProgram('sh', ['-c', gone], { input })).toMatchObject({ code: 0, stdout: '' });
  },
);

test('on Windows the line starts PowerShell, and holds nothing that another shell would expand', () => {
  const windows = platformOf('win32', {}, 'C:\\Users\\a');
  const server = {
    command: 'C:\\Program Files\\Code.exe',
    args: ['C:\\pith.mjs', 'mcp', '--root', "C:\\Jo's", '--semantic'],
    env: { ELECTRON_RUN_AS_NODE: '1' },
  };
  expect(hookCommandOf(server, windows)).toBe(
    `powershell -NoProfile -NonInteractive -Command "<# pith-hook #> Set-Item Env:ELECTRON_RUN_AS_NODE '1'; & 'C:/Program Files/Code.exe' 'C:/pith.mjs' 'hook' '--root' 'C:/Jo''s' | Write-Output; exit 0"`,
  );
  expect(() => hookCommandOf({ ...server, command: 'C:\\$a\\node.exe' }, windows)).toThrow('every shell');
});
