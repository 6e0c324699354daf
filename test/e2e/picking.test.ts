import { afterAll, beforeAll, beforeEach, describe, expect, it, onTestFailed } from 'vitest';
import { LEDGERS } from '../support/ledgers';
import { readPrompt } from '../support/read-prompt';
import { referenceTokens } from '../support/reference-tokens';
import type { Panel } from './support/panel';
import { launchVsCode, type VsCode } from './support/vscode';
import type { Workbench } from './support/workbench';

const TASK = 'An expired coupon still gives its discount next month';
const CART = 'web/src/cart/cart.ts';
const COUPONS = 'web/src/cart/coupons.ts';
const RECEIPTS = 'api/shop/receipts.py';
const NOTE = 'Walrus.\n';
const NOTES = Object.fromEntries(Array.from({ length: 1500 }, (_, at) => [`zoo/${at + 1}.txt`, NOTE]));

let vscode: VsCode;
let workbench: Workbench;
let panel: Panel;

beforeAll(async () => {
  vscode = await launchVsCode({ settings: { 'pith.model': 'gpt-4o' } });
  const folder = vscode.createShop({
    ...LEDGERS,
    ...NOTES,
    '.env': 'A=1',
    'packages/storefront/src/components/index.ts': 'export function wrapGift() {}\n',
    'packages/warehouse/src/components/index.ts': 'export function wrapGift(box) {}\n',
  });
  workbench = await vscode.open({ folder });
  panel = await workbench.openSidebar();
  await workbench.resizeSidebar(280);
  const { width, height } = workbench.page.viewportSize()!;
  await workbench.page.setViewportSize({ width, height: height + 600 - (await sidebarBox()).height });
  await workbench.page.locator('.statusbar-item[aria-label*="Indexed files"]').waitFor({ timeout: 90_000 });
});

afterAll(() => vscode?.close());
beforeEach(() => onTestFailed(() => workbench.keepScreenshot()));

const sidebarBox = async () => (await workbench.page.locator('.part.sidebar').boundingBox())!;
const copiedPaths = async () =>
  readPrompt(await panel.copy())
    .files.map(({ path }) => path)
    .sort();
const tickOf = (path: string) => panel.treeItem(path).getAttribute('aria-checked');
const view = (name: string) => panel.frame.getByRole('button', { name, exact: true }).click();
const filter = () => panel.frame.getByLabel('Filter the files');

async function keys(...names: string[]): Promise<void> {
  for (const name of names) await workbench.page.keyboard.press(name);
  await panel.settled();
}

// The tests share one window, and each goes on from where the last one left it.
describe('the tree', () => {
  it('gives a prompt of the ticked files, with no task', async () => {
    await panel.press('pick files by hand');
    await expect
      .poll(() => panel.treeItem('zoo').getAttribute('title'))
      .toBe(`zoo\n1,500 files, ${(1500 * referenceTokens(NOTE)).toLocaleString('en-US')} tokens`);
    expect(await panel.treeItem('.env').count()).toBe(0);

    for (const folder of ['web', 'web/src', 'web/src/cart']) await panel.treeItem(folder).click();
    await panel.tickInTree('web/src/cart');
    expect(await copiedPaths()).toEqual([CART, COUPONS]);
    expect(referenceTokens(await workbench.readClipboard())).toBe(await panel.shownTokens());
    expect([await tickOf('api'), await tickOf('web'), await tickOf(CART)]).toEqual([
      'false',
      'mixed',
      'true',
    ]);

    await panel.tickInTree(CART);
    expect(await copiedPaths()).toEqual([COUPONS]);
    expect(await tickOf('web/src/cart')).toBe('mixed');
  });

  it('filters, and works by keyboard with only the rows in view in the page', async () => {
    await filter().fill('shop RECEI');
    await panel.treeItem(RECEIPTS).waitFor();
    await keys('ArrowDown', 'Space');
    expect(await copiedPaths()).toEqual([RECEIPTS, COUPONS]);

    await filter().press('Escape');
    await panel.treeItem('api').waitFor();
    await keys('ArrowDown', 'End', 'ArrowUp', 'ArrowUp', 'ArrowRight');
    await panel.treeItem('zoo/1.txt').waitFor();
    await keys('End', 'ArrowUp', 'ArrowUp', 'Space');
    expect(await copiedPaths()).toEqual([RECEIPTS, COUPONS, 'zoo/1500.txt']);
    expect(await panel.frame.getByRole('treeitem').count()).toBeLessThan(60);

    await panel.frame.getByRole('tree').focus();
    await keys('ArrowLeft', 'ArrowLeft', 'Space', 'Space');
    expect(await panel.treeItem('zoo').getAttribute('aria-expanded')).toBe('false');
    expect(await copiedPaths()).toEqual([RECEIPTS, COUPONS]);
  });

  it('follows the disk, and is as it was after the panel was hidden', async () => {
    vscode.createFolder('shop', { 'web/src/cart/vouchers.ts': 'export {};\n' });
    await workbench.runCommand('View: Show Explorer');
    panel = await workbench.openSidebar();
    await panel.treeItem('web/src/cart/vouchers.ts').waitFor();
    await panel.tickInTree('web/src/cart/vouchers.ts');
    vscode.createFolder('shop', { 'web/src/cart/basket.ts': 'export {};\n' });
    await panel.tickInTree('web/src/cart/basket.ts');
    expect(await copiedPaths()).toEqual([RECEIPTS, COUPONS]);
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
});

describe('the list', () => {
  it('takes typed lines, and says what is wrong with others', async () => {
    await view('List');
    await panel.press('Parts of coupons.ts');
    const lines = panel.frame.getByLabel('Lines of coupons.ts');
    expect(await lines.inputValue()).toBe('1-18');
    await lines.fill('ten');
    await keys('Enter');
    expect(await panel.frame.getByRole('alert').innerText()).toContain('Type line numbers');

    await lines.fill('10-12, 2');
    await keys('Enter');
    const shown = readPrompt(await panel.copy()).files.find(({ path }) => path === COUPONS)!;
    expect([...shown.lines.keys()]).toEqual([2, 10, 11, 12]);
    expect(await lines.inputValue()).toBe('2, 10-12');
    await panel.press('Parts of coupons.ts');
  });

  it('keeps choices while a task is refined, and puts them aside for the next', async () => {
    await panel.ask(TASK);
    await panel.task.pressSequentially(', in the cart');
    expect(await copiedPaths()).toContain(RECEIPTS);

    await panel.task.selectText();
    await panel.task.pressSequentially('Explain logout');
    expect(await copiedPaths()).not.toContain(RECEIPTS);
    await panel.press(/^Bring back \d+ earlier choices/);
    await expect.poll(copiedPaths).toContain(RECEIPTS);
    expect(await panel.task.inputValue()).toBe('Explain logout');
    await panel.press('Reset the selection');
  });

  it('tells files of one name apart', async () => {
    await panel.ask('wrapGift');
    const qualifiers = await panel.frame.locator('.file .qualifier').allInnerTexts();
    expect(qualifiers.sort()).toEqual(['storefront/', 'warehouse/']);
  });
});

describe('at 280 by 600 px', () => {
  // An open file adds a row, for its chip.
  beforeAll(() => workbench.goTo(CART, 1));

  it.each([
    ['one line', 'Change how the ledger posts a balance'],
    [
      'a stack trace',
      `The ledger posts a wrong balance\n${'  File "api/books/sales.py", line 12, in post\n'.repeat(40)}`,
    ],
  ])(
    'the task, the total, the copy button, three files and the prices are in view with %s',
    async (_, task) => {
      await panel.ask(task);
      const sidebar = await sidebarBox();
      expect([sidebar.width, sidebar.height].map(Math.round)).toEqual([280, 600]);
      const bottomOf = async (selector: string, nth = 0) => {
        const box = (await panel.frame.locator(selector).nth(nth).boundingBox())!;
        expect(box.y).toBeGreaterThan(sidebar.y);
        return box.y + box.height;
      };
      for (const selector of ['textarea', '.total', '.copy', '.results', '.prices'])
        expect(await bottomOf(selector)).toBeLessThanOrEqual(sidebar.y + sidebar.height);
      expect(await bottomOf('.file', 2)).toBeLessThanOrEqual(await bottomOf('.results'));
      expect((await panel.frame.locator('.prices').innerText()).match(/\$0\.\d+/g)).toHaveLength(3);
    },
  );

  it('the first file is six presses of Tab from the task, and Tab leaves the list after one row', async () => {
    const focused = () =>
      panel.frame.locator('main').evaluate(() => ({
        label: document.activeElement?.ariaLabel,
        isInList: document.activeElement?.closest('.files') !== null,
      }));
    await panel.task.focus();
    await keys('Tab', 'Tab', 'Tab', 'Tab', 'ArrowRight', 'ArrowRight');
    expect((await focused()).label).toBe('More actions');
    await keys('Tab', 'Tab');
    expect((await focused()).label).toBe((await panel.paths())[0]);
    await keys(...Array<string>(6).fill('Tab'));
    expect((await focused()).isInList).toBe(false);
  });
});
