import { execFileSync } from 'node:child_process';
import { basename, join } from 'node:path';
import { afterAll, beforeAll, beforeEach, describe, expect, it, onTestFailed } from 'vitest';
import { commitAll, git, writeFiles } from '../support/folders';
import { LEDGERS } from '../support/ledgers';
import type { Panel } from './support/panel';
import { launchVsCode, type VsCode } from './support/vscode';
import type { Workbench } from './support/workbench';

const COUPONS = 'web/src/cart/coupons.ts';
const CART = 'web/src/cart/cart.ts';
const QUICK_FIX = 'Build a Prompt with Pith';
// Put together here, so that no scanner takes this file for a leak.
const TOKEN = ['ghp', 'u7Kq2Zr9Xw4Lm1Tb8Nc5Vd3Hs6Jf0Gy2PaQe'].join('_');

let vscode: VsCode;
let shop: string;
let workbench: Workbench;
let panel: Panel;

// The tests share one window, and each goes on from where the last one left it.
beforeAll(async () => {
  vscode = await launchVsCode({
    probe: true,
    settings: {
      'git.enabled': true,
      'terminal.integrated.defaultProfile.linux': 'bash',
      'terminal.integrated.gpuAcceleration': 'off',
      'testing.automaticallyOpenPeekView': 'failureAnywhere',
    },
  });
  shop = vscode.createShop({
    ...LEDGERS,
    '.env': 'PASSWORD=narwhal\n',
    'api/shop/changelog.py': `def publish_changelog(client):\n    client.login("${TOKEN}")\n`,
    'tools/rates.cjs': `exports.rateOf = function rateOf(table, country) {\n  return table[country].rate;\n};\n`,
    'tools/jsconfig.json': '{}',
    'tools/tax.js': `export const limits = {\n  ceiling: 900,\n};\n`,
    'tools/cap.js': `import { limits } from './tax.js';\n\nexport function capped(sum) {\n  return Math.min(sum, limits.ceiling);\n}\n`,
    'tools/bill.js': `import { capped as bounded } from './cap.js';\n${'\n'.repeat(40)}export const bill = bounded(7);\n`,
    'tools/check.cjs': `console.log('ghp_' + process.argv[2].split('').reverse().join(''));\nrequire('./rates.cjs').rateOf({}, 'NZ');\n`,
  });
  git(shop, 'init', '-q');
  commitAll(shop);
  workbench = await vscode.open({ folder: shop });
  panel = await workbench.openSidebar();
  await workbench.resizeSidebar(280);
  await workbench.page.locator('.statusbar-item[aria-label*="Indexed files"]').waitFor({ timeout: 90_000 });
});

afterAll(() => vscode?.close());
beforeEach(() => onTestFailed(() => workbench.keepScreenshot()));

const seeChips = (...texts: string[]) => expect.poll(() => panel.chips()).toEqual(texts);
const seeTask = (task: string) => expect.poll(() => panel.task.inputValue()).toBe(task);

/** A server that is starting, or on a busy machine, misses its deadline. It is asked again for each new selection. */
function selecting(path: string, first: number, last: number) {
  let tries = 0;
  return async () => {
    const end = last - (tries++ % 2);
    await workbench.goTo(path, first, end);
    await seeChips(`${basename(path)}:${first}-${end}`);
    await panel.settled();
  };
}

describe('where the user is', () => {
  it('takes a mere cursor for no task, and a selection for one', async () => {
    await workbench.goTo(COUPONS, 16);
    await seeChips('coupons.ts');
    await panel.settled();
    expect(await panel.copyButton.isDisabled()).toBe(true);

    await workbench.goTo(COUPONS, 15, 18);
    await seeChips('coupons.ts:15-18');
    expect(await panel.copy()).toContain('export function applyCoupon');
  });

  it('goes from a selection and "fix this" to that code and what it uses, for Copy and for Ask', async () => {
    await panel.ask('fix this');
    const prompt = await panel.copy();
    for (const name of ['applyCoupon', 'isExpired', 'percentOf'])
      expect(prompt).toContain(`function ${name}`);
    expect(prompt).not.toContain('api/');

    await panel.frame.locator('.ask').click();
    await workbench.pick('Parrot');
    await expect.poll(async () => (await workbench.modelRequests())[0]).toContain(prompt);
    await panel.press('Close the answer');
  });

  it('stays when a file is opened from the list', async () => {
    const before = await panel.copy();
    await panel.frame.getByTitle('web/src/money.ts', { exact: true }).click();
    await workbench.page.locator('.view-line', { hasText: 'function percentOf' }).waitFor();
    expect(await panel.copy()).toBe(before);
    await seeChips('coupons.ts:15-18');
  });

  it('follows the cursor into unsaved text, and a click removes it', async () => {
    await workbench.goTo(CART, 20);
    await workbench.page.keyboard.press('End');
    await workbench.page.keyboard.insertText(' // not saved yet');
    await seeChips('cart.ts › remove');
    expect(await panel.copy()).toContain('this.lines.delete(sku); // not saved yet');

    await panel.press('Remove cart.ts');
    await seeChips();
    expect(await panel.copy()).toBe('fix this');
    await workbench.runCommand('File: Revert File');
  });

  it('is nowhere in a file that is not indexed', async () => {
    await workbench.goTo(COUPONS, 11);
    await seeChips('coupons.ts › isExpired');
    await workbench.goTo('.env', 1, 1);
    await seeChips();
    expect(await panel.copy()).toBe('fix this');
  });

  it('has what only the real language server knows: a caller under another name', async () => {
    await panel.ask('refactor this');
    const selectAnew = selecting('tools/cap.js', 3, 5);
    await expect
      .poll(async () => (await selectAnew(), panel.text()), { timeout: 90_000 })
      .toMatch(/^uses capped/m);
    expect(await panel.copy()).toContain('bounded(7)');
    await panel.ask('fix this');
  });

  it('takes a language server’s word, and does without one that is silent', async () => {
    await workbench.actAsLanguageServer('getDate', join(shop, 'tools/rates.cjs'), 1);
    const selectAnew = selecting(COUPONS, 10, 12);
    await expect.poll(async () => (await selectAnew(), panel.copy())).toContain('function rateOf');

    await workbench.actAsLanguageServer('minimumSpend');
    await workbench.goTo(COUPONS, 15, 18);
    await seeChips('coupons.ts:15-18');
    expect(await panel.copy()).toContain('function percentOf');
  });
});

describe('a squiggle', () => {
  const MESSAGE = "Argument is not assignable to type 'Coupon'.";

  it('gives a prompt by a quick fix, with the error and the definition that it names', async () => {
    await panel.ask('A task of my own about receipts');
    await workbench.runCommand('View: Show Explorer');
    await workbench.reportProblem(join(shop, CART), 28, MESSAGE);
    await workbench.goTo(CART, 28);
    await workbench.page.locator('.squiggly-error').waitFor();
    await workbench.quickFix(QUICK_FIX);
    panel = await workbench.sidebar;
    await seeChips('cart.ts:28', '1 problem');
    const prompt = await panel.copy();
    expect(prompt).toContain(`${CART}:28: error: ${MESSAGE}`);
    expect(prompt).toContain('total(today = new Date())');
    expect(prompt).toContain('export interface Coupon');
  });

  it.each([
    ['Light Modern', 'vscode-light'],
    ['Dark High Contrast', 'vscode-high-contrast'],
    ['Dark Modern', 'vscode-dark'],
  ])('has nothing serious for axe-core in %s', async (theme, kind) => {
    await workbench.setTheme(theme);
    await panel.frame.locator(`body.${kind}`).waitFor();
    expect(await panel.accessibilityFaults()).toEqual([]);
  });

  it('is left out with a click, and the task that it replaced is in the history', async () => {
    await panel.press('Remove 1 problem');
    await seeChips('cart.ts:28');
    expect(await panel.copy()).not.toContain(MESSAGE);

    await workbench.runCommand('Pith: Show Recent Prompts');
    await workbench.pick('A task of my own');
    await seeTask('A task of my own about receipts');
  });

  it('has the same quick fix in the Problems view', async () => {
    await workbench.goTo(COUPONS, 1);
    await workbench.runCommand('View: Focus Problems');
    await workbench.page
      .locator('.markers-panel .monaco-list-row', { hasText: MESSAGE })
      .click({ button: 'right' });
    await workbench.clickMenuItem(QUICK_FIX);
    await seeTask('Fix this error');
    await seeChips('cart.ts:28', '1 problem');
  });
});

describe('the terminal', () => {
  const terminal = () => workbench.page.locator('.terminal-wrapper.active .xterm-screen').first();

  it('gives a prompt from a failed command, with the code that failed and no secret', async () => {
    await workbench.runCommand('Terminal: Create New Terminal');
    await workbench.page.locator('.terminal-command-decoration').first().waitFor();
    await workbench.page.keyboard.type(`node tools/check.cjs ${[...TOKEN.slice(4)].reverse().join('')}\n`);
    await expect.poll(() => terminal().innerText()).toMatch(/Node\.js v[^]*shop[#$]/);

    await terminal().click({ button: 'right' });
    await workbench.clickMenuItem('Build a Prompt from the Last Command');
    await seeChips('Last command');
    const prompt = await panel.copy();
    expect(prompt).toContain('## Output of node tools/check.cjs');
    expect(prompt).toMatch(/TypeError: Cannot read properties[^]*\[exit code 1\]/);
    expect(prompt).toContain('exports.rateOf = function rateOf');
    expect(prompt).toContain('[REDACTED');
    expect(prompt).not.toContain(TOKEN);
    expect(prompt).not.toContain('633;');
    expect(await panel.task.inputValue()).toBe('Fix this error');
  });

  it('stores none of it, and drops it with the task', async () => {
    await panel.ask('Explain render_receipt');
    await seeChips();
    expect(await panel.copy()).not.toContain('TypeError');
    const isStored = (text: string) => () => execFileSync('grep', ['-rq', text, join(vscode.home, 'pith')]);
    expect(isStored('Fix this error')).not.toThrow();
    expect(isStored('Cannot read properties')).toThrow();
  });

  it('gives a prompt from a selection, and leaves the clipboard as it was', async () => {
    const copied = await workbench.readClipboard();
    await terminal().click();
    await workbench.runCommand('Terminal: Select All');
    await terminal().click({ button: 'right' });
    await workbench.clickMenuItem('Build a Prompt from the Terminal Selection');
    await seeChips('Terminal selection');
    expect(await workbench.readClipboard()).toBe(copied);
    expect(await panel.copy()).toContain('TypeError: Cannot read properties');
    await panel.press('Remove Terminal selection');
    await seeChips();
    expect(await panel.copy()).not.toContain('TypeError');
  });

  it('forgets the last command when capture is turned off', async () => {
    const refusal = (text: string) =>
      workbench.page.locator('.notification-toast', { hasText: text }).waitFor();
    await workbench.setSetting('pith.captureTerminal', false);
    await workbench.runCommand('Pith: Build a Prompt from the Last Command');
    await refusal('pith.captureTerminal is off');
    await workbench.setSetting('pith.captureTerminal', true);
    await workbench.runCommand('Pith: Build a Prompt from the Last Command');
    await refusal('No command has been seen');
    await workbench.runCommand('Notifications: Clear All Notifications');
    await workbench.runCommand('Terminal: Kill the Active Terminal Instance');
  });

  it('has not stopped the panel from following the cursor in the open file', async () => {
    await workbench.page.locator('.view-line', { hasText: 'this.lines.delete' }).click();
    await seeChips('cart.ts › remove', '1 problem');
  });
});

describe('other ways in', () => {
  it('Source Control gives a review of the changes', async () => {
    writeFiles(shop, { 'tools/new.txt': 'beluga\n' });
    await workbench.page.locator('.activitybar a[aria-label^="Source Control"]').click();
    await workbench.page.locator('.scm-view').first().hover();
    await workbench.page.getByRole('button', { name: 'Build a Prompt from My Changes' }).first().click();
    panel = await workbench.sidebar;
    await seeTask('Review my changes');
    await expect.poll(() => panel.copy()).toContain('+beluga');
  });

  it('a failed test gives its message, its code and the code that it tests', async () => {
    await workbench.failTest(join(shop, 'web/test/coupons.test.ts'), 8, 'expires');
    await workbench.page.locator('.test-output-peek').getByText('Build a Prompt from This Failure').click();
    await seeTask('Fix this failing test');
    await expect
      .poll(() => panel.chips())
      .toEqual([expect.stringContaining('coupons.test.ts'), 'Test failure']);
    const prompt = await panel.copy();
    expect(prompt).toContain('The values differ\nExpected: true\nActual: false');
    expect(prompt).toContain('## web/test/coupons.test.ts');
    expect(prompt).toContain('function applyCoupon');
  });
});

describe('Open in Chat', () => {
  it('has the task in the box and the slices attached, but a file with a secret as Pith’s text', async () => {
    await panel.ask(`Compare publish_changelog with @api/books/sales.py:3-9 @api/books/sales.py:30-36`);
    await panel.expand('Options');
    await panel.toggle('Only code that the task names');
    await panel.frame.locator('.chat').first().click();
    const { page } = workbench;
    const attached = () => page.locator('.chat-attached-context-attachment').allInnerTexts();
    await expect
      .poll(async () => (await attached()).join())
      .toMatch(/sales\.py\s*:3-9[^]*sales\.py\s*:30-36/);
    expect((await attached()).join()).not.toContain('changelog');

    const text = await workbench.readDocument('chatSessionInput:');
    expect(text).toMatch(/^Compare publish_changelog with[^]*## api\/shop\/changelog\.py[^]*\[REDACTED/);
    expect(text).not.toContain('## api/books/sales.py');
  });
});
