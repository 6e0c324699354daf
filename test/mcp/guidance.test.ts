import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { errorForAgent } from '../../src/mcp/next-step';
import { PROFILES } from '../../src/mcp/profiles';
import { toolsOf } from '../../src/mcp/tools';
import { PithError } from '../../src/operations';
import { writes } from '../../src/operations/writes';
import { makeFolder } from '../support/folders';
import { useNewHome } from '../support/workspaces';
import { connect } from './support';

const CART = {
  'cart.py': 'import os\n\ndef cart_total(items):\n    return sum(items) + 4417\n',
  'b/tax.py': 'x = 1\n',
  'b/vat.py': 'y = 1\n',
};
const COMMAND = /\b(pith|git|npm|tree-sitter) (?!(ref|repository|settings|grammar)\b)[a-z]|\s--[a-z]/;

test('empty values and numbers in strings mean what they plainly mean', async () => {
  const { call } = await connect(makeFolder(CART), { profile: 'full' });
  for (const [name, args] of [
    ['query_context', { query: 'cart total', topK: null, path: '', page: null }],
    ['query_context', { query: 'cart total', topK: '5', page: '1' }],
    ['read_context', { module: '', budget: '' }],
    ['search_text', { pattern: 4417, regex: 'false', limit: '3' }],
    ['enhance_prompt', { task: 'tidy up', pin: 'cart.py', budget: '2000', since: '' }],
    ['claim_files', { agent: 'a', paths: '["cart.py"]', minutes: null }],
  ] as const)
    expect(await call(name, args)).toMatch(/^(?!ERROR)[^]*cart\.py/);
});

test('each error names a tool, and no command', async () => {
  const { call } = await connect(makeFolder(CART), { profile: 'edit' });
  await call('claim_files', { agent: 'a', paths: ['cart.py'] });
  for (const [name, args, next] of [
    ['explain_file', { path: 'nowhere/a.py' }, 'query_context'],
    ['explain_file', { path: 'b' }, 'read_context'],
    ['remove_symbol', { symbol: 'zebra' }, 'search_signatures'],
    ['remove_symbol', { symbol: 'cart.py:1' }, 'explain_file'],
    ['query_context', { query: 'cart', topK: 'many' }, 'call query_context again'],
    ['get_source', { target: 'cart.py', page: 0 }, 'call get_source again'],
    ['get_source', { target: 'cart.py', page: 9 }, 'call get_source again'],
    ['enhance_prompt', {}, 'call enhance_prompt again'],
    ['enhance_prompt', { task: 'cart', diff: true }, 'enhance_prompt'],
    ['claim_files', { agent: 'b', paths: ['cart.py'] }, 'list_claims'],
    ['remove_note', { id: 'a' }, 'search_notes'],
    ['undo_edit', {}, 'plan_patch'],
  ] as const) {
    const text = await call(name, args);
    expect(text).toMatch(/^ERROR/);
    expect(text).toContain(next);
    expect(text).not.toMatch(COMMAND);
  }
  expect(await call('search_notes', {})).toContain('add_note writes one');
  expect(await call('explain_file', { path: 'git status' })).toContain('"git status"');
});

test('an error names only tools that are offered', async () => {
  const root = makeFolder({ 'pith.config.json': '{' });
  const textIn = async (profile) => (await connect(root, { profile })).call('query_context', { query: 'a' });
  expect(await textIn('default')).toMatch(/get_health says what is wrong/);
  expect(await textIn('minimal')).toMatch(/When that is mended, call query_context again\.$/);
});

test('no command in any message of the engine reaches an agent', () => {
  const messages = ['src/engine', 'src/operations']
    .flatMap((folder) =>
      readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((it) => join(folder, it)),
    )
    .filter((path) => path.endsWith('.ts'))
    .flatMap((path) => readFileSync(path, 'utf8').match(/"(pith|git|npm|tree-sitter) [^"\n]+"/g) ?? []);
  expect(messages.length).toBeGreaterThan(10);
  for (const profile of PROFILES)
    for (const command of messages) {
      const error = new PithError('bad-config', `It failed. Run ${command} there.`);
      const text = errorForAgent(error, { name: 'get_source', given: {}, offered: toolsOf(profile) });
      expect(text).not.toMatch(COMMAND);
      expect(toolsOf(profile).some(([name]) => text.includes(name))).toBe(true);
    }
});

test.each(['minimal', 'default'] as const)(
  'the instructions of the %s profile name the tools that are marked to be loaded',
  async (profile) => {
    const { client } = await connect(makeFolder(), { profile });
    const { tools } = await client.listTools();
    const marked = tools
      .filter(({ _meta }) => _meta?.['anthropic/alwaysLoad'] === true)
      .map(({ name }) => name);
    const instructions = client.getInstructions();
    expect(instructions.match(/\b[a-z]+_[a-z]+\b/g)).toEqual(marked);
    expect(marked).toEqual(expect.arrayContaining(['enhance_prompt', 'get_source']));
    expect(marked.length).toBeLessThan(tools.length);
    expect(instructions).toContain('grep and reads are better');
    expect(instructions.length).toBeLessThan(1000);
  },
);

test('a read-only server offers no tool that writes, and keeps no ledger', async () => {
  for (const [name, tool] of toolsOf('edit'))
    if (tool.writes) expect(writes(tool.operation), name).toBe(true);
  const home = useNewHome();
  const { client, call } = await connect(makeFolder(CART), { profile: 'edit', readOnly: true });
  expect((await client.listTools()).tools.map(({ name }) => name)).toEqual(
    toolsOf('full').flatMap(([name, tool]) => (tool.writes ? [] : name)),
  );
  await expect(call('add_note', { text: 'a' })).rejects.toThrow('not found');
  expect(await call('enhance_prompt', { task: 'cart_total' })).toContain('4417');
  await client.getPrompt({ name: 'prompt', arguments: { task: 'cart_total' } });
  expect(readdirSync(home)).not.toContain('data');
});
