import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, openSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { Client as Client2 } from '@modelcontextprotocol/client';
import { StdioClientTransport as Transport2 } from '@modelcontextprotocol/client/stdio';
import { Client as Client1 } from '@modelcontextprotocol/sdk/client/index.js';
import { StdioClientTransport as Transport1 } from '@modelcontextprotocol/sdk/client/stdio.js';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { CLI, pith } from '../support/cli';
import { makeFolder, makeRepository, makeShop, writeFiles } from '../support/folders';
import { ledger, LEDGERS } from '../support/ledgers';
import { referenceTokens } from '../support/reference-tokens';
import { SURE_TASK, UNSURE_TASK, WORKSHOP } from '../support/workshop';

const TASK = 'Fix isExpired in coupons.ts';
const CLIENT = { name: 'test', version: '1' };
const NEWEST = { versionNegotiation: { mode: { pin: '2026-07-28' } } };

const CALLS = [
  ['enhance_prompt', { task: TASK }, 'export function isExpired'],
  ['query_context', { query: TASK, topK: 2 }, 'web/src/cart/coupons.ts'],
  ['search_signatures', { query: 'isExpired' }, 'isExpired(coupon: Coupon'],
  ['get_source', { target: 'isExpired' }, 'today.getDate()'],
  ['read_context', { module: 'web/src/cart' }, 'applyCoupon'],
  ['explain_file', { path: 'web/src/cart/coupons.ts' }, 'web/src/money.ts'],
  ['find_usages', { symbol: 'isExpired' }, 'applyCoupon'],
  ['trace_calls', { symbol: 'applyCoupon', to: 'isExpired' }, 'today.getDate()'],
  ['get_impact', { file: 'web/src/money.ts', depth: 1 }, 'web/src/cart/coupons.ts'],
  ['get_map', { type: 'imports' }, 'money.ts'],
  ['get_routing', { task: TASK }, 'Kind: debug'],
  ['create_checkpoint', { note: 'halfway there' }, 'halfway there'],
  ['get_health', {}, 'index'],
  ['search_text', { pattern: 'getDate' }, 'isExpired'],
];

describe.each([
  ['the 1.x client', () => new Client1(CLIENT), Transport1],
  ['the 2.x client', () => new Client2(CLIENT), Transport2],
  ['the 2.x client on the 2026 protocol', () => new Client2(CLIENT, NEWEST), Transport2],
])('%s', (_, createClient, Transport) => {
  const root = makeShop({ ...LEDGERS, 'long.py': ledger('long').repeat(2) });
  const client = createClient();
  const call = async (name: string, args: object) => {
    const { content, isError = false } = await client.callTool({ name, arguments: args });
    return { texts: content.map(({ text }) => text), isError };
  };

  beforeAll(() =>
    client.connect(
      new Transport({ command: process.execPath, args: [CLI, 'mcp', '--root', root], env: process.env }),
    ),
  );
  afterAll(() => client.close());

  test('says so when it does not know an argument', async () => {
    const message = 'This tool has no argument path. It takes file, depth.';
    expect(await call('get_impact', { path: 'web/src/money.ts' })).toEqual({
      texts: [`${message} Then call get_impact again.`],
      isError: true,
    });
    expect((await call('get_impact', { file: 'web/src/money.ts', path: 'a' })).texts[1]).toContain(message);
    expect((await call('get_health', { random_string: 'a' })).isError).toBe(false);
  });

  test('sees the default tools in under 1,800 tokens, of which one writes', async () => {
    const { tools } = await client.listTools();
    expect(tools.map(({ name }) => name)).toEqual(CALLS.map(([name]) => name));
    for (const [name, args] of CALLS)
      expect(Object.keys(tools.find((tool) => tool.name === name).inputSchema.properties)).toEqual(
        expect.arrayContaining(Object.keys(args)),
      );
    expect(tools.filter(({ annotations }) => !annotations.readOnlyHint).map(({ name }) => name)).toEqual([
      'create_checkpoint',
    ]);
    expect(referenceTokens(JSON.stringify(tools))).toBeLessThan(1800);
  });

  test.each(CALLS)('calls %s', async (name, args, expected) => {
    const { texts, isError } = await call(name, args);
    expect([isError, texts[0]]).toEqual([false, expect.stringContaining(expected)]);
  });

  test('gets a long result in pages, which add up to it', async () => {
    const pages = [];
    for (let next = 'page: 1'; next;) {
      const { texts } = await call('get_source', { target: 'long.py', page: Number(next.slice(6)) });
      expect(texts.join('').length).toBeLessThan(8000);
      pages.push(texts[0]);
      next = /page: \d+/.exec(texts[1])?.[0];
    }
    expect(pages.length).toBeGreaterThan(2);
    expect(pages.join('')).toBe((await pith(['source', 'long.py', '--root', root])).stdout);
    expect((await call('get_source', { target: 'long.py', page: 99 })).isError).toBe(true);
  });

  test('gets a prompt of under 8,000 characters, unless it gives a budget', async () => {
    const task = 'Change how the ledger posts a balance';
    const [fitted, sized] = [
      await call('enhance_prompt', { task }),
      await call('enhance_prompt', { task, budget: 8000 }),
    ];
    expect(fitted.texts[0].length).toBeGreaterThan(6000);
    expect(fitted.texts.join('').length).toBeLessThan(8000);
    expect(fitted.texts[1]).toContain('call get_source');
    expect(fitted.texts[1]).not.toContain('budget');
    expect(sized.texts[0].length).toBeGreaterThan(20_000);
  });

  test('is not told to raise a budget past that size', async () => {
    const { texts } = await call('enhance_prompt', {
      task: 'Change how the ledger posts a balance',
      budget: 900,
    });
    expect(texts[1]).toContain('Not everything fits this budget. For more code, call get_source');
    expect(texts[1]).not.toContain('Raise');
  });

  test('gets the MCP prompt and the resources', async () => {
    const { messages } = await client.getPrompt({ name: 'prompt', arguments: { task: TASK } });
    expect(messages[0].content.text).toContain('export function isExpired');
    const { resources } = await client.listResources();
    const texts = await Promise.all(
      resources.map(async ({ uri }) => (await client.readResource({ uri })).contents[0].text),
    );
    expect(texts).toEqual([expect.stringContaining('money.ts'), expect.stringContaining('index')]);
  });

  test('gets the prompt that the command line prints', async () => {
    const { texts } = await call('enhance_prompt', { task: TASK, budget: 900 });
    expect(texts[0]).toContain('export function isExpired');
    expect(texts[0]).toBe((await pith(['prompt', TASK, '--budget', '900', '--root', root])).stdout);
  });

  test('gets ranked files', async () => {
    const { texts } = await call('query_context', { query: TASK, topK: 1 });
    expect(texts[0].match(/^\S+/gm)).toEqual(['web/src/cart/coupons.ts']);
  });

  test('gets a file written since the start, and is told of its secret', async () => {
    writeFiles(root, {
      'zoo/walrus.py': `def feed_walrus():\n    login("${'ghp' + '_' + 'a1B2'.repeat(9)}")\n`,
    });
    await expect
      .poll(async () => (await call('enhance_prompt', { task: 'feed_walrus' })).texts, { timeout: 30_000 })
      .toEqual([
        expect.stringContaining('login("[REDACTED GitHub token]")'),
        expect.stringContaining('Redacted: GitHub token at zoo/walrus.py:2.'),
      ]);
  });

  test('gets a next step for no match and for a wrong call', async () => {
    const saying = (words: string, isError: boolean) => ({
      texts: [expect.stringContaining(words)],
      isError,
    });
    expect(await call('query_context', { query: 'xylophone' })).toEqual(saying('Try a word', false));
    expect(await call('enhance_prompt', { task: '' })).toEqual(saying('The task is empty. Say', true));
    expect(await call('query_context', { query: 'cart', topK: 0 })).toEqual(saying('from 1 to 50', true));
  });
});

async function connect(root: string, ...args: string[]) {
  const client = new Client2(CLIENT);
  onTestFinished(() => client.close());
  await client.connect(
    new Transport2({
      command: process.execPath,
      args: [CLI, 'mcp', '--root', root, ...args],
      env: process.env,
    }),
  );
  return client;
}

test('an agent is told how sure Pith is, and gets the menu only when it is unsure', async () => {
  const client = await connect(makeFolder(WORKSHOP));
  const textOf = async (name: string, args: object) =>
    (await client.callTool({ name, arguments: args })).content.map(({ text }) => text).join('\n');
  const menu = /Pith is unsure[^]*^shop\/wedge\.py: \w+_wedge/m;

  const unsure = await textOf('enhance_prompt', { task: UNSURE_TASK });
  expect(unsure).toMatch(menu);
  expect(unsure).toMatch(/Confidence: unsure \(\d+%\)/);
  expect(unsure.length).toBeLessThan(8000);
  expect(await textOf('query_context', { query: UNSURE_TASK, topK: 3 })).toMatch(menu);
  expect(await textOf('enhance_prompt', { task: SURE_TASK })).toMatch(/^(?![^]*unsure)[^]*Confidence: /);
  expect(await textOf('enhance_prompt', { task: 'fix this', at: 'shop/flags.py:5' })).toContain(
    'def get_debug_flag',
  );
});

test('the minimal profile has three tools, and the full one the rest', async () => {
  const [minimal, full] = await Promise.all(
    ['minimal', 'full'].map((name) => connect(makeShop(), '--profile', name)),
  );
  expect((await minimal.listTools()).tools.map(({ name }) => name)).toEqual([
    'enhance_prompt',
    'query_context',
    'get_source',
  ]);
  const { content } = await full.callTool({
    name: 'search_text',
    arguments: { pattern: 'getDate', language: 'ts' },
  });
  expect(content[0].text).toContain('isExpired');
});

// Git waits at a pipe named .gitignore, which holds the first pass for as long as the test wants.
test.skipIf(process.platform === 'win32')(
  'while it indexes it answers, reports progress and drops a cancelled call',
  async () => {
    const root = makeRepository({ 'a.py': 'walrus = 1\n' });
    const pipe = join(root, '.gitignore');
    execFileSync('mkfifo', [pipe]);
    const client = await connect(root, '--profile', 'full');
    const cancel = new AbortController();
    const progress = [];
    const onprogress = ({ message }) => progress.push(message);
    const cancelled = client.callTool(
      { name: 'create_checkpoint', arguments: { note: 'cancelled' } },
      { signal: cancel.signal, onprogress },
    );
    await expect.poll(() => progress).toContain('Reading the workspace');
    cancel.abort();
    await expect(cancelled).rejects.toThrow();
    await client.listTools();

    const writer = openSync(pipe, 'r+');
    rmSync(pipe);
    closeSync(writer);
    await client.callTool({ name: 'create_checkpoint', arguments: { note: 'kept' } });
    const { content } = await client.callTool({ name: 'list_checkpoints', arguments: {} });
    expect(content[0].text).toContain('kept');
    expect(content[0].text).not.toContain('cancelled');
  },
);

describe('the process', () => {
  /** Starts a server and waits for its answer to one call, with a line that is no JSON on the way. */
  async function serve() {
    const server = spawn(process.execPath, [CLI, 'mcp', '--root', makeShop()]);
    onTestFinished(() => void server.kill('SIGKILL'));
    const lines: string[] = [];
    const output = createInterface(server.stdout).on('line', (line) => lines.push(line));
    const send = (message: object) =>
      server.stdin.write(`${JSON.stringify({ jsonrpc: '2.0', ...message })}\n`);

    const params = { protocolVersion: '2025-06-18', capabilities: {}, clientInfo: CLIENT };
    send({ id: 1, method: 'initialize', params });
    await once(output, 'line');
    send({ method: 'notifications/initialized' });
    server.stdin.write('not JSON\n');
    send({ id: 2, method: 'tools/call', params: { name: 'enhance_prompt', arguments: { task: TASK } } });
    await once(output, 'line');
    return { server, lines };
  }

  test('writes only protocol, and exits when its client goes', async () => {
    const { server, lines } = await serve();
    server.stdin.end();
    expect(await once(server, 'close')).toEqual([0, null]);
    expect(lines.map((line) => JSON.parse(line))).toEqual(
      [1, 2].map((id) => ({ jsonrpc: '2.0', id, result: expect.any(Object) })),
    );
  });

  test.skipIf(process.platform === 'win32')('exits cleanly when it is asked to stop', async () => {
    const { server } = await serve();
    server.kill('SIGTERM');
    expect(await once(server, 'close')).toEqual([0, null]);
  });

  test('exits when its client has gone before it starts', async () => {
    expect(await pith(['mcp', '--root', makeShop()])).toEqual({ code: 0, stdout: '', stderr: '' });
  });
});
