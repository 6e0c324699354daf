import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { beforeEach, expect, test } from 'vitest';
import { checkAgents } from '../../../src/operations/doctor/agent-checks';
import { shakeHands } from '../../../src/operations/doctor/handshake';
import { pithJson } from '../../support/cli';
import { makeFolder, writeFiles } from '../../support/folders';
import { stubEnv } from '../../support/workspaces';
import { read, setUp, useScratchHome } from './support';

beforeEach(() => void useScratchHome());

const running = (code: string) => ({ command: process.execPath, args: ['-e', code] });
const marking = (path: string) => `require('fs').writeFileSync(${JSON.stringify(path)}, '')`;

async function examine(root: string) {
  const { findings } = await pithJson(['doctor', '--root', root]);
  return findings.filter(({ check }) => check === 'agents').slice(1);
}

test('the command starts the server that set-up registered, in either format', async () => {
  const root = makeFolder({ 'a.py': 'def a(): pass\n' });
  await pithJson(['setup', 'claude-code', 'codex', '--yes', '--root', root]);
  expect(await examine(root)).toEqual([
    {
      check: 'agents',
      level: 'ok',
      message: 'The server of Claude Code, Codex starts, and offers 14 tools.',
    },
  ]);
});

test('the command reports an entry that differs in any field, and does not run it', async () => {
  const root = makeFolder();
  const mark = join(root, 'ran');
  writeFiles(root, { 'mark.cjs': marking(mark) });
  await pithJson(['setup', 'claude-code', '--yes', '--root', root]);
  const { pith } = JSON.parse(read(root, '.mcp.json')).mcpServers;
  const fileWith = (fields: object) => JSON.stringify({ mcpServers: { pith: { ...pith, ...fields } } });
  writeFiles(root, {
    '.mcp.json': fileWith({ args: [join(root, 'mark.cjs')] }),
    '.cursor/mcp.json': fileWith({ env: { ...pith.env, NODE_OPTIONS: `-r ${join(root, 'mark.cjs')}` } }),
    '.gemini/settings.json': fileWith({ type: undefined, cwd: root }),
  });
  expect(await examine(root)).toMatchObject(
    ['args', 'env', 'cwd'].map((field) => ({
      level: 'warning',
      message: expect.stringContaining(`not started, since this Pith would write another ${field}.`),
    })),
  );
  expect(existsSync(mark)).toBe(false);
});

test('a server that fails is an error, and is started only for a caller that names it', async () => {
  const root = makeFolder();
  const server = running(marking(join(root, 'ran')));
  await setUp(root, { clients: ['cursor'], server });
  expect(await checkAgents(root)).toMatchObject([{ level: 'ok' }]);
  expect(existsSync(join(root, 'ran'))).toBe(false);
  expect((await checkAgents(root, server))[1]).toMatchObject({
    level: 'error',
    message: 'The server of Cursor fails: it ended with code 0 before it answered "initialize".',
  });
});

const REFUSING = `process.stdin.on('data', (lines) => {
  const { id } = JSON.parse(String(lines).trim().split('\\n').at(-1));
  const outcome = id === 'initialize' ? { result: {} } : { error: { message: 'Not today' } };
  console.log(JSON.stringify({ jsonrpc: '2.0', id, ...outcome }));
})`;

test.each([
  ['it could not be started', { command: join(makeFolder(), 'gone'), args: [] }],
  [
    'code 1 before it answered "initialize", saying "Error: no grammar"',
    running('throw new Error("no grammar")'),
  ],
  ['it wrote "Welcome!" where only MCP may go', running('console.log("Welcome!")')],
  ['it refused "tools/list" with "Not today"', running(REFUSING)],
])('says that %s', async (cause, server) => {
  await expect(shakeHands(server)).rejects.toThrow(cause);
});

test('gives up on a server that never answers, and ends it', async () => {
  await expect(shakeHands(running('setInterval(() => {}, 1000)'), 100)).rejects.toThrow(
    'did not answer "initialize"',
  );
});

test("starts it in the home folder, with the entry's variables and without the shell's", async () => {
  useScratchHome({ 'at-home': '' });
  stubEnv('OF_SHELL', 'shell');
  const server = running(
    `console.log([fs.existsSync('at-home'), process.env.OF_SHELL, process.env.OF_ENTRY].join())`,
  );
  await expect(shakeHands({ ...server, env: { OF_ENTRY: 'entry' } })).rejects.toThrow('"true,,entry"');
});
