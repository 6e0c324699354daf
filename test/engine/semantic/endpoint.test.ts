import { expect, test } from 'vitest';
import { releaseMemory } from '../../../src/engine/base/release-memory';
import { TOKEN } from '../../support/ask';
import { makeFolder, makeShop, writeFiles } from '../../support/folders';
import { RATE_LIMITER } from '../../support/models';
import { indexOf, open, promptFor, stubEnv } from '../../support/workspaces';
import { find, manyFiles, useEndpoint, useSettings } from './support';

const semantic = true;

test('an endpoint gets the key, the model and the prefixes, and no secret', async () => {
  const endpoint = await useEndpoint({ queryPrefix: 'query: ', documentPrefix: 'passage: ' });
  stubEnv('PITH_EMBEDDINGS_KEY', 'sesame');
  const root = makeShop({ ...RATE_LIMITER, 'deploy.py': `def deploy():\n    return push("${TOKEN}")\n` });
  const { files } = await find(open(root, { semantic }), 'throttle quota');
  expect(files[0].path).toBe('web/src/rate-limiter.ts');
  expect(endpoint.requests.at(-1)).toEqual({
    url: '/v1/embeddings',
    authorization: 'Bearer sesame',
    model: 'words',
    input: ['query: throttle quota'],
  });
  expect(endpoint.texts).toContain('passage: deploy: push redacted git hub token');
});

test('a long file goes in batches that every vendor takes', async () => {
  const endpoint = await useEndpoint();
  const text = Object.values(manyFiles(15)).join('\n\n');
  await indexOf(open(makeFolder({ 'part.py': text }), { semantic }));
  expect(endpoint.requests.slice(1).map(({ input }) => input.length)).toEqual([64, 64, 22]);
});

test('a 429 is tried again', async () => {
  const endpoint = await useEndpoint();
  endpoint.before = (_, response) =>
    endpoint.requests.length === 2 && response.writeHead(429, { 'retry-after': '0' }).end();
  expect((await indexOf(open(makeFolder(manyFiles(1)), { semantic }))).semantic.phase).toBe('ready');
  expect(endpoint.requests[2]).toEqual(endpoint.requests[1]);
});

test.each([
  [401, 'wrong key sesame', '(status 401)'],
  [404, '{"error":"no such model"}', '(status 404 {"error":"no such model"})'],
  [409, 'no Bearer sesame', '(status 409 no Bearer [REDACTED])'],
  [200, '{"data":[]}', 'does not hold a vector for each text'],
  [200, '<html>', 'gave no embeddings'],
])('a reply of %i %s leaves ranking to words', async (status, body, message) => {
  stubEnv('PITH_EMBEDDINGS_KEY', 'sesame');
  const endpoint = await useEndpoint();
  endpoint.before = (_, response) => endpoint.requests.length > 2 && response.writeHead(status).end(body);
  const result = await find(open(makeShop(), { semantic }), 'logout');
  expect(result.files[0].path).toBe('web/src/auth/session.ts');
  expect(result.semantic).toMatchObject({
    phase: 'failed',
    isUsed: false,
    message: expect.stringContaining(message),
  });
});

test('vectors of another width are refused', async () => {
  const endpoint = await useEndpoint();
  endpoint.before = () => endpoint.width++;
  await expect(indexOf(open(makeShop(), { semantic }))).rejects.toThrow('vectors that cannot be compared');
});

test('a workspace cannot name an endpoint', async () => {
  const { settings, requests } = await useEndpoint();
  const root = makeShop({ 'pith.config.json': JSON.stringify({ semantic: settings }) });
  await expect(find(open(root), 'logout')).rejects.toThrow('there is no setting "semantic"');
  expect(requests).toEqual([]);
});

test.each([
  [{ endpoint: 'http://127.0.0.1:1/v1' }, 'must name a "model" beside its "endpoint"'],
  [{ endpoint: 'localhost:11434', model: 'a' }, 'must be a URL'],
  [{ poolng: 'cls' }, 'pooling'],
])('the settings %j are refused', async (settings, message) => {
  useSettings(settings);
  await expect(find(open(makeShop()), 'logout')).rejects.toThrow(message);
});

test('a question is not answered twice by copies of one function', async () => {
  await useEndpoint();
  const copy = `def parse_header(line):\n    """Splits a header into its name and value, and trims white space from both ends."""\n    name, value = line.split(":")\n    return name.strip(), value.strip()\n`;
  const root = makeFolder({ 'client/wire.py': copy, 'server/wire.py': copy });
  const copiesIn = async (workspace, task) =>
    (await promptFor(workspace, task)).prompt.split('name.strip()').length - 1;
  const workspace = open(root, { semantic });
  expect(await copiesIn(open(root), 'how is a header split')).toBe(2);
  expect(await copiesIn(workspace, 'how is a header split')).toBe(1);
  // A fix may be needed in both.
  expect(await copiesIn(workspace, 'fix parse_header for a value with a colon')).toBe(2);
  // Embeddings cannot tell these apart.
  writeFiles(root, { 'server/wire.py': copy.replace('":"', '"="') });
  expect(await copiesIn(open(root, { semantic }), 'how is a header split')).toBe(2);
});

test('a secret in the task stays here', async () => {
  const { texts } = await useEndpoint();
  await find(open(makeShop(), { semantic }), `login fails with ${TOKEN}`);
  expect(texts.at(-1)).toBe('login fails with REDACTED Git Hub token');
});

test('a file that the server refuses is left out, and the rest work', async () => {
  const endpoint = await useEndpoint();
  endpoint.before = ([text], response) => text.startsWith('part aab') && response.writeHead(400).end('no');
  expect((await find(open(makeFolder(manyFiles(3)), { semantic }), 'check')).semantic).toEqual({
    ...{ phase: 'ready', done: 2, total: 2, isUsed: true },
    message: expect.stringContaining('part_aab.py is left out'),
  });
});

test('closing ends a reply that has stalled, also after a garbage collection', async () => {
  const endpoint = await useEndpoint();
  endpoint.before = (_, response) => new Promise(() => response.writeHead(200).write('{'));
  const workspace = open(makeShop(), { semantic, watch: true });
  await expect.poll(() => endpoint.requests, { timeout: 30_000 }).toHaveLength(1);
  await find(workspace, 'logout');
  await releaseMemory();
  await workspace.close();
  expect(endpoint.texts).toEqual([]);
});
