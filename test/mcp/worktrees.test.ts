import { cpSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { basename, join } from 'node:path';
import { Client as Client2 } from '@modelcontextprotocol/client';
import { StdioClientTransport as Transport2 } from '@modelcontextprotocol/client/stdio';
import { Client as Client1 } from '@modelcontextprotocol/sdk/client/index.js';
import { StdioClientTransport as Transport1 } from '@modelcontextprotocol/sdk/client/stdio.js';
import { ListRootsRequestSchema } from '@modelcontextprotocol/sdk/types.js';
import { describe, expect, onTestFinished, test } from 'vitest';
import { CLI } from '../support/cli';
import { git, makeFolder, makeRepository, makeWorktree, writeFiles } from '../support/folders';
import { callerOf, connect, INFO, rootsAt } from './support';

const cart = (fee: number) => `def cart_total(items):\n    return sum(items) + ${fee}\n`;
const REFUSED = /^ERROR(?![^]*\+ 5528)/;

function twoCheckouts(path = 'cart.py') {
  const main = makeRepository({ [path]: cart(4417), 'plans/next.py': cart(5528).replace('cart', 'plan') });
  return { main, other: makeWorktree(main, { [path]: cart(5528) }) };
}

test('a path in another worktree is answered from there, and others as before', async () => {
  const { main, other } = twoCheckouts();
  const nested = makeWorktree(main, { 'cart.py': cart(6639) }, join(main, '.claude/worktrees/a'));
  const link = join(makeFolder(), 'link');
  symlinkSync(other, link, 'junction');
  const { call } = await connect(main, { profile: 'full' });
  for (const [target, fee] of [
    [join(other, 'cart.py'), 5528],
    [join(other, 'cart.py:1-2'), 5528],
    [join(other, 'cart.py#cart_total'), 5528],
    [join(link, 'cart.py:2'), 5528],
    [`../${basename(other)}/cart.py`, 5528],
    [join(nested, 'cart.py'), 6639],
    ['.claude/worktrees/a/cart.py', 6639],
    [join(main, 'cart.py'), 4417],
    ['cart.py', 4417],
  ])
    expect(await call('get_source', { target }), `${target}`).toContain(`+ ${fee}`);
  expect(await call('search_text', { pattern: '6639', path: nested })).toContain(
    `From the worktree ${nested}.`,
  );
  expect(await call('enhance_prompt', { task: `File "${join(nested, 'cart.py')}", line 2` })).toContain(
    '6639',
  );
  expect(await call('enhance_prompt', { task: 'a', pin: [other, main] })).toMatch(
    /^ERROR.*different worktrees/,
  );
});

test('worktrees come, change and go while it runs', async () => {
  const main = makeRepository({ 'cart.py': cart(4417) });
  const { call } = await connect(main);
  const other = makeWorktree(main);
  const read = () => call('get_source', { target: join(other, 'cart.py') });
  expect(await read()).toContain('4417');
  writeFiles(other, { 'cart.py': cart(5528) });
  await expect.poll(read, { timeout: 20_000 }).toContain('5528');
  git(main, 'worktree', 'remove', '--force', other);
  writeFiles(other, { 'cart.py': cart(5528) });
  expect(await read()).toMatch(REFUSED);
});

test('a server in a linked worktree reads the main one, but not the folder of a bare repository', async () => {
  const { main, other } = twoCheckouts();
  expect(await (await connect(other)).call('get_source', { target: join(main, 'cart.py') })).toContain(
    '4417',
  );

  const project = makeFolder({ '.git': 'gitdir: ./.bare\n', 'private.py': cart(5528) });
  git(project, 'clone', '--quiet', '--bare', main, join(project, '.bare'));
  const [a, b] = ['a', 'b'].map((name) => makeWorktree(project, {}, join(project, name)));
  const { call } = await connect(a);
  expect(await call('get_source', { target: join(b, 'cart.py') })).toContain('4417');
  expect(await call('get_source', { target: join(project, 'private.py') })).toMatch(REFUSED);
});

test('of several roots, those of other repositories stay', async () => {
  const { main, other } = twoCheckouts();
  const { call } = await connect([main, makeFolder({ 'zoo.py': 'def walrus():\n    return 7\n' })], {
    startFolder: other,
  });
  expect(await call('get_source', { target: 'cart_total' })).toContain('5528');
  expect(await call('get_source', { target: 'walrus' })).toContain('return 7');
});

describe('nothing else becomes readable', () => {
  test('not a clone, a copy, a forged pointer, or a worktree whose .git has changed', async () => {
    const { main, other } = twoCheckouts();
    const [clone, copy] = [makeFolder(), makeFolder()];
    git(main, 'clone', '--quiet', main, clone);
    writeFiles(clone, { 'cart.py': cart(5528) });
    cpSync(other, copy, { recursive: true });
    const forged = makeFolder({ '.git': `gitdir: ${join(main, '.git')}\n`, 'cart.py': cart(5528) });
    const listed = makeFolder({ 'cart.py': cart(5528) });
    writeFiles(main, { '.git/worktrees/listed/gitdir': `${join(listed, '.git')}\n` });
    const turned = makeWorktree(main, { 'cart.py': cart(5528) });
    rmSync(join(turned, '.git'));
    writeFiles(turned, { '.git': `gitdir: ${join(clone, '.git')}\n` });

    const folders = [clone, copy, forged, listed, turned];
    const { call } = await connect(main, { listRoots: () => rootsAt(...folders) });
    for (const folder of folders)
      expect(await call('get_source', { target: join(folder, 'cart.py') })).toMatch(REFUSED);
    expect(await call('get_source', { target: 'cart.py' })).toContain('4417');
    // Nor does a served folder get at a repository by naming it.
    expect(await (await connect(copy)).call('get_source', { target: join(main, 'plans/next.py') })).toMatch(
      REFUSED,
    );
  });

  test('not beside the served subfolder, nor behind a link in its place', async () => {
    const { main, other } = twoCheckouts('shop/cart.py');
    const linked = makeWorktree(main);
    rmSync(join(linked, 'shop'), { recursive: true });
    symlinkSync(join(other, 'plans'), join(linked, 'shop'), 'junction');
    symlinkSync(join(other, 'plans'), join(other, 'shop/out'), 'junction');
    const { call } = await connect(join(main, 'shop'), { listRoots: () => rootsAt(other) });
    expect(await call('get_source', { target: 'cart.py' })).toContain('5528');
    for (const target of [
      join(other, 'plans/next.py'),
      `${other}/shop/../plans/next.py`,
      '../plans/next.py',
      join(other, 'shop/out/next.py'),
      join(linked, 'shop/next.py'),
    ])
      expect(await call('get_source', { target }), target).toMatch(REFUSED);
  });

  test('not a secret, nor what only the served root leaves out', async () => {
    const { main, other } = twoCheckouts();
    writeFiles(main, { '.pithignore': 'plans/\n' });
    writeFiles(other, { '.env': 'A=1 + 5528\n' });
    const { call } = await connect(main);
    for (const path of ['plans/next.py', '.env', '.git'])
      expect(await call('get_source', { target: join(other, path) })).toMatch(REFUSED);
  });

  test('and nothing is written there, or in the served one in its stead', async () => {
    const { main, other } = twoCheckouts();
    let folder = main;
    const { call } = await connect(main, { profile: 'edit', listRoots: () => rootsAt(folder) });
    const onlyReads = /^ERROR.*another worktree, which this server only reads/;
    expect(await call('remove_symbol', { symbol: join(other, 'cart.py#cart_total') })).toMatch(onlyReads);
    folder = other;
    expect(await call('remove_symbol', { symbol: 'cart_total' })).toMatch(onlyReads);
    expect(await call('add_note', { text: 'a' })).toMatch(onlyReads);
    expect(await call('undo_edit', {})).toMatch(onlyReads);
    expect([git(main, 'status', '--short'), readFileSync(join(other, 'cart.py'), 'utf8')]).toEqual([
      '',
      cart(5528),
    ]);
  });
});

describe('a client', () => {
  const { main, other } = twoCheckouts();
  const capabilities = { roots: {} };
  const server = { command: process.execPath, args: [CLI, 'mcp', '--root', main], env: process.env };
  const totalFor = async (client, transport) => {
    onTestFinished(() => client.close());
    await client.connect(transport);
    return callerOf(client)('get_source', { target: 'cart_total' });
  };

  test('is answered from its working folder', async () => {
    const transport = new Transport2({ ...server, cwd: join(other, 'plans') });
    expect(await totalFor(new Client2(INFO), transport)).toContain('5528');
  });

  test('is answered from its roots on the 2025 protocol', async () => {
    const client = new Client1(INFO, { capabilities });
    client.setRequestHandler(ListRootsRequestSchema, () => rootsAt(other));
    expect(await totalFor(client, new Transport1({ ...server, cwd: main }))).toContain('5528');
  });

  test('is answered from its roots on the 2026 protocol', async () => {
    const client = new Client2(INFO, { capabilities, versionNegotiation: { mode: { pin: '2026-07-28' } } });
    client.setRequestHandler('roots/list', () => rootsAt(other));
    expect(await totalFor(client, new Transport2(server))).toContain('5528');
    const { messages } = await client.getPrompt({ name: 'prompt', arguments: { task: 'cart_total' } });
    expect(messages[0].content.text).not.toContain('4417');
  });

  test('that has both, or fails to say, gets the served one', async () => {
    for (const listRoots of [() => rootsAt(other, main), () => Promise.reject(new Error('no'))])
      expect(await (await connect(main, { listRoots })).call('get_source', { target: 'cart.py' })).toContain(
        '4417',
      );
  });
});
