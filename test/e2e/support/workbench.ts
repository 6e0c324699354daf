/// <reference lib="dom" />
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Page } from 'playwright-core';
import { Panel } from './panel';

/** One VS Code window, driven as a user would. */
export class Workbench {
  constructor(readonly page: Page) {}

  get statusBarItem() {
    return this.page.locator('.statusbar-item[id="pith.pith-context.index"]');
  }

  async runCommand(title: string): Promise<void> {
    const row = this.page.locator('.quick-input-list .monaco-list-row', { hasText: title }).first();
    // A view that is loading can swallow the key, and a command can be listed late.
    for (let tries = 10; ; tries--) {
      try {
        await this.page.keyboard.press('F1');
        await this.page.locator('.quick-input-box input').fill(`>${title}`, { timeout: 3000 });
        return await row.click({ timeout: 5000 });
      } catch (error) {
        if (tries === 1) throw error;
      }
    }
  }

  /** Opens a file at a line, and selects down to `last` if that is given. */
  async goTo(path: string, line: number, last?: number): Promise<void> {
    const name = path.split('/').at(-1)!;
    await this.runCommand('Go to File...');
    await this.page.locator('.quick-input-box input[placeholder^="Search files"]').fill(`${path}:${line}`);
    await this.pick(name);
    await this.page.locator('.tab.active', { hasText: name }).waitFor();
    await this.page.locator('.statusbar-item', { hasText: `Ln ${line},` }).waitFor();
    for (let at = line; at <= (last ?? 0); at++) await this.page.keyboard.press('Shift+ArrowDown');
  }

  /** Picks from the quick pick that is open. */
  async pick(text: string): Promise<void> {
    await this.page.locator('.quick-input-list .monaco-list-row', { hasText: text }).first().click();
  }

  /** Answers the input box that has this attribute, once it opens. */
  async enter(attribute: string, text: string): Promise<void> {
    const box = this.page.locator(`.quick-input-box input[${attribute}]`);
    await box.fill(text);
    await box.press('Enter');
  }

  /** Saves under the name that the dialog offers. */
  async acceptSaveDialog(name: string): Promise<void> {
    const box = this.page.locator('.quick-input-box input');
    while (!(await box.inputValue()).endsWith(name)) await this.page.waitForTimeout(50);
    // It ignores Enter while it is still reading the folder.
    for (let tries = 0; tries < 60 && (await box.isVisible()); tries++) {
      await box.focus();
      await this.page.keyboard.press('Enter');
      await box.waitFor({ state: 'hidden', timeout: 2000 }).catch(() => undefined);
    }
  }

  async clickMenuItem(name: string): Promise<void> {
    const item = this.page.getByRole('menuitem', { name }).first();
    await item.hover();
    // A menu ignores the mouse button for its first moments.
    await this.page.keyboard.press('Enter');
    await item.waitFor({ state: 'hidden' });
  }

  /** Picks from the quick fixes at the cursor. */
  async quickFix(title: string): Promise<void> {
    const row = this.page.locator('.action-widget .monaco-list-row', { hasText: title });
    // The editor's own request, which follows a move of the cursor, cancels one that is under way.
    for (let tries = 10; ; tries--) {
      try {
        await this.page.keyboard.press('Control+.');
        // The list ignores the mouse until that has moved.
        await row.hover({ force: true, timeout: 3000 });
        return await row.click({ timeout: 3000 });
      } catch (error) {
        if (tries === 1) throw error;
        await this.page.keyboard.press('Escape');
      }
    }
  }

  async setTheme(name: string): Promise<void> {
    await this.runCommand('Preferences: Color Theme');
    await this.page.locator('.quick-input-box input[placeholder*="Theme"]').fill(name);
    await this.pick(name);
  }

  get sidebar(): Promise<Panel> {
    return this.panelIn('sidebar');
  }

  async openSidebar(): Promise<Panel> {
    await this.page.locator('.activitybar a[aria-label="Pith"]').click();
    return this.sidebar;
  }

  async openEditorPanel(): Promise<Panel> {
    await this.runCommand('Pith: Open Prompt Optimizer');
    return this.panelIn('editor');
  }

  async resizeSidebar(width: number): Promise<void> {
    const box = (await this.page.locator('.part.sidebar').boundingBox())!;
    const edge = box.x + box.width;
    await this.page.mouse.move(edge, box.y + 200);
    await this.page.mouse.down();
    await this.page.mouse.move(edge + width - box.width, box.y + 200, { steps: 3 });
    await this.page.mouse.up();
  }

  async keepScreenshot(): Promise<void> {
    const path = join(tmpdir(), 'pith-e2e-failure.png');
    await this.page.screenshot({ path });
    console.error(`The window as it was: ${path}`);
  }

  readClipboard(): Promise<string> {
    return this.page.evaluate(() => navigator.clipboard.readText());
  }

  /** Calls a tool through `vscode.lm.invokeTool`. */
  invokeTool(name: string, input: object): Promise<string> {
    return this.askProbe('invokeTool', name, input);
  }

  /** The text of the newest open document whose address starts so. */
  readDocument(address: string): Promise<string> {
    return this.askProbe('readDocument', address);
  }

  async reportProblem(path: string, line: number, message = 'Probe objects'): Promise<void> {
    await this.askProbe('reportProblem', path, line, message);
  }

  async failTest(path: string, line: number, label: string): Promise<void> {
    await this.askProbe('failTest', path, line, label);
  }

  /** Has the probe say where a word is defined. With no place, it never answers for that word. */
  async actAsLanguageServer(word: string, ...place: [path: string, line: number] | []): Promise<void> {
    await this.askProbe('actAsLanguageServer', word, ...place);
  }

  /** What the probe's language model says next. */
  async queueReplies(...replies: string[]): Promise<void> {
    await this.askProbe('queueReplies', ...replies);
  }

  /** All that the probe's language model has been sent. */
  async modelRequests(): Promise<string[]> {
    return JSON.parse(await this.askProbe('readRequests')) as string[];
  }

  /** Runs a script in the extension host, as `--extensionTestsPath` would. */
  runSuite(path: string): Promise<string> {
    return this.askProbe('runSuite', path);
  }

  async setSetting(name: string, value: unknown): Promise<void> {
    await this.askProbe('setSetting', name, value);
  }

  async setVariable(name: string, value: string): Promise<void> {
    await this.askProbe('setVariable', name, value);
  }

  /** VS Code must have been launched with the probe. */
  private async askProbe(action: string, ...args: unknown[]): Promise<string> {
    const port = Number(await this.page.locator('.statusbar-item[id="pith-tests.probe.port"]').textContent());
    const body = JSON.stringify({ action, args });
    const response = await fetch(`http://127.0.0.1:${port}`, { method: 'POST', body });
    if (!response.ok) throw new Error(`${action} failed: ${await response.text()}`);
    return response.text();
  }

  private async panelIn(place: 'sidebar' | 'editor'): Promise<Panel> {
    for (const deadline = Date.now() + 60_000; Date.now() < deadline; await this.page.waitForTimeout(50)) {
      const names = await this.page
        .locator('iframe.webview')
        .evaluateAll((all) => all.map((it) => it.getAttribute('name')));
      for (const name of names) {
        const frame = this.page.frameLocator(`iframe.webview[name="${name}"]`).frameLocator('#active-frame');
        if (await frame.locator(`[data-place="${place}"] main`).isVisible())
          return new Panel(frame, () => this.readClipboard());
      }
    }
    throw new Error(`No panel appeared in the ${place}.`);
  }
}
