import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Client } from '@modelcontextprotocol/client';
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio';
import { expect, onTestFinished, test } from 'vitest';
import { readLedger } from '../../../src/engine/models/ledger';
import { answerRest } from '../../../src/http/rest';
import { openWorkspace } from '../../../src/library';
import { Worktrees } from '../../../src/operations/worktrees';
import { ask } from '../../support/ask';
import { CLI, pith, pithJson } from '../../support/cli';
import { makeFolder, makeShop } from '../../support/folders';
import { referenceTokens } from '../../support/reference-tokens';
import { open, promptFor, useNewHome } from '../../support/workspaces';

const SAMPLE = JSON.stringify({
  version: 1,
  time: '2026-12-21T09:00:00.000Z',
  frontEnd: 'cli',
  model: '=HYPERLINK("x"),1',
  workspace: '-shop-0123456789',
  sent: 1000,
  whole: 4000,
  wholeWorkspace: 90000,
  sentUsd: 0.01,
  wholeUsd: 0.04,
});
const task = 'Fix isExpired';

test('each front end records the prompt that it hands over, with no word of the task or the code', async () => {
  const home = useNewHome();
  const root = makeShop();
  const { tokens, model } = await pithJson(['prompt', task, '--root', root]);
  const library = openWorkspace(root);
  await library.prompt({ task });
  // This builds a prompt too, and hands none over.
  await library.route({ task });
  await library.close();
  const worktrees = new Worktrees({ roots: [root] });
  onTestFinished(() => worktrees.close());
  await answerRest(worktrees, { operation: 'prompt', body: JSON.stringify({ task }), wantsText: true });
  const client = new Client({ name: 'test', version: '0' });
  await client.connect(
    new StdioClientTransport({
      command: process.execPath,
      args: [CLI, 'mcp', '--root', root],
      env: { ...process.env },
    }),
  );
  onTestFinished(() => client.close());
  await client.callTool({ name: 'enhance_prompt', arguments: { task } });

  const { entries } = await readLedger();
  expect(entries.map(({ frontEnd }) => frontEnd)).toEqual(['cli', 'library', 'http', 'mcp']);
  expect(entries[0]).toMatchObject({ model, sent: tokens.prompt, whole: tokens.whole });
  const folder = join(home, 'data/ledger');
  expect(readFileSync(join(folder, readdirSync(folder)[0]), 'utf8')).not.toMatch(/expired|coupon/i);
  expect((await ask(open(makeFolder()), 'savings')).entries).toEqual([]);
});

test('the saving is against the same files whole, and not against the workspace', async () => {
  const text = Array.from(
    { length: 200 },
    (_, at) => `def step${at}(item):\n    first = item.left\n    return first * ${at}\n\n\n`,
  ).join('');
  const workspace = open(
    makeFolder({ 'steps.py': `${text}def refund(order):\n    return order\n`, 'other.py': text }),
  );
  const { tokens } = await promptFor(workspace, 'refund', { budget: 300 });
  const pasted = await promptFor(workspace, 'refund', { budget: 50_000, pin: ['steps.py'] });
  expect(Math.abs(tokens.whole - referenceTokens(pasted.prompt))).toBeLessThan(25);
  expect(pasted.tokens.whole).toBe(pasted.tokens.prompt);
});

test('version 1 opens beside a cut line, and its text stays text in a spreadsheet', async () => {
  const month = `${SAMPLE.slice(0, 40)}\n${SAMPLE}\n${SAMPLE.replace('2026-12-21T09', '2026-12-20T23')}`;
  const home = useNewHome({ 'data/ledger/2026-12.jsonl': month });
  const savings = (...args) =>
    pith(['savings', '--days', '36500', ...args], { env: { TZ: 'America/New_York' } });
  const { stdout, stderr } = await savings();
  expect(stdout).toContain('With the same files whole they would have taken 8,000: 75% saved, about $0.060.');
  expect(stdout).toContain('For comparison only, the whole workspace each time is 180,000 tokens.');
  expect(stdout).toMatch(/2026-12-20 +1 +1,000 +4,000 +75% {2}█{5}░{15}\n2026-12-21/);
  expect(stderr).toContain('(1). They are kept');
  expect((await savings('--csv')).stdout.split('\n')[1]).toBe(
    `2026-12-21T09:00:00.000Z,cli,"'=HYPERLINK(""x""),1",'-shop-0123456789,1000,4000,90000,0.01,0.04,,,`,
  );
  expect(readFileSync(join(home, 'data/ledger/2026-12.jsonl'), 'utf8')).toBe(month);

  await pith(['savings', '--clear']);
  expect((await savings()).stdout).toContain('No prompt was recorded');
});

test('it can be turned off, and a failure to write costs only a warning', async () => {
  useNewHome({ 'config/settings.json': '{ "ledger": false }' });
  await pithJson(['prompt', task, '--root', makeShop()]);
  expect(await pithJson(['savings'])).toMatchObject({ isOn: false, entries: [] });
  useNewHome({ data: 'a file in the way' });
  expect((await pithJson(['prompt', task, '--root', makeShop()])).warnings).toEqual([
    expect.stringContaining('The ledger could not be written'),
  ]);
});
