import { describe, expect, test } from 'vitest';
import { readReply } from '../../../src/engine/prompt/refine/reply';
import { askForPicks } from '../../../src/engine/prompt/refine/rounds';
import { openWorkspace } from '../../../src/library';
import { operations } from '../../../src/operations';
import { pickFor, promptWithPicks } from '../../../src/operations/refine';
import { ask } from '../../support/ask';
import { pith, pithJson } from '../../support/cli';
import { makeFolder } from '../../support/folders';
import { shownText } from '../../support/read-prompt';
import { routine, UNSURE_TASK, WORKSHOP } from '../../support/workshop';
import { open, promptFor } from '../../support/workspaces';
import { useProviders } from '../models/providers/support';

const root = makeFolder({ ...WORKSHOP, 'shop/valves.py': routine('bleed_valve', 'steam'), '.env': 'A=1\n' });
const REQUEST = { task: UNSURE_TASK, budget: 1500 };
const WEDGE = { path: 'shop/wedge.py', symbol: 'oil_wedge', reason: 'holds the limit' };
const sentTo = (server, at = 0) => server.requests[at].body.messages.map(({ content }) => content).join('\n');

async function useModel(reply, settings = {}) {
  const [server] = await useProviders(['compatible'], settings);
  server.pieces = [typeof reply === 'string' ? reply : JSON.stringify(reply)];
  return server;
}

async function refine(request = {}, listener = {}) {
  const workspace = open(root);
  const input = { ...REQUEST, ...request };
  return promptWithPicks(workspace, input, await pickFor(workspace, input, 'library', listener));
}

describe('a model’s picks', () => {
  test('bring in what words alone left out, with the reason', async () => {
    const server = await useModel({ picks: [WEDGE] });
    expect((await promptFor(open(root), UNSURE_TASK, REQUEST)).prompt).not.toContain('def oil_wedge');
    expect(server.requests).toEqual([]);

    const { prompt, files, picks, tokens } = await refine();
    expect(shownText(prompt, WEDGE.path)).toContain('def oil_wedge');
    expect(files[0]).toMatchObject({
      path: WEDGE.path,
      reasons: expect.arrayContaining(['picked by the model: holds the limit']),
    });
    expect(picks).toEqual([WEDGE]);
    expect(tokens.prompt).toBeLessThanOrEqual(1500);
  });

  test('are asked for with the task and names, and no code', async () => {
    const server = await useModel({ picks: [WEDGE] });
    await refine({ exclude: ['shop/anvil.py'] });
    expect(sentTo(server)).toContain(UNSURE_TASK);
    expect(sentTo(server)).toMatch(/^shop\/wedge\.py: .*oil_wedge/m);
    expect(sentTo(server)).not.toMatch(/state\.apply|anvil/);
  });

  test('count only where they exist and may be shown', async () => {
    const paths = ['shop/nowhere.py', '.env', '../outside.py', 'shop/anvil.py'];
    const picks = [
      ...paths.map((path) => ({ path })),
      { ...WEDGE, symbol: 'Wedge.oil_wedge()' },
      { path: 'shop/saw.py', symbol: 'invented' },
    ];
    await useModel({ picks });
    expect((await refine({ exclude: ['shop/anvil.py'] })).picks).toEqual([
      { ...WEDGE, symbol: 'Wedge.oil_wedge()' },
      { path: 'shop/saw.py', reason: '' },
    ]);
  });

  test('may come from one more round, with the names that it asked to search for', async () => {
    const valve = { path: 'shop/valves.py', symbol: 'bleed_valve', reason: 'lets it out' };
    const server = await useModel({ picks: [valve], search: ['bleed_valve'] });
    await refine();
    expect(server.requests).toHaveLength(2);
    expect(sentTo(server, 0)).not.toContain('valves.py');
    expect(sentTo(server, 1)).toMatch(/# Files\n\nshop\/valves\.py: bleed_valve/);
  });

  test('take no second round for a name that no file has', async () => {
    const server = await useModel({ picks: [WEDGE], search: ['quasar_drive'] });
    expect((await refine()).picks).toEqual([WEDGE]);
    expect(server.requests).toHaveLength(1);
  });

  test('are paid for in the ledger', async () => {
    await useModel({ picks: [WEDGE] });
    await refine();
    expect((await ask(open(root), 'savings')).total).toMatchObject({ paidUsd: expect.closeTo(0.0018) });
  });
});

describe('the local prompt stays, with a note', () => {
  async function expectLocal(note: RegExp, listener = {}) {
    const result = await refine({}, listener);
    expect(result.prompt).toBe((await promptFor(open(root), UNSURE_TASK, REQUEST)).prompt);
    expect(result.picks).toBeUndefined();
    expect(result.warnings[0]).toMatch(note);
  }

  test('after a reply that is not picks', async () => {
    await useModel('I would look at the wedge.');
    await expectLocal(/not a list of picks/);
  });

  test('after picks of which none exists', async () => {
    await useModel({ picks: [{ path: 'nowhere.py' }] });
    await expectLocal(/nothing that is in the workspace/);
  });

  test('after a refusal', async () => {
    (await useModel('')).faults.push({ status: 401, message: 'Bad key' });
    await expectLocal(/the key was refused/);
  });

  test('at a cap, with nothing sent', async () => {
    const server = await useModel({ picks: [WEDGE] }, { maxUsdPerRequest: 0.0001 });
    await expectLocal(/over your cap/);
    expect(server.requests).toEqual([]);
  });

  test('when the user says no, having seen the text and its price', async () => {
    const server = await useModel({ picks: [WEDGE] });
    const offers = [];
    await expectLocal(/Nothing was sent/, { confirm: async (offer) => offers.push(offer) === 0 });
    expect(offers).toEqual([
      {
        text: expect.stringContaining('oil_wedge'),
        summary: expect.stringMatching(/llama at .*tokens, for about \$0\.0/),
      },
    ]);
    expect(server.requests).toEqual([]);
  });

  test('after a model that never answers', async () => {
    const answer = (_, signal) => new Promise((_, reject) => signal.addEventListener('abort', reject));
    const question = async () => ({ instructions: '', turns: [] });
    expect(await askForPicks({ question, answer }, undefined, 10)).toEqual({
      picks: [],
      fault: 'The model did not answer in 0.01 s.',
    });
  });
});

test.each([
  ['in a fence', 'Here {you} go:\n```json\n{"picks": [{"path": "a.py", "reason": "x"}]}\n```\nDone }'],
  [
    'after its thoughts',
    '<think>{"picks": []}</think>{"picks":[{"path":"a.py","symbol":null,"reason":"x"}],"search":null}',
  ],
  ['beside bad picks', '{"picks":[7,{"symbol":"f"},{"path":"a.py","reason":"\\u001b\\nx"}]}'],
])('a reply is read %s', (_, text) => {
  expect(readReply(text)).toEqual({ picks: [{ path: 'a.py', reason: 'x' }], search: [] });
});

describe('the front ends', () => {
  test('the command line says what it sends, and what was picked', async () => {
    await useModel({ picks: [WEDGE] });
    const { code, stdout, stderr } = await pith([
      'prompt',
      UNSURE_TASK,
      '--refine',
      '--budget',
      '1500',
      '--root',
      root,
    ]);
    expect(code).toBe(0);
    expect(stdout).toContain('def oil_wedge');
    expect(stderr).toMatch(
      /names of files and symbols go to llama[^]*Picked shop\/wedge\.py · oil_wedge · holds the limit/,
    );
  });

  test('the command line gives the confidence, and sends nothing unasked', async () => {
    const server = await useModel({ picks: [WEDGE] });
    const { confidence } = await pithJson(['prompt', UNSURE_TASK, '--root', root]);
    const { stderr } = await pith(['prompt', UNSURE_TASK, '--root', root]);
    expect(stderr).toContain(`unsure (${Math.round(100 * confidence.chance)}%)`);
    expect(server.requests).toEqual([]);
  });

  test('without a provider, the command line says how to get one', async () => {
    await useProviders([]);
    const { stdout, stderr } = await pith(['prompt', UNSURE_TASK, '--refine', '--root', root]);
    expect(stdout).toContain('# Task');
    expect(stderr).toContain('There is no key to ask with.');
  });

  test('the library refines when asked, and the servers’ operation never does', async () => {
    const server = await useModel({ picks: [WEDGE] });
    const served = await promptFor(open(root), UNSURE_TASK, { refine: true, picks: [WEDGE] });
    expect([served.picks, server.requests, operations.prompt.input.shape.refine]).toEqual([
      undefined,
      [],
      undefined,
    ]);
    const library = openWorkspace(root);
    expect((await library.prompt({ ...REQUEST, refine: true }).finally(library.close)).picks).toEqual([
      WEDGE,
    ]);
  });
});
