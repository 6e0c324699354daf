import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, expect, it } from 'vitest';
import { startProvider } from '../support/providers';
import { HOST, startProxy } from '../support/proxy';
import type { Panel } from './support/panel';
import { launchVsCode, type VsCode } from './support/vscode';
import type { Workbench } from './support/workbench';

const KEY = 'sesame-0123456789';
const TASK = 'Fix isExpired';

let provider: Awaited<ReturnType<typeof startProvider>>;
let proxy: Awaited<ReturnType<typeof startProxy>>;
let vscode: VsCode;
let folder: string;
let workbench: Workbench;
let panel: Panel;

// The tests share one window, and each goes on from where the last one left it.
beforeAll(async () => {
  provider = await startProvider('anthropic');
  proxy = await startProxy(provider.url);
  vscode = await launchVsCode({ probe: true, settings: { 'http.proxy': `http://${proxy.address}` } });
  const providers = [{ type: 'anthropic', model: 'claude-sonnet-5-5', url: `http://${HOST}/v1` }];
  vscode.createFolder('pith/config', { 'settings.json': JSON.stringify({ ask: { providers } }) });
  folder = vscode.createShop({
    'AGENTS.md': 'Run the linter.\n',
    '.github/copilot-instructions.md': 'Be brief.\n',
  });
  workbench = await vscode.open({ folder });
  panel = await workbench.openSidebar();
});

afterEach(({ task }) => (task.result?.state === 'fail' ? workbench.keepScreenshot() : undefined));
afterAll(async () => {
  await vscode?.close();
  provider?.close();
  proxy?.close();
});

const answer = () => panel.frame.locator('.conversation').innerText();

const chatAnswer = () => workbench.page.locator('.interactive-response').last().innerText();

async function chat(text: string): Promise<void> {
  await workbench.page.locator('.interactive-input-editor').first().click();
  await workbench.page.keyboard.press('Control+A');
  await workbench.page.keyboard.insertText(text);
  await workbench.page.keyboard.press('Enter');
}

async function followUp(text: string): Promise<void> {
  await panel.frame.getByLabel('Follow-up question').fill(text);
  await panel.frame.getByLabel('Follow-up question').press('Enter');
}

it('asks a model of the editor, and shows its answer as text with citations that open', async () => {
  await panel.ask(TASK);
  await panel.frame.locator('.ask').click();
  await workbench.pick('Parrot');
  await expect.poll(answer).toMatch(/Messages: 1\. Has the code: true\.[^]*<img src="x">[^]*Preview Changes/);
  expect(await panel.accessibilityFaults()).toEqual([]);
  await panel.press('web/src/cart/coupons.ts:8');
  await workbench.page.locator('.tab.active', { hasText: 'coupons.ts' }).waitFor();
  await workbench.page.locator('.statusbar-item', { hasText: 'Ln 8,' }).waitFor();
});

it('previews the changes, and applies them as one step that Undo takes back', async () => {
  await panel.frame.getByText('Preview Changes').click();
  const preview = workbench.page.locator('.bulk-edit-panel');
  await preview.getByText('NOTES.txt').waitFor();
  expect(existsSync(join(folder, 'NOTES.txt'))).toBe(false);
  await preview.getByRole('button', { name: 'Apply' }).click();
  await workbench.page.locator('.tab.active', { hasText: 'money.ts' }).waitFor();
  const money = () => workbench.readDocument(`file://${folder}/web/src/money.ts`);
  await expect.poll(money).toContain('Cents = bigint');
  expect(existsSync(join(folder, 'NOTES.txt'))).toBe(true);

  await workbench.page.locator('.editor-instance .view-line').first().click();
  await workbench.page.keyboard.press('Control+Z');
  await expect.poll(money).toContain('Cents = number');
  await expect.poll(() => existsSync(join(folder, 'NOTES.txt'))).toBe(false);
});

it('takes a follow-up with the conversation so far, and stops one', async () => {
  await followUp('And why?');
  await expect.poll(answer).toContain('Messages: 3. Has the code: true.');
  await panel.frame.getByLabel('Close the answer').waitFor();
  await followUp('Go on');
  await expect.poll(answer).toContain('Messages: 5.');
  await panel.press('Stop the answer');
  await workbench.page.locator('.statusbar-item', { hasText: 'Parrot was cancelled' }).waitFor();
  await expect.poll(answer).toContain('Stopped.');
});

it('keeps to the input limit of a small model', async () => {
  await workbench.runCommand('Pith: Choose Who Answers');
  await workbench.pick('Wren');
  await panel.frame.locator('.ask').click();
  await expect
    .poll(answer)
    .toMatch(/Has the code: true[^]*left some of the code out, to fit the 1,100 tokens that Wren takes/);
});

it('asks through the editor’s proxy with a key from the secret storage, which reaches no file and no page', async () => {
  await workbench.runCommand('Pith: Choose Who Answers');
  await workbench.pick('My providers');
  await panel.frame.locator('.ask').click();
  await expect.poll(answer).toContain('There is no key to ask with');

  await workbench.runCommand('Pith: Set API Key');
  await workbench.pick('ANTHROPIC_API_KEY');
  await workbench.enter('type="password"', KEY);
  provider.faults.push('cut');
  await panel.frame.locator('.ask').click();
  await expect
    .poll(answer)
    .toMatch(/^Fix isExpired\s+Hello, wörld\.[^]*Trying again[^]*1,000 tokens in, 50 out/);
  expect(provider.requests[1].headers['x-api-key']).toBe(KEY);
  expect(await panel.frame.locator('html').innerHTML()).not.toContain(KEY);
  expect(() => execFileSync('grep', ['-rq', KEY, vscode.home])).toThrow();
});

it('offers #pith before the first chat message', async () => {
  await panel.frame.locator('.chat').first().click();
  const box = workbench.page.locator('.interactive-input-editor').first();
  await box.waitFor();
  await box.click();
  await workbench.page.keyboard.press('Control+A');
  await workbench.page.keyboard.type('#pith');
  await workbench.page.locator('.suggest-widget .monaco-list-row', { hasText: '#pith' }).first().waitFor();
  await workbench.page.keyboard.press('Escape');
});

it('answers as @pith in the chat view', async () => {
  await chat(`@pith ${TASK}`);
  await expect.poll(chatAnswer).toMatch(/Has the code: true[^]*Preview Changes/);
});

it('summarizes the file that is named, not the instructions or the open file that VS Code attaches', async () => {
  await chat('@pith /summarize web/src/cart/coupons.ts');
  await expect
    .poll(() => workbench.page.locator('.interactive-request').last().innerText())
    .toContain('/summarize');
  await expect.poll(chatAnswer).toContain('Messages: 1. Has the code: true');
});
