import { chmodSync, existsSync, lstatSync, mkdirSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'jsonc-parser';
import { parse as parseToml } from 'smol-toml';
import { beforeEach, expect, test } from 'vitest';
import { applySetup, planSetup } from '../../../src/operations/setup';
import { makeFolder, writeFiles } from '../../support/folders';
import { read, SERVER, setUp, useScratchHome } from './support';

beforeEach(() => void useScratchHome());

const JSON_FILE = '.gemini/settings.json';
const TOML_FILE = '.codex/config.toml';

test('adds an entry in the style of the file, and touches no other line', async () => {
  const project = makeFolder({
    [JSON_FILE]: '// Ours\n{\n\t"mcpServers": {\n\t\t"db": { "command": "db" } // read only\n\t}\n}\n',
  });
  await setUp(project, { clients: ['gemini'], server: { command: 'pith', args: ['mcp'] } });
  expect(read(project, JSON_FILE)).toBe(
    '// Ours\n{\n\t"mcpServers": {\n\t\t"db": { "command": "db" }, // read only\n' +
      '\t\t"pith": {\n\t\t\t"command": "pith",\n\t\t\t"args": [\n\t\t\t\t"mcp"\n\t\t\t]\n\t\t}\n\t}\n}\n',
  );
});

test.each([
  [
    'gemini',
    JSON_FILE,
    '{\n  "mcpServers": {\n    /* a */ "db": { "command": "db" } // b, c\n  }\n  // d\n}',
  ],
  ['gemini', JSON_FILE, '\ufeff{\r\n    "mcpServers": {\r\n        "db": {}\r\n    }\r\n}\r\n'],
  ['gemini', JSON_FILE, '{\n  "mcpServers": {\n    // none yet\n  }\n}\n'],
  ['codex', TOML_FILE, '# Ours\nmodel = "o3" # fast\n\n[mcp_servers.pithy]\ncommand = "db"\n# the end\n'],
  ['codex', TOML_FILE, 'model = "o3"\r\nseed = 9223372036854775807\r\n'],
  ['codex', 'AGENTS.md', '# Rules\r\n\r\nBe brief.\r\n'],
])(
  'a second run changes nothing, and a removal gives back each byte: %s %s %j',
  async (client, file, text) => {
    const project = makeFolder({ [file]: text });
    const request = { clients: [client], instructions: true };
    expect((await setUp(project, request)).problems).toEqual([]);
    expect(read(project, file)).toMatch(/pith\b/);
    if (text.includes('\r')) expect(read(project, file)).not.toMatch(/[^\r]\n/);
    expect((await setUp(project, request)).changes).toEqual([]);
    await setUp(project, { server: 'remove' });
    expect(read(project, file)).toBe(text);
  },
);

test.each(['', '// nothing', '{}', '{"theme":"dark"}', '{"mcpServers":{"db":{},},}'])(
  'adds to %j',
  async (text) => {
    const project = makeFolder({ [JSON_FILE]: text });
    await setUp(project, { clients: ['gemini'] });
    const before = parse(text);
    expect(parse(read(project, JSON_FILE))).toEqual({
      ...before,
      mcpServers: { ...before?.mcpServers, pith: SERVER },
    });
  },
);

test('updates the command and keeps what the user added to the entry', async () => {
  const project = makeFolder({
    [JSON_FILE]:
      '{ "mcpServers": { "pith": { "command": "old", /* slow */ "timeout": 9, "env": { "A": "1" } } } }',
    [TOML_FILE]:
      '[mcp_servers."pith"]\ncommand = "o#ld"\ntool_timeout_sec = 9 # slow\n\n[mcp_servers.pith.env]\nA = "1"\n\n# Ours\n[tui]\nx = 1\n',
  });
  await setUp(project, { clients: ['gemini', 'codex'], server: { ...SERVER, env: { B: '2' } } });
  const entry = { ...SERVER, env: { A: '1', B: '2' } };
  expect(parse(read(project, JSON_FILE)).mcpServers.pith).toEqual({ ...entry, timeout: 9 });
  expect(read(project, JSON_FILE)).toContain('/* slow */');
  expect(parseToml(read(project, TOML_FILE)).mcp_servers).toEqual({
    pith: { ...entry, tool_timeout_sec: 9 },
  });
  expect(read(project, TOML_FILE)).toMatch(
    /^# slow\n\[mcp_servers.pith\]\n[^#]+\n\n# Ours\n\[tui\]\nx = 1\n$/,
  );
});

test('removes an entry that others follow, and leaves their comments', async () => {
  const project = makeFolder({
    [JSON_FILE]: '{\n  "mcpServers": {\n    "pith": {},\n    // Ours\n    "db": {}\n  }\n}\n',
    [TOML_FILE]: 'a = 1\n\n[mcp_servers.pith]\ncommand = "pith"\n\n# Ours\n[tui]\n',
  });
  await setUp(project, { server: 'remove' });
  expect(read(project, JSON_FILE)).toBe('{\n  "mcpServers": {\n    // Ours\n    "db": {}\n  }\n}\n');
  expect(read(project, TOML_FILE)).toBe('a = 1\n\n# Ours\n[tui]\n');
});

test.each([
  ['gemini', JSON_FILE, '{\n  "mcpServers": {\n', 'line 3 is not valid JSON'],
  ['gemini', JSON_FILE, '{ "mcpServers": [] }', '"mcpServers" is not an object'],
  ['gemini', JSON_FILE, '{ "mcpServers": { "pith": { "httpUrl": "x" } } }', 'names a remote server'],
  ['gemini', JSON_FILE, '{\0}\0', 'not UTF-8'],
  ['codex', TOML_FILE, 'a = 1\nkey = sesame\n', 'line 2 is not valid TOML.'],
  ['codex', TOML_FILE, 'mcp_servers = { db = { command = "db" } }\n', 'cannot edit safely'],
  [
    'codex',
    TOML_FILE,
    '[mcp_servers]\npith = { command = "old" }\n',
    'not written as a [mcp_servers.pith] table',
  ],
  ['codex', 'AGENTS.md', '<!-- pith:start -->\nMine\n', 'one <!-- pith:end -->'],
])('reports a file that it cannot edit, and goes on: %s %s %j', async (client, file, text, cause) => {
  const project = makeFolder({ [file]: text });
  const { problems } = await setUp(project, { clients: [client, 'claude-code'], instructions: true });
  expect(problems).toEqual([expect.stringContaining(cause)]);
  expect(read(project, file)).toBe(text);
  expect(existsSync(join(project, '.mcp.json'))).toBe(true);
});

test('keeps links and modes, and follows no link out of the project', async () => {
  const [project, outside] = [makeFolder({ 'AGENTS.md': 'Be brief.\n', '.mcp.json': '{}' }), makeFolder()];
  symlinkSync('AGENTS.md', join(project, 'CLAUDE.md'));
  symlinkSync(outside, join(project, '.cursor'));
  chmodSync(join(project, '.mcp.json'), 0o600);
  const { problems } = await setUp(project, { clients: ['claude-code', 'cursor'], instructions: true });
  expect(problems).toEqual([expect.stringContaining('a link out of the project')]);
  expect(existsSync(join(outside, 'mcp.json'))).toBe(false);
  expect(lstatSync(join(project, 'CLAUDE.md')).isSymbolicLink()).toBe(true);
  expect(read(project, 'AGENTS.md').match(/pith:start/g)).toHaveLength(1);
  expect(statSync(join(project, '.mcp.json')).mode & 0o777).toBe(0o600);
});

test('a plan writes nothing, and is not applied to a file that has changed since', async () => {
  const project = makeFolder();
  const { changes } = await planSetup({ project, clients: ['claude-code'], server: SERVER });
  expect(existsSync(join(project, '.mcp.json'))).toBe(false);
  writeFiles(project, { '.mcp.json': '{}' });
  expect(await applySetup(changes)).toEqual({
    written: [],
    problems: [expect.stringContaining('has changed')],
  });
  expect(read(project, '.mcp.json')).toBe('{}');
});

test('two projects of one name each keep their entry in a file of the user', async () => {
  const home = useScratchHome();
  const projects = [makeFolder(), makeFolder()].map((folder) => join(folder, 'api'));
  for (const project of projects) {
    mkdirSync(project);
    await setUp(project, { clients: ['windsurf'], server: { command: 'pith', args: [project] } });
  }
  await setUp(projects[0], { server: 'remove' });
  const { mcpServers } = JSON.parse(read(home, '.codeium/windsurf/mcp_config.json'));
  expect(Object.entries(mcpServers)).toEqual([
    [expect.stringMatching(/^pith-api-\w{4}$/), { command: 'pith', args: [projects[1]] }],
  ]);
});
