import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import type { Panel } from './support/panel';
import { launchVsCode, type VsCode } from './support/vscode';
import type { Workbench } from './support/workbench';

let vscode: VsCode;

beforeAll(async () => {
  vscode = await launchVsCode({ restricted: true, probe: true });
});

afterAll(() => vscode?.close());

describe('with no folder open', () => {
  it('offers to open one', async () => {
    const workbench = await vscode.open({});
    const panel = await workbench.openSidebar();
    expect(await panel.text()).toContain('No folder is open');

    await panel.frame.getByText('Open Folder').click();
    await expect.poll(() => workbench.page.locator('.quick-input-title').innerText()).toBe('Open Folder');
  });
});

// The tests share one window, and each goes on from where the last one left it.
describe('in Restricted Mode', () => {
  let workspaceFile: string;
  let workbench: Workbench;
  let panel: Panel;

  function configure(folders: string[], settings: object = {}): void {
    writeFileSync(workspaceFile, JSON.stringify({ folders: folders.map((path) => ({ path })), settings }));
  }

  const alert = () => panel.frame.getByRole('alert').innerText();

  beforeAll(async () => {
    vscode.createShop();
    workspaceFile = join(vscode.createFolder('empty'), '../test.code-workspace');
    configure(['empty']);
    workbench = await vscode.open({ workspace: workspaceFile });
    panel = await workbench.openSidebar();
  });

  it('says that the folder is empty, with a task and without', async () => {
    await expect.poll(() => workbench.page.locator('.statusbar').innerText()).toContain('Restricted Mode');
    await expect.poll(() => panel.text()).toContain('This folder has no files');

    await panel.ask('shippingFee is wrong');
    expect(await panel.frame.getByRole('region', { name: 'Suggestions' }).innerText()).toMatch(/no .*files/i);
  });

  it('searches a folder that is added to the workspace', async () => {
    configure(['empty', 'shop']);
    await expect.poll(() => panel.paths()).toContain('shop/web/src/checkout/shipping.ts');
  });

  it('follows files.exclude', async () => {
    configure(['empty', 'shop'], { 'files.exclude': { '**/shipping.ts': true } });
    await expect.poll(() => panel.paths()).not.toContain('shop/web/src/checkout/shipping.ts');
    expect(await panel.paths()).toContain('shop/web/src/checkout/checkout.ts');
  });

  it('says that nothing matches', async () => {
    await panel.ask('zxqv wkjh');
    expect(await panel.paths()).toEqual([]);
    expect(await panel.frame.getByRole('region', { name: 'Suggestions' }).innerText()).toMatch(/match/i);
  });

  it('takes blank space for no task', async () => {
    await panel.ask(' \n ');
    await expect.poll(() => panel.text()).toContain('Type a task');
    expect(await panel.copyButton.isDisabled()).toBe(true);
  });

  it('names an unknown model, and recovers when another is chosen', async () => {
    await panel.ask('shippingFee is wrong');
    configure(['empty', 'shop'], { 'pith.model': 'gpt-nonesuch' });
    await expect.poll(alert).toContain('gpt-nonesuch');
    expect(await panel.copyButton.isDisabled()).toBe(true);

    await panel.chooseModel(/Gemini/);
    expect(await panel.model.getAttribute('current-value')).toMatch(/^gemini/);
    expect(await panel.copy()).toContain('shippingFee is wrong');
  });

  it('says that the budget is smaller than the task, and recovers when it is raised', async () => {
    await panel.setBudget('least');
    await panel.ask('The shipping fee is wrong. '.repeat(200));
    expect(await alert()).toMatch(/budget/i);
    expect(await panel.copyButton.isDisabled()).toBe(true);

    await panel.setBudget('most');
    await expect.poll(() => panel.paths()).toContain('shop/web/src/checkout/shipping.ts');
  });

  it('names the fault in a config file, and recovers when it is mended', async () => {
    vscode.createFolder('shop', { 'pith.config.json': '{ "exclud": [] }' });
    await expect.poll(alert).toMatch(/pith\.config\.json.*exclud/s);

    vscode.createFolder('shop', { 'pith.config.json': '{ "exclude": [] }' });
    await expect.poll(() => panel.paths()).toContain('shop/web/src/checkout/shipping.ts');
  });

  it('goes on working once the workspace is trusted, and then offers the tools', async () => {
    await workbench.page.locator('.statusbar').getByText('Restricted Mode').click();
    await workbench.page
      .getByRole('button', { name: /^Trust\b/ })
      .first()
      .click();
    await expect
      .poll(() => workbench.page.locator('.statusbar').innerText())
      .not.toContain('Restricted Mode');
    await workbench.page.keyboard.press('Escape');

    await panel.ask('render_receipt');
    expect((await panel.paths())[0]).toBe('shop/api/shop/receipts.py');
    const found = await workbench.invokeTool('query_context', { query: 'render_receipt' });
    expect(found).toContain('shop/api/shop/receipts.py');
  });

  it('gives the tools a folder that is added later, less what files.exclude hides', async () => {
    vscode.createFolder('shop/zoo', {
      'walrus.py': 'def feed_walrus(): pass\n',
      'hidden.py': 'feed_walrus()\n',
    });
    const found = () => workbench.invokeTool('query_context', { query: 'feed_walrus' });

    // The first folder stays, or VS Code would reload the window and ask for the tools anew.
    configure(['empty', 'shop/zoo']);
    await expect.poll(found).toMatch(/^zoo\/hidden\.py/m);
    expect(await workbench.invokeTool('get_source', { target: 'feed_walrus' })).toMatch(
      /(?<!shop\/)zoo\/walrus\.py/,
    );

    // In a write of its own: VS Code tells no extension of a setting that changes along with the folders.
    configure(['empty', 'shop/zoo'], { 'files.exclude': { '**/hidden.py': true } });
    await expect.poll(found).not.toContain('hidden.py');
    expect(await found()).toMatch(/^zoo\/walrus\.py/);
  });
});
