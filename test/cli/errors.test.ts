import { join } from 'node:path';
import { expect, test } from 'vitest';
import { MAX_TASK_CHARACTERS } from '../../src/engine/base/limits';
import { pith } from '../support/cli';
import { makeFolder } from '../support/folders';
import { open, promptFor } from '../support/workspaces';

const cwd = makeFolder({ 'cart.py': 'def total(): pass\n' });
const STACK_FRAME = /^\s+at /m;

test.each([
  ['no command', [], 'Usage: pith'],
  ['an unknown command', ['promt'], 'Did you mean prompt?'],
  ['no task', ['prompt'], 'The task is empty'],
  ['an empty task', ['prompt', ' \n'], 'The task is empty. Say what you want to do'],
  ['an empty query', ['find', '-'], 'The query is empty. Say what you want to do'],
  ['an unknown model', ['prompt', 'total', '--model', 'gtp-4o'], 'Did you mean gpt-4o?'],
  ['a model like none', ['prompt', 'total', '--model', 'banana'], '"banana". Current models: '],
  ['a format like none', ['prompt', 'total', '--format', 'qq'], '"qq". The formats are markdown'],
  ['a budget under the task', ['prompt', 'fix the total', '--budget', '2'], 'Raise the budget to 5,000'],
  ['a budget in words', ['prompt', 'total', '--budget', 'lots'], 'Give a whole number.'],
  ['a budget of nothing', ['prompt', 'total', '--budget', '0'], 'from 1 to 10,000,000'],
  ['no files to list', ['find', 'total', '--top', '0'], 'from 1 to 50'],
  ['a missing root', ['index', '--root', 'nowhere'], 'The folder nowhere does not exist. Give'],
  ['a file for a root', ['index', '--root', 'cart.py'], 'cart.py is a file. Give the folder'],
])('%s is wrong usage', async (_, args, message) => {
  const { code, stdout, stderr } = await pith(args, { cwd });
  expect({ code, stdout, stderr }).toEqual({ code: 2, stdout: '', stderr: expect.stringContaining(message) });
  expect(stderr).not.toMatch(STACK_FRAME);
});

test.each([
  ['binary', Buffer.alloc(100), 'Standard input is not text.'],
  ['too long', Buffer.alloc(5 * MAX_TASK_CHARACTERS, 'a'), 'The task is longer than 2,097,152 characters.'],
])('standard input that is %s is wrong usage', async (_, input, message) => {
  expect(await pith(['prompt', '-'], { cwd, input })).toMatchObject({
    code: 2,
    stderr: expect.stringContaining(message),
  });
});

test('a wrong config is a failure, with its place', async () => {
  const root = makeFolder({ 'pith.config.json': '{\n  "exlude": []\n}' });
  expect(await pith(['find', 'total', '--json', '--root', root])).toEqual({
    code: 1,
    stdout: '',
    stderr: `pith: ${join(root, 'pith.config.json')}:2:3: there is no setting "exlude". Did you mean "exclude"?\n`,
  });
});

test.each([
  ['no match', 'prompt', cwd, 'walrus', 'Nothing in the workspace matches. Try'],
  ['no match', 'find', cwd, '', 'Nothing in the workspace matches. Try'],
  ['an empty folder', 'prompt', makeFolder(), 'walrus', 'has no files that Pith can read. Open'],
  ['an empty folder', 'find', makeFolder(), '', 'has no files that Pith can read. Open'],
])('%s is a result of %s, with a next step', async (_, command, root, stdout, message) => {
  expect(await pith([command, 'walrus', '--root', root])).toEqual({
    code: 0,
    stdout,
    stderr: expect.stringContaining(message),
  });
});

test('with no folder open, the status and each query say to open one', async () => {
  const statuses = [];
  const workspace = open([], { onStatus: (status) => statuses.push(status) });
  const message = expect.stringContaining('No folder is open. Open the folder');
  await expect(promptFor(workspace, 'total')).rejects.toMatchObject({ code: 'no-folder', message });
  expect(statuses.at(-1)).toMatchObject({ phase: 'failed', message });
});
