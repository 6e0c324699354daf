import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { describe, expect, test } from 'vitest';
import { providersFor } from '../../../../src/engine/models/providers/providers';
import { citationsIn } from '../../../../src/extension/ask/citations';
import { ask as run } from '../../../support/ask';
import { CLI, pith, pithJson } from '../../../support/cli';
import { makeRepository, makeShop, writeFiles } from '../../../support/folders';
import { open, stubEnv } from '../../../support/workspaces';
import { asker, KEY, useProviders } from './support';

const DOWN = { status: 503, headers: { 'retry-after': '0' } };

describe('a failure', () => {
  test('waits as long as Retry-After says', async () => {
    const [server] = await useProviders(['compatible']);
    server.faults.push({ status: 429, headers: { 'retry-after': '1' } });
    await asker()();
    expect(server.requests[1].time - server.requests[0].time).toBeGreaterThanOrEqual(990);
  });

  test('falls to the next provider, and one that keeps failing rests, for other processes too', async () => {
    const [first, second] = await useProviders(['anthropic', 'compatible']);
    first.faults.push(DOWN, DOWN, DOWN);
    expect(await asker()()).toMatchObject({ model: 'llama', usd: expect.closeTo(0.0018, 6) });
    const { stdout, stderr } = await pith(['ask', 'Fix isExpired', '--root', makeShop()]);
    expect(stdout).toBe('Hello, wörld.\n');
    expect(stderr).toMatch(
      /claude-sonnet-5-5 at \S+ is resting[^]*llama · 1,000 tokens in, 50 out · \$0\.0018/,
    );
    expect([first.requests.length, second.requests.length]).toEqual([3, 2]);
  });

  test('with a long Retry-After, or no server, falls at once', async () => {
    const [first, second] = await useProviders(['anthropic', 'google', 'compatible']);
    first.faults.push({ status: 429, headers: { 'retry-after': '600' } });
    second.close();
    expect(await asker()()).toMatchObject({ model: 'llama', usd: expect.closeTo(0.0018, 6) });
    expect(first.requests).toHaveLength(1);
  });

  test('in mid-answer starts again, for a reader who can take that back', async () => {
    const [server] = await useProviders(['compatible']);
    server.faults.push('cut');
    expect(await pithJson(['ask', 'Fix isExpired', '--root', makeShop()])).toMatchObject({
      answer: 'Hello, wörld.',
    });
  });

  test('to finish within the most tokens exits with 1', async () => {
    const [server] = await useProviders(['compatible']);
    server.faults.push('long');
    expect(await pith(['ask', 'Fix isExpired', '--root', makeShop()])).toMatchObject({
      code: 1,
      stdout: 'Hello, \n',
      stderr: expect.stringContaining('stopped early'),
    });
  });

  test('by a redirect is not followed', async () => {
    const [first, other] = await useProviders(['anthropic', 'compatible']);
    first.faults.push(...Array(3).fill({ status: 307, headers: { location: `${other.url}/elsewhere` } }));
    await asker()();
    expect(other.requests.map(({ url }) => url)).toEqual(['/v1/chat/completions']);
  });
});

describe('a cap', () => {
  test('on a request refuses before anything is sent', async () => {
    const [server] = await useProviders(['compatible'], { maxUsdPerRequest: 0.05 });
    await expect(asker()()).rejects.toThrow(
      /Nothing was sent.*could cost \$0\.08\d+, over your cap of \$0\.0500 a request/,
    );
    expect(server.requests).toEqual([]);
  });

  test('on the day holds for processes at once, counts what was really used, and outlives the ledger', async () => {
    // Each sets aside a little over $0.08.
    const [server] = await useProviders(['compatible'], { maxUsdPerDay: 0.2 });
    server.faults.push('hold', 'hold');
    const root = makeShop();
    const children = Array.from({ length: 4 }, () =>
      spawn(process.execPath, [CLI, 'ask', 'Fix isExpired', '--root', root]),
    );
    const ends = children.map((child) => once(child, 'close'));
    await expect
      .poll(() => [server.requests.length, children.filter(({ exitCode }) => exitCode === 1).length], {
        timeout: 40_000,
      })
      .toEqual([2, 2]);
    const [cancelled, killed] = children.filter(({ exitCode }) => exitCode === null);
    cancelled.kill('SIGINT');
    killed.kill('SIGKILL');
    await Promise.all(ends);

    await pith(['savings', '--clear']);
    const ask = asker(root);
    server.faults.push('hold');
    const cancel = new AbortController();
    const held = ask({}, { signal: cancel.signal }).catch(() => undefined);
    await expect.poll(() => server.requests.length, { timeout: 30_000 }).toBe(3);
    await expect(ask()).rejects.toThrow('a day is spent or set aside');
    cancel.abort();
    await held;
    expect((await ask()).answer).toBe('Hello, wörld.');
  });
});

describe('the model', () => {
  test('follows the route with auto', async () => {
    await useProviders(['anthropic', 'google']);
    const ask = asker();
    expect((await ask({ task: 'Explain isExpired', model: 'auto' })).model).toBe('gemini-3.8-flash');
    expect((await ask({ task: 'Fix isExpired', model: 'auto' })).model).toBe('claude-sonnet-5-5');
  });

  test('is at the vendor’s own address, whatever the environment says, and needs a key and a price', async () => {
    await useProviders([]);
    stubEnv('OPENAI_BASE_URL', 'http://127.0.0.1:1');
    expect(() => providersFor({}, {}, { tier: 'fast' })).toThrow(
      'Set one of OPENAI_API_KEY, ANTHROPIC_API_KEY, GEMINI_API_KEY',
    );
    expect(providersFor({}, { OPENAI_API_KEY: KEY }, { model: 'gpt-6-luna' })).toMatchObject([
      { url: 'https://api.openai.com/v1', key: KEY },
    ]);
    const at = (url) =>
      providersFor({ ask: { providers: [{ type: 'compatible', model: 'mine', url }] } }, {});
    expect(at('http://localhost:11434/v1')[0].model.own.input).toBe(0);
    expect(() => at('https://models.invalid/v1')).toThrow('no price for mine');
    const providers = [{ type: 'compatible', model: 'mine', url: 'https://models.invalid/v1' }];
    expect(() => providersFor({ models: [{ id: 'mine', input: 15 }], ask: { providers } }, {})).toThrow(
      "mine's replies",
    );
  });

  test('cannot be named by a workspace', async () => {
    const [server] = await useProviders(['compatible']);
    await expect(asker(makeShop({ 'pith.config.json': '{ "ask": {} }' }))()).rejects.toThrow(
      'there is no setting "ask"',
    );
    expect(server.requests).toEqual([]);
  });
});

test('a plan and a review have their own instructions, and a review its diff', async () => {
  const [server] = await useProviders(['compatible']);
  const root = makeRepository({ 'tax.py': 'RATE = 20\n' });
  await asker(root)({ task: 'Raise the rate', recipe: 'plan' });
  await expect(asker(root)({ task: '', recipe: 'review' })).rejects.toThrow('There is no change to review');
  writeFiles(root, { 'tax.py': 'RATE = 25\n' });
  await asker(root)({ task: '', recipe: 'review' });
  const [plan, review] = server.requests.map(({ body }) =>
    body.messages.map(({ content }) => content).join(),
  );
  expect(plan).toMatch(/^Plan the task[^]*RATE = 20/);
  expect(review).toMatch(/^Review the diff[^]*-RATE = 20\n\+RATE = 25/);
});

test('a summary is asked for once for each text and model, and the outline and the explanation show it', async () => {
  const [local, other] = await useProviders(['compatible', 'google']);
  const path = 'web/src/money.ts';
  const root = makeShop();
  const summarize = (model) => asker(root)({ task: path, recipe: 'summarize', model });
  await summarize();
  expect(await summarize()).toMatchObject({ answer: 'Hello, wörld.', usd: 0 });
  expect(local.requests[0].body.messages[1].content.match(/^## .*/gm)).toEqual([
    expect.stringContaining(`${path} (lines 1-`),
  ]);
  expect((await run(open(root), 'outline')).text).toContain(`${path}  Hello, wörld.\n`);
  expect((await run(open(root), 'explain', { path })).text).toContain('Summary by llama: Hello, wörld.');

  await summarize('gemini-3.8-flash');
  writeFiles(root, { [path]: 'export const CENTS = 100;\n' });
  expect((await run(open(root), 'explain', { path })).summary).toBeUndefined();
  await summarize();
  expect([local.requests.length, other.requests.length]).toEqual([2, 1]);
});

test('a citation is of a file that the model was shown', () => {
  const paths = ['web/cart.ts', 'a/index.ts', 'b/index.ts', 'app/[id]/page.tsx'];
  expect(
    citationsIn(
      'See `web/cart.ts:3-5`, [cart.ts:7], index.ts:1, other.ts:2, app/[id]/page.tsx:9 at 10:30.',
      paths,
    ),
  ).toEqual([
    { text: 'web/cart.ts:3-5', path: 'web/cart.ts', lines: [3, 5] },
    { text: 'cart.ts:7', path: 'web/cart.ts', lines: [7, 7] },
    { text: 'app/[id]/page.tsx:9', path: 'app/[id]/page.tsx', lines: [9, 9] },
  ]);
});
