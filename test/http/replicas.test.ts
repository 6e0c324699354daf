import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { delimiter, join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { makeFolder, makeShop } from '../support/folders';
import { CLIENT_NAMES, connect } from './mcp-clients';
import { clientOf, serve, type Served } from './support';

const NGINX = [...process.env.PATH.split(delimiter), '/usr/sbin']
  .map((folder) => join(folder, 'nginx'))
  .find((path) => existsSync(path));
const PATIENCE = { timeout: 30_000 };

/** With the settings that docs/server.md gives. */
async function startNginx(replicas: string[], { byId = false } = {}): Promise<string> {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const address = `127.0.0.1:${(probe.address() as AddressInfo).port}`;
  await once(probe.close(), 'close');

  const temporaries = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map(
    (kind) => `${kind}_temp_path ${kind};`,
  );
  const folder = makeFolder({
    'nginx.conf': `daemon off; master_process off; pid nginx.pid; events {}
      http {
        access_log off; ${temporaries.join(' ')}
        map $uri $workspace { ~^/workspaces/(?<id>[^/]+)/ $id; }
        upstream pith {
          ${byId ? 'hash $workspace consistent;' : ''}
          ${replicas.map((url) => `server ${new URL(url).host};`).join(' ')}
        }
        server {
          listen ${address};
          location / {
            proxy_pass http://pith;
            proxy_http_version 1.1;
            proxy_set_header Host $host;
            proxy_next_upstream error timeout non_idempotent;
            client_max_body_size 4m;
          }
        }
      }`,
  });
  const nginx = spawn(NGINX, ['-p', folder, '-c', 'nginx.conf', '-e', 'error.log'], { stdio: 'inherit' });
  onTestFinished(() => void nginx.kill('SIGKILL'));
  await vi.waitFor(() => clientOf(`http://${address}`).get('/ready'), PATIENCE);
  return `http://${address}`;
}

const withNginx = test.skipIf(!NGINX && !(process.env.CI && process.platform === 'linux'));

withNginx('two replicas behind nginx lose no request when one is killed', async () => {
  expect(NGINX, 'nginx is not installed').toBeDefined();
  // Each has a checkout and a cache of its own.
  const replicas = await Promise.all(
    [1, 2].map(() => serve([`shop=${makeShop()}`, '--threads', '1'], { PITH_HOME: makeFolder() })),
  );
  const url = await startNginx(replicas.map((replica) => replica.url));
  const search = async () => {
    const { status, text } = await clientOf(url).post('/workspaces/shop/find', { query: 'logout' });
    return `${status} ${text}`;
  };
  const agents = await Promise.all(CLIENT_NAMES.map((name) => connect(name, `${url}/workspaces/shop/mcp`)));
  const askAgents = () =>
    Promise.all(
      agents.map(({ client }) => client.callTool({ name: 'query_context', arguments: { query: 'logout' } })),
    );
  const before = (await askAgents()).map(({ content }) => content);
  expect(before[0][0].text).toContain('session.ts');

  const answers: string[] = [];
  let killed: Promise<unknown>;
  const lanes = Array.from({ length: 8 }, async () => {
    while (answers.length < 120) {
      // The other lanes have requests under way.
      if (answers.push(await search()) === 40) killed = replicas[0].stop('SIGKILL');
    }
  });
  await Promise.all(lanes);
  expect(await killed).toEqual([null, 'SIGKILL']);
  expect([...new Set(answers)]).toEqual([expect.stringMatching(/^200 .*session\.ts/)]);
  const bySurvivor = await replicas[1].metric('pith_requests_total{route="find",status="200"}');
  expect(bySurvivor).toBeLessThan(answers.length);
  expect((await askAgents()).map(({ content }) => content)).toEqual(before);
});

withNginx('nginx spreads workspaces by id, and a claim outlives the replica that granted it', async () => {
  const ids = Array.from({ length: 4 }, (_, n) => `shop-${n}`);
  const PITH_HOME = makeFolder();
  const checkouts = () => ids.map((id) => `${id}=${makeFolder({ 'cart.py': 'total = 1\n' })}`);
  const replicas = await Promise.all(
    [1, 2].map(() => serve([...checkouts(), '--threads', '1', '--key-by-id'], { PITH_HOME })),
  );
  const { post } = clientOf(
    await startNginx(
      replicas.map(({ url }) => url),
      { byId: true },
    ),
  );
  const claim = (id: string, agent: string) => post(`/workspaces/${id}/claim`, { agent, paths: ['cart.py'] });
  const heldBy = async ({ get }: Served): Promise<string[]> =>
    (await get('/workspaces')).json.workspaces.filter((it) => it.isLoaded).map((it) => it.id);

  for (const id of ids) {
    expect((await claim(id, `first-${id}`)).status).toBe(200);
    expect((await post(`/workspaces/${id}/checkpoint`, { note: `half of ${id}` })).status).toBe(200);
  }
  // Which replica gets an id depends on their ports. Taken in turns, each would hold them all.
  const shares = await Promise.all(replicas.map(heldBy));
  expect(shares.flat().sort()).toEqual(ids);

  const dying = shares.findIndex((share) => share.length > 0);
  const [id] = shares[dying];
  await replicas[dying].stop();
  expect((await claim(id, 'second')).json.error.message).toContain(`first-${id} has cart.py`);
  const { checkpoints } = (await post(`/workspaces/${id}/checkpoints`, {})).json;
  expect(checkpoints.map(({ note }) => note)).toEqual([`half of ${id}`]);
  expect(await heldBy(replicas[1 - dying])).toContain(id);
});

test('what is kept by path stays apart from what is kept by id', async () => {
  const [root, PITH_HOME] = [makeFolder({ 'cart.py': 'total = 1\n' }), makeFolder()];
  const servers = await Promise.all(
    [[], ['--key-by-id']].map((flags) => serve([`shop=${root}`, ...flags], { PITH_HOME })),
  );
  for (const [n, { post }] of servers.entries())
    await post('/workspaces/shop/checkpoint', { note: `by ${n}` });
  for (const [n, { post }] of servers.entries())
    expect((await post('/workspaces/shop/checkpoints', {})).json.checkpoints).toMatchObject([
      { note: `by ${n}` },
    ]);
});
