import { expect, test } from 'vitest';
import { resolveRoots } from '../../../src/engine/files/roots';
import { readRecipes } from '../../../src/engine/task/kind';
import { promptInEditor } from '../../../src/operations/editor';
import { ask } from '../../support/ask';
import { pith, pithJson } from '../../support/cli';
import { commitAll, makeFolder, makeRepository, writeFiles } from '../../support/folders';
import { open, promptFor } from '../../support/workspaces';

const filler = (name) =>
  Array.from(
    { length: 30 },
    (_, at) =>
      `def ${name}_${at}(item):\n    first = item.left + ${at}\n    second = item.right\n    return first * second\n\n\n`,
  ).join('');

const FILES = {
  'shop/tax.py': `def levy(amount):\n    """The duty on an amount."""\n    rate = 0.2\n    return amount * rate\n`,
  'shop/till.py': `from shop.tax import levy\n\n\n${filler('count')}def ring_up(basket):\n    net = basket.net\n    return net + levy(net)\n`,
  'shop/web.py': `from shop.till import ring_up\n\n\n${filler('page')}def handle(request):\n    basket = request.basket\n    return ring_up(basket)\n`,
  'tests/test_stock.py': `import pytest\nfrom shop.stock import reserve\n\n\ndef test_reserve(store):\n    reserve(store, 1)\n    assert store.free == 0\n    assert store.held == 1\n`,
};
const reasonOf = ({ files }, path) => files.find((file) => file.path === path)?.reasons[0];

test('debugging takes the failing path, the callers and the latest commits', async () => {
  const root = makeRepository(FILES);
  writeFiles(root, { 'shop/tax.py': FILES['shop/tax.py'].replace('0.2', '0.25') });
  commitAll(root, 'Raise the rate');
  const workspace = open(root);
  const result = await promptFor(workspace, 'Fix the wrong duty rate', { budget: 600 });
  expect(result.understood).toMatchObject({ intent: 'debug', takes: ['frames', 'callers', 'commits'] });
  expect(reasonOf(result, 'shop/till.py')).toBe('calls levy');
  expect(result.prompt).toContain('def ring_up(basket):\n    net = basket.net\n    return net + levy(net)');
  expect(result.prompt).toContain('## Latest commits to shop/tax.py\n\n```text\n- Raise the rate\n- Start\n');
  expect((await promptFor(workspace, 'Fix the wrong duty rate', { intent: 'feature' })).prompt).not.toMatch(
    /ring_up|commits/,
  );

  const trace =
    'TypeError\n  File "/srv/shop/web.py", line 186, in handle\n  File "/srv/shop/tax.py", line 4, in levy';
  const traced = await promptFor(workspace, trace, { budget: 400 });
  expect(traced.understood.frames).toEqual([
    { path: 'shop/tax.py', line: 4 },
    { path: 'shop/web.py', line: 186 },
  ]);
  expect(traced.prompt).toContain('    return ring_up(basket)\n');
});

test('a refactoring takes every use, under another name too', async () => {
  const root = makeFolder({
    ...FILES,
    'shop/export.py': `from shop.tax import levy as charge\n\n\n${filler('row')}def total(net):\n    return charge(net)\n`,
  });
  const result = await promptFor(open(root), 'Rename `levy`', { budget: 500 });
  expect(result.understood.symbols).toEqual([{ name: 'levy', path: 'shop/tax.py', line: 1 }]);
  expect(result.prompt).toContain('    return charge(net)\n');
  expect(result.prompt).toContain('    return net + levy(net)\n');
});

test('a test takes its subject, and a neighbouring test that shares no word with it', async () => {
  const result = await promptFor(open(makeFolder(FILES)), 'Cover `levy`');
  expect(result.prompt).toContain(FILES['shop/tax.py']);
  expect(result.prompt).toContain(FILES['tests/test_stock.py']);
  expect(reasonOf(result, 'tests/test_stock.py')).toBe('a test to follow');
});

test('an explanation shows the signatures of more files', async () => {
  const parts = Array.from({ length: 7 }, (_, at) => [
    `part${at}.py`,
    `def queue_job(job):\n${'    job.step(queue)\n'.repeat(40)}`,
  ]);
  const workspace = open(makeFolder(Object.fromEntries(parts)));
  const shownBy = async (intent) =>
    (await promptFor(workspace, 'how is a job queued', { intent, budget: 1200 })).files.filter(
      ({ detail }) => detail !== 'path',
    ).length;
  expect(await shownBy('explain')).toBe(7);
  expect(await shownBy('feature')).toBeLessThan(7);
});

test('a review takes the uncommitted changes, where there are any', async () => {
  const root = makeRepository(FILES);
  expect((await promptFor(open(root), 'Review my change')).extras).toEqual([]);
  writeFiles(root, { 'shop/tax.py': FILES['shop/tax.py'].replace('0.2', '0.25') });
  expect((await promptFor(open(root), 'Review my change')).prompt).toContain('+    rate = 0.25');
  expect((await promptFor(open(makeFolder(FILES)), 'Review the duty')).files[0].path).toBe('shop/tax.py');
});

test('in an editor, the diff that a review takes can be turned off', async () => {
  const root = makeRepository(FILES);
  writeFiles(root, { 'shop/tax.py': FILES['shop/tax.py'].replace('0.2', '0.25') });
  const draft = { task: 'Review my change', model: 'gpt-4o' };
  const kindsWith = async (refusesDiff: boolean) =>
    (await promptInEditor(open(root), draft, { edited: [], refusesDiff })).extras.map(({ kind }) => kind);
  expect([await kindsWith(false), await kindsWith(true)]).toEqual([['diff'], []]);
});

test('a recipe keeps the pins of one root when another sets only its instruction', async () => {
  const withRecipe = (debug) =>
    makeFolder({ ...FILES, 'pith.config.json': JSON.stringify({ recipes: { debug } }) });
  const roots = resolveRoots([
    withRecipe({ pin: ['shop/tax.py'] }),
    withRecipe({ instruction: 'Tell finance.' }),
  ]);
  expect((await readRecipes(roots)).get('debug')).toEqual({
    takes: ['frames', 'callers', 'commits'],
    pin: [`${roots[0].prefix}shop/tax.py`],
    instruction: 'Tell finance.',
  });
});

test('a team adds a recipe and changes a built-in one', async () => {
  const recipes = {
    pricing: {
      when: ['price change'],
      takes: ['callers'],
      pin: ['tests/test_stock.py'],
      instruction: 'Tell finance.',
    },
    debug: { takes: [] },
  };
  const root = makeFolder({ ...FILES, 'pith.config.json': JSON.stringify({ recipes }) });
  const result = await promptFor(open(root), 'Price change: the duty is now 25%');
  expect(result.understood).toMatchObject({ intent: 'pricing', cues: ['price change'] });
  expect(reasonOf(result, 'tests/test_stock.py')).toBe('in the recipe for pricing');
  expect(result.prompt).toContain('```text\nTell finance.\n```');
  expect((await promptFor(open(root), 'Fix the duty')).understood).toMatchObject({
    intent: 'debug',
    takes: [],
  });
  expect((await ask(open(root), 'route', { task: 'the duty', intent: 'security' })).tier).toBe('powerful');

  expect(
    (await pithJson(['prompt', 'the duty', '--intent', 'pricing'], { cwd: root })).understood.intent,
  ).toBe('pricing');
  const { code, stderr } = await pith(['prompt', 'the duty', '--intent', 'pricng'], { cwd: root });
  expect([code, stderr]).toEqual([2, expect.stringContaining('Did you mean pricing?')]);
});

test('a misspelt key of a recipe gets the nearest of its own', async () => {
  const root = makeFolder({ 'pith.config.json': '{ "recipes": { "mine": { "take": [] } } }' });
  await expect(promptFor(open(root), 'anything')).rejects.toThrow(
    'there is no setting "take". Did you mean "takes"?',
  );
});

test('a task about the changes takes the changed function and its callers, and not the word "change"', async () => {
  const root = makeRepository({ ...FILES, 'shop/coins.py': 'def give_change(change):\n    return change\n' });
  writeFiles(root, { 'shop/till.py': FILES['shop/till.py'].replace('basket.net', 'basket.gross') });
  for (const [task, diff] of [
    ['Review my change'],
    ['review'],
    ['Write a commit message for these changes', true],
  ]) {
    const result = await promptFor(open(root), task, { diff, budget: 1000 });
    expect(result.files[0]).toMatchObject({
      path: 'shop/till.py',
      reasons: expect.arrayContaining(['changed']),
    });
    expect(result.prompt).toContain('def ring_up(basket):\n    net = basket.gross\n');
    expect(result.prompt).not.toContain('give_change');
    if (!diff) expect(reasonOf(result, 'shop/web.py')).toBe('calls ring_up');
  }
  expect((await promptFor(open(root), 'Review the duty')).files[0].path).toBe('shop/tax.py');
});

test('a refactoring takes each line that has the code which it quotes', async () => {
  const holder = (name) => `${filler(name)}def last():\n    return dict.fromkeys(None)\n`;
  const root = makeFolder({
    ...FILES,
    'a.py': holder('a'),
    'b.py': holder('b'),
    'helper.py': 'def helper():\n    pass\n',
  });
  const { prompt } = await promptFor(open(root), 'Refactor dict.fromkeys(None) into a helper', {
    budget: 300,
  });
  expect(prompt.match(/return dict\.fromkeys/g)).toHaveLength(2);
});

test('a small budget is used for a question, as far as a large one would show', async () => {
  const steps = (name) =>
    `def ${name}(job):\n${'    job.step(queue, job.first + job.second)\n'.repeat(12)}\n\n`;
  const workspace = open(
    makeFolder({
      'jobs.py': ['queue_job', 'run_job', 'drop_job', 'hold_job'].map(steps).join('') + filler('other'),
    }),
  );
  const usual = await promptFor(workspace, 'how is a job queued');
  const tight = await promptFor(workspace, 'how is a job queued', {
    budget: Math.ceil(usual.tokens.prompt * 1.3),
  });
  expect(tight.prompt).toBe(usual.prompt);
});
