import { readFileSync } from 'node:fs';
import { beforeEach, expect, onTestFinished, test } from 'vitest';
import { fetchFromNetwork } from '../../../../src/engine/base/network/fetch';
import { proxyFor } from '../../../../src/engine/base/network/proxy';
import { setNetworkSettings } from '../../../../src/engine/base/network/settings';
import { thisPlatform } from '../../../../src/engine/base/platform';
import { readLedger } from '../../../../src/engine/models/ledger';
import { askEndpoint } from '../../../../src/engine/semantic/endpoint';
import { getModelFiles } from '../../../../src/engine/semantic/model-files';
import { pith } from '../../../support/cli';
import { makeFolder, makeShop } from '../../../support/folders';
import { listen } from '../../../support/models';
import { startProvider } from '../../../support/providers';
import { HOST, makeAuthority, startProxy, startTls } from '../../../support/proxy';
import { stubEnv, useNewHome } from '../../../support/workspaces';

const { signal } = new AbortController();

beforeEach(() => {
  for (const name of [
    'https_proxy',
    'http_proxy',
    'all_proxy',
    'no_proxy',
    'ssl_cert_file',
    'node_extra_ca_certs',
  ])
    for (const spelling of [name, name.toUpperCase()]) stubEnv(spelling, undefined);
  setNetworkSettings({});
});

async function kept(starting) {
  const server = await starting;
  onTestFinished(server.close);
  return server;
}

/** The server as https://HOST, behind the proxy of HTTPS_PROXY. */
async function behindProxy(starting, login) {
  const authority = makeAuthority(makeFolder());
  const server = await kept(starting);
  const tls = await kept(startTls(server.url, authority));
  const proxy = await kept(startProxy(tls.url, login));
  stubEnv('HTTPS_PROXY', `http://${proxy.address}`);
  return { authority, server, tls, proxy };
}

function ask(env) {
  const providers = [{ type: 'anthropic', model: 'claude-sonnet-5-5', url: `https://${HOST}/v1` }];
  useNewHome({ 'config/settings.json': JSON.stringify({ ask: { providers } }) });
  return pith(['ask', 'Fix isExpired', '--root', makeShop()], {
    env: { ANTHROPIC_API_KEY: 'sesame', ...env },
  });
}

const greeter = () => listen((_, response) => response.end('Hello'));
const get = async (url) => (await fetchFromNetwork(url, {})).text();

test.each(['SSL_CERT_FILE', 'NODE_EXTRA_CA_CERTS'])(
  'pith ask logs in to the proxy, and trusts the authority in %s',
  async (variable) => {
    const { authority, proxy } = await behindProxy(startProvider('anthropic'), 'me:p@ss');
    expect(
      await ask({ HTTPS_PROXY: `http://me:p%40ss@${proxy.address}`, [variable]: authority.file }),
    ).toMatchObject({ code: 0, stdout: 'Hello, wörld.\n' });
    expect(proxy.asked).toEqual([`CONNECT ${HOST}:443`]);
  },
);

test.each([
  ['me:right', /unknown authority.*NODE_EXTRA_CA_CERTS/],
  ['me:hunter2', /the proxy \S+ wants a login/],
])(
  'a connection that fails for good as %s says why, is tried once and costs nothing',
  async (login, message) => {
    const { server, proxy } = await behindProxy(startProvider('anthropic'), 'me:right');
    const { code, stderr } = await ask({ HTTPS_PROXY: `http://${login}@${proxy.address}` });
    expect(stderr).toMatch(message);
    expect(stderr).not.toContain(login);
    expect([code, proxy.asked.length, server.requests.length]).toEqual([1, 1, 0]);
    expect((await readLedger()).entries).toEqual([]);
  },
);

test('a model is downloaded through the proxy, and its token does not follow a redirect to another host', async () => {
  const tokens = new Set();
  const { authority, proxy } = await behindProxy(
    listen(({ url, headers }, response) => {
      tokens.add(`${headers.host} ${headers.authorization}`);
      if (headers.host === HOST) response.writeHead(302, { location: `https://cdn.${HOST}${url}` });
      response.end('bytes');
    }),
  );
  useNewHome();
  stubEnv('SSL_CERT_FILE', authority.file);
  stubEnv('HF_ENDPOINT', `https://${HOST}`);
  stubEnv('HF_TOKEN', 'sesame');
  const { weights } = await getModelFiles('some/model', 'q8', { signal, onProgress: () => undefined });
  expect(readFileSync(weights, 'utf8')).toBe('bytes');
  expect([...new Set(proxy.asked)]).toEqual([`CONNECT ${HOST}:443`, `CONNECT cdn.${HOST}:443`]);
  expect([...tokens]).toEqual([`${HOST} Bearer sesame`, `cdn.${HOST} undefined`]);
});

test('an endpoint on plain HTTP is asked through HTTP_PROXY with no tunnel', async () => {
  const server = await kept(listen((_, response) => response.end('{"data":[{"embedding":[1,2]}]}')));
  const proxy = await kept(startProxy(server.url));
  stubEnv('HTTP_PROXY', proxy.address);
  expect(await askEndpoint({ endpoint: `http://${HOST}/v1`, model: 'm', signal }, ['a'], 'query')).toEqual([
    [1, 2],
  ]);
  expect(proxy.asked).toEqual([`POST http://${HOST}/v1/embeddings`]);
});

test('a server on this machine is asked directly, with the system’s certificates unless they are turned off', async () => {
  const { authority, tls, proxy } = await behindProxy(greeter());
  stubEnv('SSL_CERT_FILE', authority.file);
  expect(await get(tls.url)).toBe('Hello');
  setNetworkSettings({ systemCertificates: false });
  await expect(get(tls.url)).rejects.toThrow('unknown authority');
  expect(proxy.asked).toEqual([]);
});

test('the editor’s login is sent, and its lax checking holds only through the proxy', async () => {
  const { tls, proxy } = await behindProxy(greeter(), 'me:right');
  setNetworkSettings({
    proxy: proxy.address,
    proxyAuthorization: `Basic ${btoa('me:right')}`,
    proxyStrictSSL: false,
  });
  expect(await get(`https://${HOST}`)).toBe('Hello');
  await expect(get(tls.url)).rejects.toThrow('unknown authority');
});

test.each(['me:100%', 'me:12#4/6?', 'me:p@ss:word', 'CORP\\me:%ab'])(
  'the login %s reaches the proxy as it was written',
  async (login) => {
    const { authority, proxy } = await behindProxy(greeter(), login);
    stubEnv('SSL_CERT_FILE', authority.file);
    stubEnv('HTTPS_PROXY', `http://${login}@${proxy.address}`);
    expect(proxyFor(new URL(`https://${HOST}`), {}, thisPlatform()).host).toBe(proxy.address);
    expect(await get(`https://${HOST}`)).toBe('Hello');
  },
);

test('a proxy that refuses, is down or has no usable address is named as the cause', async () => {
  const { proxy } = await behindProxy(greeter());
  await expect(get('https://other.test')).rejects.toThrow(`the proxy ${proxy.address} answered 403`);
  proxy.close();
  await expect(get(`https://${HOST}`)).rejects.toThrow(`no connection to the proxy ${proxy.address}`);
  stubEnv('HTTPS_PROXY', 'ftp://me:hunter2@proxy.test');
  await expect(get(`https://${HOST}`)).rejects.toThrow(
    /^the proxy's address is no http, https or socks5 URL$/,
  );
});
