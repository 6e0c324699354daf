import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { getEncoding } from 'js-tiktoken';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import type { Panel } from './support/panel';
import { launchVsCode, type VsCode } from './support/vscode';
import type { Workbench } from './support/workbench';

const COUPON_TASK = 'An expired coupon still gives its discount next month';
const COUPONS = 'web/src/cart/coupons.ts';
// Put together here, so that no scanner takes this file for a leak.
const TOKEN = ['ghp', 'u7Kq2Zr9Xw4Lm1Tb8Nc5Vd3Hs6Jf0Gy2PaQe'].join('_');

const o200k = getEncoding('o200k_base');
const countTokens = (text: string) => o200k.encode(text, [], []).length;

let vscode: VsCode;
let shop: string;
let workbench: Workbench;
let sidebar: Panel;

beforeAll(async () => {
  vscode = await launchVsCode({ probe: true });
  shop = vscode.createShop({
    'api/shop/changelog.py': `def publish_changelog(client):\n    client.login("${TOKEN}")\n`,
  });
  workbench = await vscode.open({ folder: shop });
  sidebar = await workbench.openSidebar();
  await workbench.resizeSidebar(280);
});

afterAll(() => vscode?.close());

// The tests share one window, and each goes on from where the last one left it.
describe('the sidebar', () => {
  it('reports the index in the status bar and invites a task', async () => {
    await expect
      .poll(() => workbench.statusBarItem.getAttribute('aria-label'))
      .toMatch(/Indexed files: \d\d/);
    await expect.poll(() => sidebar.text()).toContain('Type a task');
    expect(await sidebar.copyButton.isDisabled()).toBe(true);
  });

  it('ranks files as the task is typed, and loses no keystroke', async () => {
    await sidebar.task.pressSequentially('Retry the card gateway charge');
    await expect.poll(async () => (await sidebar.paths())[0]).toBe('api/shop/payments.py');
    expect(await sidebar.task.inputValue()).toBe('Retry the card gateway charge');

    await sidebar.ask(COUPON_TASK);
    expect((await sidebar.paths())[0]).toBe(COUPONS);
  });

  it('marks a count as an estimate only where it is one', async () => {
    await sidebar.chooseModel(/Claude/);
    expect(await sidebar.text()).toMatch(/~[\d,]+ of 8K tokens · \$0\.\d+\s+· estimated/);

    await sidebar.chooseModel(/GPT/);
    expect(await sidebar.text()).toMatch(/^[\d,]+ of 8K tokens · \$0\.\d+$/m);
  });

  it('keeps the model when a shortcut is pressed on its dropdown', async () => {
    const before = await sidebar.model.getAttribute('current-value');
    await sidebar.model.press('Control+c');
    await sidebar.settled();
    expect(before).toMatch(/^gpt/);
    expect(await sidebar.model.getAttribute('current-value')).toBe(before);
  });

  it('copies exactly what it counted and previewed', async () => {
    const prompt = await sidebar.copy();
    expect(prompt).toContain(COUPON_TASK);
    expect(prompt).toContain('return coupon.expires.getDate() < today.getDate();');
    expect(countTokens(prompt)).toBe(await sidebar.shownTokens());

    await sidebar.expand('Preview');
    expect(await sidebar.frame.locator('.preview').textContent()).toBe(prompt);
  });

  it('leaves out an unticked file, and takes it back', async () => {
    const before = await sidebar.copy();
    const others = (await sidebar.paths()).slice(1);
    const saved = Number(await sidebar.frame.locator('.file .tokens').first().innerText());

    await sidebar.toggle(COUPONS);
    const without = await sidebar.copy();
    expect(without).not.toContain('coupon.expires.getDate()');
    expect(countTokens(without)).toBe(await sidebar.shownTokens());
    expect(countTokens(without)).toBeLessThanOrEqual(countTokens(before) - saved);
    expect(await sidebar.paths()).toEqual(expect.arrayContaining(others));
    expect((await sidebar.paths())[0]).toBe(COUPONS);
    expect(await sidebar.checkbox(COUPONS).isChecked()).toBe(false);

    await sidebar.toggle(COUPONS);
    expect(await sidebar.copy()).toBe(before);
  });

  it('copies the new prompt when Copy is pressed before its answer', async () => {
    const task = 'Shipping fee for overseas addresses';
    // In one turn of the page's event loop, so that no answer can come in between.
    await sidebar.task.evaluate((box: HTMLTextAreaElement, text) => {
      box.value = text;
      box.dispatchEvent(new InputEvent('input', { bubbles: true, composed: true }));
      document.querySelector<HTMLElement>('.copy')!.click();
    }, task);

    await expect.poll(() => workbench.readClipboard()).toContain(task);
    expect(countTokens(await workbench.readClipboard())).toBe(await sidebar.shownTokens());
  });

  it('prices each model, with the date of the prices', async () => {
    await sidebar.expand('Cost by model');
    const table = await sidebar.frame.getByRole('region', { name: 'Cost by model' }).innerText();
    for (const family of ['GPT', 'Claude', 'Gemini'])
      expect(table).toMatch(new RegExp(`${family}.*\\s+\\S+\\s+\\$0\\.\\d+`));
    expect(table).toMatch(/as of \d{4}-\d\d-\d\d/);
  });

  it('keeps the task, the total and the copy button in view at 280 px', async () => {
    await sidebar.frame.locator('.below').evaluate((results) => results.scrollTo(0, results.scrollHeight));
    const view = (await workbench.page.locator('.part.sidebar').boundingBox())!;
    expect(Math.round(view.width)).toBe(280);

    for (const element of [sidebar.task, sidebar.frame.locator('.total'), sidebar.copyButton]) {
      const box = (await element.boundingBox())!;
      expect(box.y).toBeGreaterThan(view.y);
      expect(box.y + box.height).toBeLessThan(view.y + view.height);
      expect(box.x + box.width).toBeLessThan(view.x + view.width);
    }
  });

  it('says that it redacted a secret', async () => {
    await sidebar.ask('publish_changelog cannot log in');
    expect(await sidebar.text()).toContain('1 secret redacted from the prompt: changelog.py:2');
    const prompt = await sidebar.copy();
    expect(prompt).toContain('client.login(');
    expect(prompt).not.toContain(TOKEN);
  });

  it('follows files as they come and go, and shows HTML as text', async () => {
    const path = '<img src=x>giftwrap.py';
    const task = 'giftwrap <b>ribbon</b> ``` <|endoftext|>';
    await sidebar.ask(task);

    vscode.createFolder('shop', { [path]: 'def giftwrap(ribbon):\n    return f"<i>{ribbon}</i>"\n' });
    await expect.poll(() => sidebar.paths()).toContain(path);
    expect(await sidebar.frame.locator('main').locator('img, b, i').count()).toBe(0);
    const prompt = await sidebar.copy();
    expect(prompt).toContain(task);
    expect(countTokens(prompt)).toBe(await sidebar.shownTokens());

    rmSync(join(shop, path));
    await expect.poll(() => sidebar.paths()).not.toContain(path);
  });

  it('opens a file on a click, and uses its unsaved text until that is reverted', async () => {
    await sidebar.ask(COUPON_TASK);
    await sidebar.frame.getByTitle(COUPONS, { exact: true }).click();
    await workbench.page.locator('.view-line', { hasText: 'percentOff' }).first().click();
    await workbench.page.keyboard.press('End');
    await workbench.page.keyboard.insertText(' // not saved yet');
    await expect.poll(() => sidebar.text()).toContain('// not saved yet');
    expect(await sidebar.copy()).toContain('// not saved yet');

    await workbench.runCommand('File: Revert File');
    await expect.poll(() => sidebar.text()).not.toContain('// not saved yet');
  });
});

describe('the editor panel', () => {
  let editor: Panel;

  it('opens in column two, with the task from the sidebar', async () => {
    editor = await workbench.openEditorPanel();
    const secondColumn = workbench.page.locator('.editor-group-container').nth(1);
    expect(await secondColumn.locator('.tab.active').innerText()).toContain('Pith');
    await expect.poll(() => editor.task.inputValue()).toBe(COUPON_TASK);
    await editor.expand('Options');
    expect(await editor.model.getAttribute('current-value')).toMatch(/^gpt/);
  });

  it('stays in step with the sidebar', async () => {
    await editor.ask('Refund when an order is cancelled');
    await editor.toggle('api/shop/orders.py');

    await expect.poll(() => sidebar.checkbox('api/shop/orders.py').isChecked()).toBe(false);
    expect(await sidebar.task.inputValue()).toBe('Refund when an order is cancelled');
    expect(countTokens(await editor.copy())).toBe(await sidebar.shownTokens());
  });

  it('fits the prompt to a smaller budget', async () => {
    await editor.ask(`${COUPON_TASK}. `.repeat(30));
    expect(await editor.shownTokens()).toBeGreaterThan(500);
    await editor.setBudget('least');
    expect(countTokens(await editor.copy())).toBeLessThanOrEqual(500);
  });
});

describe("Copilot's tools", () => {
  it('builds a prompt through vscode.lm.invokeTool', async () => {
    const text = await workbench.invokeTool('enhance_prompt', { task: COUPON_TASK });
    expect(text).toContain(COUPON_TASK);
    expect(text).toContain('export function isExpired');
  });

  it('finds files through vscode.lm.invokeTool', async () => {
    const text = await workbench.invokeTool('query_context', { query: 'render_receipt', topK: 1 });
    expect(text).toContain('api/shop/receipts.py');
  });

  it('sees text that is not saved', async () => {
    await workbench.runCommand('View: Close All Editors');
    await workbench.goTo(COUPONS, 1);
    await workbench.page.keyboard.insertText('export const unsavedWalrus = 1;\n');
    await expect
      .poll(() => workbench.invokeTool('get_source', { target: `${COUPONS}:1-3` }))
      .toContain('unsavedWalrus');
  });
});
