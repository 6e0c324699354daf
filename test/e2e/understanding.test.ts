import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { QUESTION, RATE_LIMITER, realModel, startHub } from '../support/models';
import type { Panel } from './support/panel';
import { launchVsCode, type VsCode } from './support/vscode';
import type { Workbench } from './support/workbench';

let hub: Awaited<ReturnType<typeof startHub>>;
let vscode: VsCode;
let folder: string;
let workbench: Workbench;
let panel: Panel;

// The tests share one window, and each goes on from where the last one left it.
beforeAll(async () => {
  hub = await startHub(await realModel());
  vscode = await launchVsCode({ env: { HF_ENDPOINT: hub.url } });
  folder = vscode.createShop({
    ...RATE_LIMITER,
    '.pith/notes/last-day.md': '---\nabout: web/src/cart/coupons.ts#isGone\n---\nThe last <b>day</b> counts.',
    '.vscode/settings.json': '{ "pith.semantic": true }',
  });
  workbench = await vscode.open({ folder });
  panel = await workbench.openSidebar();
}, 600_000);

afterAll(async () => {
  await vscode?.close();
  hub?.close();
});

describe('a task', () => {
  const TASK = "Fix isExpired for coupons, but don't touch the tests";

  it('shows its kind and its constraints, and each can be corrected', async () => {
    await panel.ask(TASK);
    await panel.expand('Options');
    expect(await panel.frame.getByRole('combobox', { name: 'Kind of task' }).inputValue()).toBe('debug');
    expect(await panel.paths()).not.toContain('web/test/coupons.test.ts');
    expect(await panel.copy()).toContain("- don't touch the tests\n");

    await panel.toggle("Obey: don't touch the tests");
    await panel.choose('Kind of task', 'test');
    expect(await panel.text()).toContain('a test to follow');
    expect(await panel.paths()).toContain('web/test/coupons.test.ts');
    await panel.choose('Kind of task', 'automatic');
    await panel.toggle('Only code that the task names');
    expect(await panel.paths()).toEqual(['web/src/cart/coupons.ts']);
    await panel.toggle('Only code that the task names');
  });

  it('shows a constraint once, beside a checkbox of the usual width', async () => {
    await panel.ask('Fix isExpired. No new dependencies.');
    expect((await panel.frame.locator('.understood vscode-checkbox').boundingBox()).width).toBeLessThan(30);
  });

  it('lists its notes, which open and can be left out', async () => {
    await panel.press(/The last <b>day<\/b> counts.*stale/);
    await workbench.page.locator('.tab', { hasText: 'last-day.md' }).waitFor();
    expect(await panel.copy()).toContain('The last <b>day</b> counts.');
    await panel.toggle('Note: The last <b>day</b> counts.');
    await panel.expand('Preview');
    expect(await panel.frame.locator('.preview').innerText()).not.toContain('The last');
    await panel.expand('Options');
  });

  it('gets a tier beside the model, which a click takes', async () => {
    await panel.ask('Explain isExpired');
    await expect.poll(() => panel.text()).toContain('A small, cheap model should do');
    await panel.press(/^Use /);
    await expect.poll(() => panel.model.getAttribute('current-value')).toMatch(/luna|haiku|flash/i);
  });

  it('is cleaned on request', async () => {
    await panel.ask(`Fix logout\n${'WARN retrying\n'.repeat(9)}`);
    await panel.toggle('Shorten pasted logs');
    expect(await panel.text()).toMatch(/Shortening saved \d+ tokens\.\s+repeated lines: 8 WARN retrying/);
  });

  it('counts in the savings once it is copied, and they export', async () => {
    await panel.expand('Savings');
    await expect.poll(() => panel.text()).toContain('2 prompts in 30 days');
    expect(await panel.accessibilityFaults()).toEqual([]);
    await panel.press('Export CSV');
    await workbench.acceptSaveDialog('pith-savings.csv');
    const path = join(folder, 'pith-savings.csv');
    await expect.poll(() => existsSync(path) && readFileSync(path, 'utf8').match(/,panel,/g)).toHaveLength(2);
  });
});

describe('semantic search', () => {
  it('states the size and downloads nothing, though the workspace asks for it', async () => {
    await panel.ask(QUESTION);
    await panel.expand('Options');
    await expect.poll(() => panel.text()).toContain('Downloads Xenova/all-MiniLM-L6-v2 (24 MB) once');
    expect(await panel.paths()).toEqual(['api/shop/payments.py']);
    expect(hub.asked).toEqual([]);
  });

  it('says why a download failed, and goes on working', async () => {
    hub.fault = 'cut';
    await panel.press('Turn on');
    await expect.poll(() => panel.text()).toContain('could not be downloaded');
    await panel.ask('logout');
    expect((await panel.paths())[0]).toBe('web/src/auth/session.ts');
    expect(await panel.accessibilityFaults()).toEqual([]);
  });

  it('runs the real model from the installed package, and the answer improves by itself', async () => {
    hub.fault = undefined;
    await panel.ask(QUESTION);
    await panel.press('Try again');
    await expect
      .poll(async () => (await panel.paths())[0], { timeout: 90_000 })
      .toBe('web/src/rate-limiter.ts');
    expect(await panel.text()).toContain('in meaning');
    expect(await panel.copy()).toContain('export class RateLimiter {');
  });

  it('turns off', async () => {
    await panel.press('Turn off');
    await expect.poll(() => panel.paths()).toEqual(['api/shop/payments.py']);
  });
});
