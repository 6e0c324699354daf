import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { likeElectron } from '../support/electron';
import { launchVsCode, type VsCode } from './support/vscode';
import type { Workbench } from './support/workbench';

const REPOSITORY = join(import.meta.dirname, '../..');

let vscode: VsCode;
let workbench: Workbench;

beforeAll(async () => {
  // Otherwise Pith starts the server once the index is ready, which may be before it is made to look like Electron.
  vscode = await launchVsCode({ probe: true, settings: { 'chat.mcp.autostart': 'never' } });
  const clone = join(vscode.home, 'clone');
  execFileSync('git', ['clone', '--quiet', '--depth=50', pathToFileURL(REPOSITORY).href, clone]);
  workbench = await vscode.open({ folder: clone });
});

afterAll(() => vscode?.close());

describe("a shallow clone of Pith's own repository", () => {
  it('gives a typed task the right code, on the clipboard', async () => {
    const sidebar = await workbench.openSidebar();
    await sidebar.task.pressSequentially('A damaged index should fail its checksum');
    await sidebar.settled();
    expect(await sidebar.copy()).toContain("throw new Error('its checksum is wrong')");
  });

  it("passes the desktop's smoke test, with the MCP server in a process that looks like Electron", async () => {
    const electron = likeElectron(vscode.home);
    for (const [name, value] of Object.entries(electron.env)) await workbench.setVariable(name, value);

    expect(await workbench.runSuite(join(REPOSITORY, 'test/desktop/smoke.cjs'))).toBe('passed');
    expect(electron.events()).toEqual(['ran mcp']);
  });
});
