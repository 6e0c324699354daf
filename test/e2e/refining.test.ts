import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { afterAll, beforeAll, beforeEach, expect, it, onTestFailed } from 'vitest';
import { startProvider } from '../support/providers';
import { SURE_TASK, UNSURE_TASK, WORKSHOP } from '../support/workshop';
import type { Panel } from './support/panel';
import { launchVsCode, type VsCode } from './support/vscode';
import type { Workbench } from './support/workbench';

const PICK = 'Let a model pick';
const CONFIG = { path: 'shop/app.py', symbol: 'make_config', reason: 'holds the <b>settings</b>' };
const KILN = { path: 'shop/kiln.py', symbol: 'cool_kiln', reason: 'waits for the pressure' };
const replyOf = (picks: object[], search: string[] = []) => JSON.stringify({ picks, search });

let provider: Awaited<ReturnType<typeof startProvider>>;
let vscode: VsCode;
let workbench: Workbench;
let panel: Panel;
let local: string;

// The tests share one window, and each goes on from where the last one left it.
beforeAll(async () => {
  provider = await startProvider('anthropic');
  vscode = await launchVsCode({ probe: true, env: { ANTHROPIC_API_KEY: 'sesame-0123456789' } });
  const providers = [{ type: 'anthropic', model: 'claude-sonnet-5-5', url: provider.url }];
  vscode.createFolder('pith/config', { 'settings.json': JSON.stringify({ ask: { providers } }) });
  workbench = await vscode.open({ folder: vscode.createFolder('workshop', WORKSHOP) });
  panel = await workbench.openSidebar();
  await workbench.resizeSidebar(280);
});

beforeEach(() => onTestFailed(() => workbench.keepScreenshot()));
afterAll(async () => {
  await vscode?.close();
  provider?.close();
});

const textOf = async (selector: string) => (await panel.frame.locator(selector).allInnerTexts()).join('\n');
const ledgerLines = (model: string) =>
  execFileSync('grep', ['-rhI', `"model":"${model}"`, join(vscode.home, 'pith')], { encoding: 'utf8' })
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));

it('says how sure it is, and when it is not, what would help', async () => {
  await panel.ask(SURE_TASK);
  expect(await textOf('.level')).toMatch(/complete/);
  expect(await textOf('.urged, .advice')).toBe('');

  await panel.ask(UNSURE_TASK);
  expect(await textOf('.level')).toBe('Unsure');
  expect(await textOf('.urged')).toBe(PICK);
  expect(await textOf('.advice')).toMatch(/^(Name a function|Raise the budget)/);
  local = await panel.copy();
  expect(local).not.toContain('def make_config');
});

it('first shows what would be sent, and sends nothing without a yes', async () => {
  await panel.press(PICK);
  await expect.poll(() => textOf('.pick-offer')).toMatch(/go to Parrot: about [\d,]+ tokens/);
  expect(await panel.accessibilityFaults()).toEqual([]);
  await panel.press('Cancel');
  await expect.poll(() => textOf('.picks')).toBe('');
  expect(await workbench.modelRequests()).toEqual([]);
});

it('takes the picks that exist, with their reasons, and notes the request in the ledger', async () => {
  await workbench.queueReplies(replyOf([CONFIG, { path: 'shop/none.py', reason: 'made up' }, KILN]));
  await panel.press(PICK);
  const shown = await panel.frame.getByLabel('What is sent').textContent();
  await panel.press('Send');
  await expect
    .poll(() => textOf('li.pick'))
    .toBe(`app.py › make_config ${CONFIG.reason}\nkiln.py › cool_kiln ${KILN.reason}`);
  expect(await workbench.modelRequests()).toEqual([shown]);
  expect(shown).not.toContain('state.apply');
  expect(await panel.copy()).toContain('def make_config');
  expect(await panel.accessibilityFaults()).toEqual([]);
  expect(ledgerLines('parrot')).toMatchObject([
    { frontEnd: 'panel', sent: 0, inputTokens: expect.any(Number) },
  ]);
});

it('keeps them while the task is refined, with no new request, and Ask has them too', async () => {
  await panel.task.pressSequentially(' now');
  expect(await panel.copy()).toContain('def make_config');
  expect(await workbench.modelRequests()).toHaveLength(1);

  await panel.frame.locator('.ask').click();
  await workbench.pick('Parrot');
  await expect.poll(async () => (await workbench.modelRequests())[1]).toContain('def make_config');
  await panel.press('Close the answer');
});

it('undoes one with a click, and ends the rest with the task', async () => {
  await panel.press('Undo the pick of app.py');
  await expect.poll(() => textOf('li.pick')).toBe(`kiln.py › cool_kiln ${KILN.reason}`);
  expect(await panel.copy()).not.toContain('def make_config');

  await panel.ask(SURE_TASK);
  await panel.ask(UNSURE_TASK);
  expect(await textOf('.picks')).toBe('');
  expect(await panel.copy()).toBe(local);
});

it.each([
  ['I would rather not.', 'not a list of picks'],
  [replyOf([{ path: '../secret.py', reason: '' }]), 'picked nothing that is in the workspace'],
  ['fail', 'The quota is used up.'],
])('leaves the local prompt with a note after the reply %s', async (reply, note) => {
  await workbench.queueReplies(reply);
  await panel.press(PICK);
  await expect.poll(() => textOf('.picks')).toContain(note);
  expect(await textOf('.picks')).toContain('The prompt is Pith’s own choice.');
  expect(await panel.copy()).toBe(local);
});

it('works on while a model is silent, stops it, and then takes a second round', async () => {
  const before = (await workbench.modelRequests()).length;
  await workbench.queueReplies('hang', replyOf([], ['make_config']), replyOf([CONFIG]));
  await panel.press(PICK);
  await expect.poll(() => workbench.modelRequests()).toHaveLength(before + 1);
  expect(await panel.copy()).toBe(local);
  await panel.press('Stop');

  await panel.press(PICK);
  await expect.poll(() => textOf('li.pick')).toContain('make_config');
  expect((await workbench.modelRequests()).at(-1)).toMatch(/shop\/app\.py.*make_config/);
});

it('asks the user’s providers once they are chosen, after showing the price', async () => {
  await workbench.runCommand('Pith: Choose Who Answers');
  await workbench.pick('My providers');
  await panel.press(PICK);
  await expect.poll(() => textOf('.pick-offer')).toMatch(/tokens, for about \$0\.\d+/);
  expect(provider.requests).toEqual([]);
  await panel.press('Send');
  await expect.poll(() => textOf('.picks')).toContain('not a list of picks. The earlier picks stay.');
  expect(provider.requests).toHaveLength(1);
  expect(ledgerLines('claude-sonnet-5-5').filter(({ paidUsd }) => paidUsd > 0)).toHaveLength(1);
});
