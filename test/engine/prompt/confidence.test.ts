import { describe, expect, test } from 'vitest';
import { ask, TOKEN } from '../../support/ask';
import { makeFolder } from '../../support/folders';
import { readPrompt, shownText } from '../../support/read-prompt';
import { routine, SURE_TASK, UNSURE_TASK, WORKSHOP } from '../../support/workshop';
import { open, promptFor } from '../../support/workspaces';

const workshop = makeFolder(WORKSHOP);

describe('a task that names one short function', () => {
  test.each(['gpt-5', 'claude-sonnet-5-5'])(
    'gets it, its callers and its test in 2,500 tokens of %s',
    async (model) => {
      const { prompt, tokens, suggestions } = await promptFor(open(workshop), SURE_TASK, { model });
      expect(tokens.prompt).toBeLessThanOrEqual(2500);
      expect(shownText(prompt, 'shop/flags.py')).toContain('not in {"0", "false"}');
      expect(shownText(prompt, 'shop/app.py')).toContain('{"DEBUG": get_debug_flag()}');
      expect(shownText(prompt, 'shop/cli.py')).toContain('verbose = get_debug_flag()');
      expect(shownText(prompt, 'tests/test_flags.py')).toContain('assert get_debug_flag() is False');
      expect(suggestions.map(({ kind }) => kind)).not.toContain('raise-budget');
    },
  );

  test('still gets all that is pinned', async () => {
    const { files } = await promptFor(open(workshop), SURE_TASK, { pin: ['shop/cli.py'], budget: 16_000 });
    expect(files.find(({ path }) => path === 'shop/cli.py').detail).toBe('full');
    expect(files.map(({ path }) => path)).toContain('tests/test_flags.py');
  });
});

describe('a task that points at nothing', () => {
  const root = makeFolder({
    'fix.ts':
      '/** Explains this fix for the error. */\nexport function fixThis() {}\nexport function run() {}\n',
  });

  test.each([
    'Fix this',
    'please fix it',
    'fix bug',
    'explain this function',
    'why is this broken?',
    'fix these errors',
  ])('"%s" gets a suggestion and no filler', async (task) => {
    const { prompt, suggestions, confidence } = await promptFor(open(root), task);
    expect(prompt).toBe(task);
    expect(suggestions.map(({ kind }) => kind)).toEqual(['be-specific']);
    expect(confidence.chance).toBe(0);
  });

  test.each(['run', 'fix fixThis', 'fix `run`', 'fix this in fix.ts'])('"%s" is not one', async (task) => {
    expect((await promptFor(open(root), task)).files.map(({ path }) => path)).toEqual(['fix.ts']);
  });
});

test.each([
  ['where are errors reported', 'errors.py'],
  ['error reporting is broken', 'errors.py'],
  ['fix comments', 'comments.py'],
])('"%s" has only general words, but %s is named after them', async (task, path) => {
  const root = makeFolder({
    'errors.py': 'def report_error(e):\n    log(e)\n',
    'comments.py': 'def post(comment):\n    save(comment)\n',
  });
  expect((await promptFor(open(root), task)).files[0].path).toBe(path);
});

describe('the confidence', () => {
  test('of files picked by hand says whether they fit', async () => {
    const chanceAt = async (budget) =>
      (await promptFor(open(workshop), '', { pin: ['shop/cli.py'], budget })).confidence.chance;
    expect([await chanceAt(16_000), await chanceAt(1000)]).toEqual([1, 0]);
  });

  test('keeps the names in excluded lines out of the menu', async () => {
    const { confidence } = await promptFor(open(workshop), UNSURE_TASK, { exclude: ['shop/wedge.py:1-70'] });
    const { symbols } = confidence.menu.find(({ path }) => path === 'shop/wedge.py');
    expect(symbols.toSorted()).toEqual(['clean_wedge', 'oil_wedge', 'pack_wedge']);
  });

  test('is high where the code is found, and low where many files match alike', async () => {
    const workspace = open(workshop);
    const sure = await promptFor(workspace, SURE_TASK);
    const unsure = await promptFor(workspace, UNSURE_TASK);
    expect(sure.confidence.chance).toBeGreaterThan(0.6);
    expect(sure.confidence.menu).toBeUndefined();
    expect(unsure.confidence.level).toBe('low');
    expect(unsure.tokens.prompt).toBeGreaterThan(7000);
    expect(unsure.suggestions.map(({ kind }) => kind)).toContain('be-specific');
  });

  test('grows with the budget', async () => {
    const workspace = open(workshop);
    const chanceAt = async (budget) =>
      (await promptFor(workspace, UNSURE_TASK, { budget })).confidence.chance;
    expect(await chanceAt(24_000)).toBeGreaterThan((await chanceAt(1000)) + 0.2);
  });

  test('falls when the likeliest code is taken out', async () => {
    const workspace = open(workshop);
    const whole = await promptFor(workspace, SURE_TASK);
    const cut = await promptFor(workspace, SURE_TASK, { exclude: ['shop/flags.py:4-6'] });
    expect(cut.confidence.chance).toBeLessThan(whole.confidence.chance - 0.2);
  });

  test('when it is low, has the other files listed with their own symbols', async () => {
    const { prompt, confidence } = await promptFor(open(workshop), UNSURE_TASK);
    const leads = readPrompt(prompt).files.filter(({ names }) => names);
    expect(leads.length).toBeGreaterThan(3);
    for (const { path, names } of leads)
      for (const name of names) expect(WORKSHOP[path]).toContain(`def ${name}(`);
    expect(confidence.menu.length).toBeGreaterThanOrEqual(18);
  });

  test('keeps a name that holds a secret out of the menu', async () => {
    const guides = Array.from({ length: 20 }, (_, n) => [
      `guide${n}.md`,
      `# pressure timeout ${TOKEN}\n\n${routine('x', 'pressure timeout').repeat(4)}`,
    ]);
    const result = await promptFor(open(makeFolder(Object.fromEntries(guides))), UNSURE_TASK, {
      budget: 1000,
    });
    expect(result.confidence.menu.length).toBe(20);
    expect(JSON.stringify(result)).not.toContain(TOKEN);
  });
});

test('a search names the next files when its list may well lack the right one', async () => {
  const workspace = open(workshop);
  const unsure = await ask(workspace, 'find', { query: UNSURE_TASK, topK: 3 });
  expect(unsure.menu.length).toBeGreaterThan(10);
  expect(unsure.menu.map(({ path }) => path)).not.toContain(unsure.files[0].path);
  expect((await ask(workspace, 'find', { query: 'get_debug_flag' })).menu).toBeUndefined();
});

test('a file that is listed as a lead may still show what the chosen code calls', async () => {
  const calling = Object.entries(WORKSHOP).map(([path, text]) => [
    path,
    text.replaceAll('return state', 'return read_gauge(state)'),
  ]);
  const gauge =
    'def read_gauge(state):\n    return state.pressure.timeout\n\n\n' +
    routine('other', 'nothing').repeat(30);
  const workspace = open(makeFolder({ ...Object.fromEntries(calling.slice(0, 9)), 'shop/gauge.py': gauge }));
  const details = new Set();
  for (let budget = 600; budget < 1600; budget += 50)
    details.add(
      (await promptFor(workspace, UNSURE_TASK, { budget })).files.find(({ path }) => path === 'shop/gauge.py')
        ?.detail,
    );
  expect([...details]).toContain('signatures');
});
