import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { callerOf } from '../mcp/support';
import { git, makeFolder, makeRepository, makeWorktree } from '../support/folders';
import { connect } from './mcp-clients';
import { serve, type Served } from './support';

const main = makeRepository({ 'cart.py': 'def cart_total():\n    return 4417\n' });
const other = makeWorktree(main, { 'cart.py': 'def cart_total():\n    return 5528\n' });
const target = join(other, 'cart.py');
const home = makeFolder();

let usual: Served, readOnly: Served;
beforeAll(async () => {
  const args = [`shop=${main}`, '--threads', '1', '--profile', 'edit'];
  [usual, readOnly] = await Promise.all([
    serve(args),
    serve([...args, '--read-only', '--worktrees'], { PITH_HOME: home }),
  ]);
});

const rest = (server: Served, name: string, input: unknown) => server.post(`/workspaces/shop/${name}`, input);
const mcp = async (server: Served) => (await connect('2.x on 2026-07-28', `${server.url}/mcp`)).client;

test('another worktree is read only with --worktrees', async () => {
  expect((await rest(usual, 'source', { target })).status).toBe(404);
  expect(await callerOf(await mcp(usual))('get_source', { target })).toMatch(/^ERROR/);
  expect((await rest(readOnly, 'source', { target })).text).toContain('5528');
  expect(await callerOf(await mcp(readOnly))('get_source', { target })).toContain('5528');
});

test('with --read-only nothing is written but the cache', async () => {
  const { paths } = (await readOnly.get('/openapi.json')).json;
  for (const name of ['addNote', 'removeNote', 'checkpoint', 'claim', 'release']) {
    const { status, json } = await rest(readOnly, name, {});
    expect([status, json.error.code]).toEqual([403, 'read-only']);
    expect(paths).not.toHaveProperty([`/workspaces/{workspace}/${name}`]);
  }
  for (const path of Object.keys(paths).filter((it) => it.includes('{')))
    await readOnly.post(path.replace('{workspace}', 'shop'), {});
  expect((await rest(readOnly, 'prompt', { task: 'cart_total' })).text).toContain('4417');
  const { tools } = await (await mcp(readOnly)).listTools();
  expect(tools.filter(({ annotations }) => !annotations.readOnlyHint)).toEqual([]);
  expect([readdirSync(home), git(main, 'status', '--short')]).toEqual([['cache'], '']);
  expect((await rest(usual, 'checkpoint', {})).status).toBe(200);
});

test('REST takes empty values and numbers in strings, and still refuses nonsense', async () => {
  for (const more of [{ topK: '1' }, { topK: null, path: '', kind: null }])
    expect((await rest(usual, 'find', { query: 'cart total', ...more })).json.files).toMatchObject([
      { path: 'cart.py' },
    ]);
  for (const body of [{ query: 'a', topK: 'many' }, { query: null }, 'null', '[]'])
    expect((await rest(usual, 'find', body)).status).toBe(400);
});
