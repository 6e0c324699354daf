import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { Client } from '@modelcontextprotocol/sdk/client/index.js';
import { StdioClientTransport } from '@modelcontextprotocol/sdk/client/stdio.js';
import { parse as parseToml } from 'smol-toml';
import { expect, onTestFinished, test } from 'vitest';
import { CLI, pith, pithJson } from '../../support/cli';
import { makeFolder, makeShop } from '../../support/folders';
import { read, useScratchHome } from './support';

const ALL = ['vscode', 'claude-code', 'claude-desktop', 'cursor', 'windsurf', 'codex', 'gemini'];
const APPLICATIONS =
  { darwin: 'Library/Application Support', win32: 'AppData/Roaming' }[process.platform] ?? '.config';

const filesIn = (folder: string) =>
  readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());

test('registers with each client in its own format and place, and takes it all out again', async () => {
  const [home, root] = [useScratchHome(), makeFolder()];
  const { written } = await pithJson(['setup', ...ALL, '--instructions', '--yes', '--root', root]);
  expect(written).toHaveLength(11);

  const entry = {
    command: process.execPath,
    args: [CLI, 'mcp', '--root', root],
    env: { PITH_HOME: process.env.PITH_HOME },
  };
  const json = (...path: string[]) => JSON.parse(read(...path));
  const typed = { pith: { type: 'stdio', ...entry } };
  expect(json(root, '.vscode/mcp.json')).toEqual({ servers: typed });
  expect(json(root, '.mcp.json')).toEqual({ mcpServers: typed });
  expect(json(root, '.cursor/mcp.json')).toEqual({ mcpServers: typed });
  expect(json(root, '.gemini/settings.json')).toEqual({ mcpServers: { pith: entry } });
  expect(parseToml(read(root, '.codex/config.toml'))).toEqual({ mcp_servers: { pith: entry } });
  for (const file of [
    '.codeium/windsurf/mcp_config.json',
    `${APPLICATIONS}/Claude/claude_desktop_config.json`,
  ])
    expect(Object.values(json(home, file).mcpServers)).toEqual([entry]);
  for (const file of ['AGENTS.md', '.claude/rules/pith.md', 'GEMINI.md', '.github/copilot-instructions.md'])
    expect(read(root, file)).toContain('carry on without it');

  const { clients } = await pithJson(['setup', '--status', '--root', root]);
  expect(clients.map(({ id, state }) => [id, state])).toEqual(ALL.map((id) => [id, 'registered']));
  await pithJson(['setup', '--remove', '--yes', '--root', root]);
  expect([...filesIn(home), ...filesIn(root)]).toEqual([]);
});

test('sets up the installed clients, with a command that works from any folder', async () => {
  const [home, root] = [useScratchHome({ '.claude/settings.json': '{}' }), makeShop()];
  expect((await pithJson(['setup', '--yes', '--root', '.'], { cwd: root })).written).toEqual([
    join(root, '.mcp.json'),
  ]);

  const client = new Client({ name: 'test', version: '1' });
  onTestFinished(() => client.close());
  await client.connect(
    new StdioClientTransport({ ...JSON.parse(read(root, '.mcp.json')).mcpServers.pith, cwd: home }),
  );
  const { content } = await client.callTool({ name: 'query_context', arguments: { query: 'logout' } });
  expect(content[0].text).toContain('session.ts');
});

test('shows the change, and makes none without consent', async () => {
  useScratchHome();
  const root = makeFolder();
  const { code, stdout, stderr } = await pith(['setup', 'cursor', '--root', root]);
  expect(stdout).toContain(`+++ ${join(root, '.cursor/mcp.json')}\n`);
  expect([code, stderr]).toEqual([2, expect.stringContaining('Add --yes')]);
  expect(existsSync(join(root, '.cursor'))).toBe(false);
});

test('fails on a broken file or a misspelt client', async () => {
  useScratchHome();
  const root = makeFolder({ '.mcp.json': '{' });
  const [broken, misspelt] = await Promise.all(
    ['claude-code', 'cursr'].map((client) => pith(['setup', client, '--yes', '--root', root])),
  );
  expect(broken).toMatchObject({ code: 1, stderr: expect.stringContaining('.mcp.json is left as it is') });
  expect(misspelt).toMatchObject({ code: 2, stderr: expect.stringContaining('Did you mean cursor?') });
});
