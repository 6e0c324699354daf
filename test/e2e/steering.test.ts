import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Client } from '@modelcontextprotocol/client';
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio';
import { afterAll, beforeAll, beforeEach, describe, expect, it, onTestFailed } from 'vitest';
import manifest from '../../package.json';
import { commitAll, git, writeFiles } from '../support/folders';
import { LEDGERS } from '../support/ledgers';
import { referenceTokens } from '../support/reference-tokens';
import type { Panel } from './support/panel';
import { launchVsCode, type VsCode } from './support/vscode';
import type { Workbench } from './support/workbench';

const TASK = 'An expired coupon still gives its discount next month';
const COUPONS = 'web/src/cart/coupons.ts';
const RECEIPTS = 'api/shop/receipts.py';
const models = ['gpt-4o', { id: 'llama', name: 'Our Llama', input: 1000, output: 2, contextWindow: 10_000 }];

let vscode: VsCode;
let shop: string;
let workbench: Workbench;
let panel: Panel;

beforeAll(async () => {
  vscode = await launchVsCode({
    probe: true,
    settings: { 'pith.models': models, 'files.simpleDialog.enable': true },
  });
  shop = vscode.createShop({
    ...LEDGERS,
    '.env': 'A=1',
    '.pithignore': 'prompt.md',
    '.pith/templates/review.md': 'Review.\n{{context}}{{task}}',
  });
  git(shop, 'init', '-q');
  commitAll(shop);
  git(shop, 'checkout', '-qb', 'work');
  writeFiles(shop, { 'committed.txt': 'walrus\n' });
  commitAll(shop);
  writeFiles(shop, { 'uncommitted.txt': 'beluga\n' });

  workbench = await vscode.open({ folder: shop });
  panel = await workbench.openSidebar();
  await workbench.resizeSidebar(280);
  await panel.ask(TASK);
});

afterAll(() => vscode?.close());
beforeEach(() => onTestFailed(() => workbench.keepScreenshot()));

/** The prompt, once it is seen to be what was counted. */
async function copied(): Promise<string> {
  const prompt = await panel.copy();
  expect(referenceTokens(prompt)).toBe(await panel.shownTokens());
  return prompt;
}

async function fromMenu(name: string): Promise<void> {
  await panel.frame.getByRole('button', { name: 'More actions' }).click();
  await workbench.clickMenuItem(name);
}

const reset = () => panel.press('Reset the selection');
const focusedLabel = () => panel.frame.locator('main').evaluate(() => document.activeElement?.ariaLabel);

// The tests share one window, and each goes on from where the last one left it.
describe('steering', () => {
  it('expands a file to its slices, which open the editor and can be unticked', async () => {
    await panel.press('Parts of coupons.ts');
    await panel.press(/^isExpired/);
    await expect.poll(() => workbench.page.locator('.statusbar').innerText()).toContain('Ln 10, Col 1');

    await panel.toggle('isExpired, lines 10-13');
    expect(await copied()).not.toContain('function isExpired');
    await panel.toggle('isExpired, lines 10-13');
    expect(await copied()).toContain('function isExpired');
  });

  it('changes a file’s level of detail, until the reset', async () => {
    await panel.choose('Detail of coupons.ts', 'signatures');
    expect(await copied()).toContain(`## ${COUPONS} (signatures)`);
    await reset();
    expect(await copied()).toContain(`## ${COUPONS} (lines 1-18)`);
  });

  it('lists near misses unticked, and keeps a ticked one while the task is refined', async () => {
    await panel.setBudget('least');
    await panel.ask('Change how the ledger posts a balance');
    const missed = (await panel.paths()).at(-1)!;
    expect(await panel.checkbox(missed).isChecked()).toBe(false);
    await panel.toggle(missed);
    await panel.setBudget('most');
    await panel.ask('Change how the ledger posts a balance twice');
    expect(await copied()).toContain(`## ${missed} (lines`);
    await panel.ask(TASK);
    expect(await copied()).not.toContain(missed);
  });

  it('moves by keyboard, and keeps the focus through a re-rank', async () => {
    const [first, second] = await panel.paths();
    await panel.checkbox(first!).press('ArrowDown');
    expect(await focusedLabel()).toBe(second);
    await workbench.page.keyboard.press('ArrowUp');

    writeFiles(shop, {
      'expired_coupon_discount.ts': `// ${TASK}\nexport function expiredCouponDiscount() {}\n`,
    });
    await expect.poll(async () => (await panel.paths()).slice(0, 2)).toContain('expired_coupon_discount.ts');
    expect(await focusedLabel()).toBe(first);
    git(shop, 'clean', '-fq', 'expired_coupon_discount.ts');
    await expect.poll(() => panel.paths()).not.toContain('expired_coupon_discount.ts');
    expect(await focusedLabel()).toBe(first);
  });

  it('completes @', async () => {
    await panel.ask(`${TASK}, see `);
    await panel.task.pressSequentially('@render_rec');
    await expect
      .poll(() => panel.frame.locator('.completions [aria-selected=true]').innerText())
      .toContain('render_receipt');
    await panel.task.press('Enter');
    expect(await panel.task.inputValue()).toBe(`${TASK}, see @${RECEIPTS}#render_receipt `);
    expect(await copied()).toContain('def render_receipt');
  });

  it('draws a file’s importers and imports, and adds one with a click', async () => {
    await panel.ask('isExpired');
    await panel.checkbox(COUPONS).focus();
    await panel.press('Imports of coupons.ts');
    const side = (name: string) => panel.frame.getByRole('list', { name, exact: true }).innerText();
    expect(await side('Imports')).toContain('money.ts');
    expect(await side('Imported by')).toContain('cart.ts');
    await panel.press('Add web/src/money.ts');
    expect(await copied()).toContain('## web/src/money.ts (lines');
    await panel.press('Imports of coupons.ts');
    await reset();
  });

  it('warns of a secret in the task, and takes it out when asked', async () => {
    const task = 'isExpired fails with DB_PASSWORD=marmalade';
    await panel.ask(task);
    expect(await panel.frame.getByText('seems to hold a secret').count()).toBe(1);
    expect(await panel.task.inputValue()).toBe(task);
    await panel.press('Redact the task');
    expect(await panel.task.inputValue()).toBe('isExpired fails with DB_PASSWORD=[REDACTED secret]');
    expect(await panel.frame.getByText('seems to hold a secret').count()).toBe(0);
  });

  it('applies a suggestion', async () => {
    await panel.ask('Fix isExpierd');
    await panel.press(/^Apply: isExpierd/);
    expect(await panel.task.inputValue()).toBe('Fix isExpired');
    expect((await panel.paths())[0]).toBe(COUPONS);
  });
});

describe('Add to Prompt', () => {
  it('takes the selected lines, a tab’s file and a folder in the explorer', async () => {
    const { page } = workbench;
    await panel.ask('render_receipt');
    await page.locator('.view-line', { hasText: 'function isExpired' }).click({ clickCount: 3 });
    await page.keyboard.press('Shift+F10');
    await workbench.clickMenuItem('Add Selected Lines to Prompt');
    await expect.poll(copied).toContain('@@ line 10 @@\nexport function isExpired');

    await page.locator('.view-line', { hasText: 'percentOff' }).first().click();
    await page.keyboard.press('Control+Shift+Enter');
    await expect.poll(copied).toContain('@@ line 11 @@\nexport function isExpired');
    await workbench.runCommand('File: Revert File');

    await page.locator('.tab', { hasText: 'coupons.ts' }).click({ button: 'right' });
    await workbench.clickMenuItem('Add to Prompt');
    await expect.poll(copied).toContain(`## ${COUPONS} (lines 1-18)`);

    await workbench.runCommand('View: Show Explorer');
    await page.getByRole('treeitem', { name: 'api', exact: true }).click({ button: 'right' });
    await workbench.clickMenuItem('Add to Prompt');
    await expect.poll(() => page.locator('.statusbar').innerText()).toContain('Added api to the prompt');
    panel = await workbench.openSidebar();
    await expect.poll(() => panel.paths()).toContain('api/books/tips.py');
    expect(await panel.task.inputValue()).toBe('render_receipt');
    await panel.press('Remove: api');
    expect(await panel.paths()).not.toContain('api/books/tips.py');
  });
});

describe('extras', () => {
  it.each([
    ['Add uncommitted changes', '+beluga'],
    ['Add changes since a branch', '+walrus'],
    ['Add the folder tree', '  shop/\n'],
  ])('%s is one toggle, and is counted', async (toggle, text) => {
    await panel.expand('Options');
    await panel.expand('Cost by model');
    await panel.toggle(toggle);
    expect(await copied()).toContain(text);
    expect(await panel.frame.locator('.legend').innerText()).toMatch(/task \d+.*files \d+.*extras \d+/s);
    await panel.toggle(toggle);
    expect(await copied()).not.toContain(text);
  });

  it('shows the diff that a review takes as on, and turns it off', async () => {
    await panel.ask('Review my change');
    expect(await copied()).toContain('+beluga');
    expect(await panel.checkbox('Add uncommitted changes').isChecked()).toBe(true);
    await panel.toggle('Add uncommitted changes');
    expect(await copied()).not.toContain('+beluga');
    expect(await panel.checkbox('Add uncommitted changes').isChecked()).toBe(false);
    await panel.ask('render_receipt and isExpired');
  });

  it('follows the problems of the chosen files', async () => {
    await panel.toggle('Add errors and warnings');
    await workbench.reportProblem(join(shop, COUPONS), 10);
    await expect.poll(copied).toContain(`${COUPONS}:10: error: Probe objects`);
    await panel.toggle('Add errors and warnings');
  });
});

describe('handing over', () => {
  it('prices the user’s own models', async () => {
    await panel.expand('Cost by model');
    const row = await panel.frame.getByRole('row', { name: /Our Llama/ }).innerText();
    const tokens = await panel.shownTokens();
    const usd = `$${(tokens / 1000).toFixed(4)}`;
    expect(row.split(/\s+/).slice(2)).toEqual([
      `~${tokens}`,
      usd,
      usd,
      '$0.0040',
      `${(tokens / 100).toFixed(1)}%`,
    ]);
  });

  it('copies each format on Ctrl+Enter', async () => {
    await panel.expand('Preview');
    for (const [format, start] of [
      ['xml', '<prompt>'],
      ['review', 'Review.\n##'],
      ['markdown', '# Code'],
    ]) {
      await panel.choose('Format', format);
      await panel.task.press('Control+Enter');
      await expect.poll(async () => (await workbench.readClipboard()).slice(0, start.length)).toBe(start);
    }
    expect(await panel.task.inputValue()).toBe('render_receipt and isExpired');
  });

  it('opens the prompt as a document, saves it, and puts it in the chat box', async () => {
    const prompt = await copied();
    await fromMenu('Open Prompt as Document');
    await workbench.page.locator('.editor-instance .view-line', { hasText: '# Code' }).waitFor();
    await expect.poll(() => workbench.readDocument('untitled:')).toBe(prompt);

    const path = join(shop, 'prompt.md');
    await fromMenu('Save Prompt');
    await workbench.acceptSaveDialog('prompt.md');
    await expect.poll(() => existsSync(path) && readFileSync(path, 'utf8')).toBe(prompt);

    await panel.frame.locator('.chat').first().click();
    await expect
      .poll(() => workbench.page.locator('.interactive-input-editor').first().innerText())
      .toContain('render_receipt');
  });

  it('brings back a named selection, and a prompt from the history', async () => {
    await fromMenu('Save Selection');
    await workbench.enter('placeholder^="A name for these"', 'Coupons and receipts');
    await panel.ask('shippingFee');
    await fromMenu('Use Saved Selection');
    await workbench.pick('Coupons and receipts');
    await expect.poll(() => panel.paths()).toEqual(expect.arrayContaining([COUPONS, RECEIPTS]));
    expect(await panel.task.inputValue()).toBe('shippingFee');

    await fromMenu('Show Recent Prompts');
    await workbench.pick('render_receipt and isExpired');
    await expect.poll(() => panel.task.inputValue()).toBe('render_receipt and isExpired');
  });

  it('has the same task and selection after the window is reloaded', async () => {
    await panel.toggle(RECEIPTS);
    const before = await copied();
    await workbench.runCommand('View: Revert and Close Editor');
    await Promise.all([
      workbench.page.waitForEvent('load'),
      workbench.runCommand('Developer: Reload Window'),
    ]);
    panel = await workbench.sidebar;
    await expect.poll(() => panel.paths()).toContain(RECEIPTS);
    expect(await panel.checkbox(RECEIPTS).isChecked()).toBe(false);
    expect(await copied()).toBe(before);
  });
});

describe('fit and finish', () => {
  it.each([
    ['Light Modern', 'vscode-light'],
    ['Dark High Contrast', 'vscode-high-contrast'],
    ['Dark Modern', 'vscode-dark'],
  ])('axe-core finds nothing serious in %s', async (theme, kind) => {
    if (kind === 'vscode-light') {
      await panel.ask('Fix isExpierd for coupons');
      for (const section of ['Parts of coupons.ts', 'Cost by model', 'Options']) await panel.expand(section);
      await panel.toggle('Add changes since a branch');
    }
    await workbench.setTheme(theme);
    await panel.frame.locator(`body.${kind}`).waitFor();
    for (const fold of ['Options', 'Preview']) {
      await panel.expand(fold);
      expect(await panel.accessibilityFaults()).toEqual([]);
    }
  });

  it('has a keybinding that nothing else has', async () => {
    const [{ key }] = manifest.contributes.keybindings;
    await workbench.runCommand('Preferences: Open Default Keyboard Shortcuts (JSON)');
    const bindings = () => workbench.readDocument('vscode://defaultsettings');
    await expect.poll(bindings).toContain('pith.open');
    expect((await bindings()).match(new RegExp(`"${key.replace('+', '\\+')}",.*`, 'g'))).toEqual([
      expect.stringContaining('pith.open'),
    ]);
  });

  it('shows the skipped files, and indexes again', async () => {
    await workbench.runCommand('Pith: Show Skipped Files');
    await workbench.page.locator('.editor-instance .view-line', { hasText: '.env:' }).waitFor();
    await expect
      .poll(() => workbench.readDocument('untitled:'))
      .toBe('.env: holds secrets\nprompt.md: listed in .pithignore\n');
    await workbench.runCommand('Pith: Re-index Workspace');
    await expect.poll(() => workbench.statusBarItem.innerText(), { interval: 5 }).toContain('reading');
    expect(await copied()).toContain('function isExpired');
  });

  it('sets up another agent with a command that starts the server', async () => {
    await workbench.runCommand('Pith: Set Up Other Agents');
    await workbench.pick('Cursor');
    await workbench.page.keyboard.press('Enter');
    await workbench.page.locator('.view-line', { hasText: 'mcpServers' }).waitFor();
    const path = join(shop, '.cursor/mcp.json');
    expect(existsSync(path)).toBe(false);
    await workbench.pick('Apply');
    await expect.poll(() => existsSync(path)).toBe(true);

    const { pith } = JSON.parse(readFileSync(path, 'utf8')).mcpServers;
    const client = new Client({ name: 'test', version: '1' });
    await client.connect(
      new StdioClientTransport({ ...pith, env: { ...pith.env, PITH_HOME: join(shop, '../agent') } }),
    );
    const { content } = await client.callTool({ name: 'get_source', arguments: { target: 'isExpired' } });
    await client.close();
    expect(content[0].text).toContain('today.getDate()');
  });

  it('has a walkthrough', async () => {
    await workbench.runCommand('Welcome: Open Walkthrough');
    await workbench.pick('Get Started with Pith');
    await workbench.page.getByText('Correct the selection').first().waitFor();
    expect(await workbench.page.locator('.gettingStartedContainer').innerText()).toContain(
      'Hand the prompt over',
    );
  });
});
