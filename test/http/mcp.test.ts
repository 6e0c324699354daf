import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { createServer, request } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { runProgram } from '../support/cli';
import { makeFolder, makeShop } from '../support/folders';
import { CLIENT_NAMES, connect } from './mcp-clients';
import { AUTHORIZATION, serve, type Served } from './support';

let server: Served;
beforeAll(async () => void (server = await serve([`shop=${makeShop()}`, '--threads', '1'])));

test.each(CLIENT_NAMES)('serves the official client %s, with no session', async (name) => {
  const { client, transport } = await connect(name, `${server.url}/workspaces/shop/mcp`);
  expect(transport.sessionId).toBeUndefined();
  // Or a client would ask for a subscription, which the server refuses.
  const fixed = { listChanged: false };
  expect(client.getServerCapabilities()).toEqual({ tools: fixed, prompts: fixed, resources: fixed });
  expect((await client.listTools()).tools.map(({ name }) => name)).toContain('enhance_prompt');
  const call = (query: string) => client.callTool({ name: 'query_context', arguments: { query } });
  expect((await call('logout')).content[0].text).toContain('session.ts');
  expect(await call(' ')).toMatchObject({ isError: true });
  await expect.poll(() => server.metric('pith_open_requests{workspace="shop"}')).toBe(0);
});

test('offers the tools of the chosen profile', async () => {
  const minimal = await serve([makeFolder(), '--profile', 'minimal']);
  const { client } = await connect('1.x', `${minimal.url}/mcp`);
  expect((await client.listTools()).tools).toHaveLength(3);
});

const CONFORMANCE = join(
  import.meta.dirname,
  '../../node_modules/@modelcontextprotocol/conformance/dist/index.js',
);
/** docs/server.md says why the others do not apply. */
const SCENARIOS = [
  'server-initialize',
  'ping',
  'tools-list',
  'resources-list',
  'prompts-list',
  'dns-rebinding-protection',
];

test('passes the official conformance suite', async () => {
  // The suite cannot send a token.
  const proxy = createServer((incoming, outgoing) => {
    const options = { method: incoming.method, headers: { ...incoming.headers, ...AUTHORIZATION } };
    const forwarded = request(`${server.url}/mcp`, options, (reply) =>
      reply.pipe(outgoing.writeHead(reply.statusCode, reply.headers)),
    );
    incoming.pipe(forwarded.on('error', () => outgoing.destroy()));
  });
  await once(proxy.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => proxy.close().closeAllConnections());

  const results = makeFolder();
  const url = `http://127.0.0.1:${(proxy.address() as AddressInfo).port}/mcp`;
  await runProgram(process.execPath, [CONFORMANCE, 'server', '--url', url, '--output-dir', results]);
  for (const scenario of SCENARIOS) {
    const folder = readdirSync(results).find((name) => name.startsWith(`server-${scenario}-2`));
    const checks = JSON.parse(readFileSync(join(results, folder, 'checks.json'), 'utf8'));
    expect(checks.length, scenario).toBeGreaterThan(0);
    expect(checks.filter(({ status }) => status !== 'SUCCESS')).toEqual([]);
  }
});
