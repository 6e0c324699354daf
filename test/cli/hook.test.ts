import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect, test } from 'vitest';
import { answerHook } from '../../src/operations/hook';
import { readHookEvent } from '../../src/operations/hook-event';
import { CLI, pith } from '../support/cli';
import { makeFolder } from '../support/folders';
import { referenceTokens } from '../support/reference-tokens';
import { SURE_TASK, UNSURE_TASK, WORKSHOP } from '../support/workshop';
import { open } from '../support/workspaces';

const root = makeFolder(WORKSHOP);
const answer = async (workspace, event: object) =>
  JSON.parse((await answerHook(workspace, readHookEvent(JSON.stringify(event)))) || 'null');

test('a prompt gets the places, in each client’s form, and nothing when Pith is unsure', async () => {
  const workspace = open(root);
  for (const [field, name] of [
    ['hook_event_name', 'UserPromptSubmit'],
    ['hookEventName', 'UserPromptSubmit'],
    ['hook_event_name', 'BeforeAgent'],
  ])
    expect(await answer(workspace, { [field]: name, prompt: SURE_TASK })).toEqual({
      hookSpecificOutput: {
        hookEventName: name,
        additionalContext: expect.stringMatching(/:\nshop\/flags\.py:\d+-6 /),
      },
    });
  for (const prompt of [UNSURE_TASK, 'thanks', '/clear'])
    expect(await answer(workspace, { hook_event_name: 'UserPromptSubmit', prompt })).toBeNull();
});

test('the places take at most 500 tokens', async () => {
  const folder = Array.from({ length: 12 }, (_, n) => `größe_${n}_x9`).join('/');
  const callers = Array.from({ length: 30 }, (_, n) => [
    `${folder}/use_${n}.py`,
    `from flags import get_debug_flag\n\ndef use_${n}():\n    return get_debug_flag()\n`,
  ]);
  const workspace = open(
    makeFolder({ 'flags.py': WORKSHOP['shop/flags.py'], ...Object.fromEntries(callers) }),
  );
  const event = { hook_event_name: 'UserPromptSubmit', prompt: 'Rename get_debug_flag to is_debugging' };
  const { additionalContext } = (await answer(workspace, event)).hookSpecificOutput;
  expect(additionalContext).toContain(folder);
  expect(referenceTokens(additionalContext)).toBeGreaterThan(400);
  expect(referenceTokens(additionalContext)).toBeLessThanOrEqual(500);
});

test('a start and a compaction get the brief', async () => {
  const workspace = open(root);
  const brief = expect.stringMatching(/files, mostly[^]*get_debug_flag/);
  for (const source of ['startup', 'compact'])
    expect(await answer(workspace, { hook_event_name: 'SessionStart', source })).toEqual({
      hookSpecificOutput: { hookEventName: 'SessionStart', additionalContext: brief },
    });
  expect(await answer(workspace, { hook_event_name: 'sessionStart' })).toEqual({ additional_context: brief });
});

test('other events, and an empty prompt, are passed over', () => {
  for (const event of [
    {},
    { hook_event_name: 'Stop', prompt: 'a' },
    { hook_event_name: 'BeforeAgent', prompt: ' ' },
  ])
    expect(readHookEvent(JSON.stringify(event))).toBeUndefined();
});

test.concurrent.for([
  ['no JSON', [], '{'],
  ['a wrong option', ['--unheard-of', 'a', '--root'], '{}'],
  ['a folder that has gone', ['--root', `${root}/gone`], '{"hook_event_name": "SessionStart"}'],
  [
    'a broken config',
    ['--root', makeFolder({ 'pith.config.json': '{' })],
    '{"hook_event_name": "SessionStart"}',
  ],
] as const)('it does not fail on %s', async ([, args, input], { expect }) => {
  expect(await pith(['hook', ...args], { input })).toMatchObject({ code: 0, stdout: '' });
});

test.concurrent('it ends by itself when its input does not', async ({ expect }) => {
  expect(await once(spawn(process.execPath, [CLI, 'hook']), 'exit')).toEqual([0, null]);
});
