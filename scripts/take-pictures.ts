/** Takes the README's picture of the packaged extension at work on this repository, and draws the icon. */
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { requireChromium } from '../test/e2e/support/chromium';
import setUpVsCode from '../test/e2e/support/global-setup';
import { launchVsCode } from '../test/e2e/support/vscode';

const TASK = 'Refactor this';
const SELECTED = { path: 'src/engine/prompt/request.ts', start: 'function checkBudget' };

/** The first and the last line of the function. */
function selectedLines(folder: string): [number, number] {
  const lines = readFileSync(join(folder, SELECTED.path), 'utf8').split('\n');
  const first = lines.findIndex((line) => line.startsWith(SELECTED.start));
  if (first < 0) throw new Error(`${SELECTED.path} has no "${SELECTED.start}". Choose other code to show.`);
  return [first + 1, lines.indexOf('}', first) + 1];
}

async function drawIcon(): Promise<void> {
  const browser = await chromium.launch({
    executablePath: requireChromium(),
    args: ['--disable-background-networking'],
  });
  const page = await browser.newPage({ viewport: { width: 256, height: 256 } });
  const svg = readFileSync('media/pith.svg', 'utf8').replace(
    'width="24" height="24"',
    'style="margin: 32px"',
  );
  await page.setContent(
    `<body style="margin: 0"><div style="display: flex; color: #fff; background: #1f6f5c; border-radius: 48px">${svg}</div>`,
  );
  await page.screenshot({ path: 'media/icon.png', omitBackground: true });
  await browser.close();
}

async function takePanel(): Promise<void> {
  const settings = {
    'workbench.colorTheme': 'Dark Modern',
    'files.associations': {},
    'typescript.validate.enable': false,
    'editor.minimap.enabled': false,
  };
  const vscode = await launchVsCode({ settings });
  try {
    const folder = vscode.createFolder('pith');
    execFileSync('git', ['clone', '--quiet', '.', folder]);
    const window = await vscode.open({ folder });
    const panel = await window.openSidebar();
    await window.resizeSidebar(400);
    await window.page.locator('.statusbar-item[aria-label*="Indexed files"]').waitFor({ timeout: 120_000 });
    await window.goTo(SELECTED.path, ...selectedLines(folder));
    await panel.ask(TASK);
    await window.page.locator('.view-line span[class^="mtk"]:not(.mtk1)').first().waitFor();
    await window.page.getByText('Activating Extensions').waitFor({ state: 'hidden' });
    await window.page.mouse.move(0, 0);
    await window.page.screenshot({ path: 'docs/panel.png' });
  } finally {
    await vscode.close();
  }
}

setUpVsCode();
await drawIcon();
await takePanel();
