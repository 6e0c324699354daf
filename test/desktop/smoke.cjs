// Runs in an extension host that has this repository open. launch.js starts it on the desktop, and a test in the browser.
const assert = require('node:assert/strict');
const { setTimeout: delay } = require('node:timers/promises');
const vscode = require('vscode');

const TOOL = 'mcp_pith_enhance_prompt';

exports.run = async () => {
  await vscode.extensions.getExtension('pith.pith-context').activate();

  // The editor's own engine, and its pool of workers.
  await vscode.commands.executeCommand('pith.showSkipped');
  assert.match(vscode.window.activeTextEditor.document.getText(), /^media\/icon\.png: binary$/m);

  // The server that the editor starts with its own binary.
  for (let tries = 0; !vscode.lm.tools.some(({ name }) => name === TOOL); tries++) {
    assert.ok(tries < 120, 'The MCP server did not start.');
    await vscode.commands.executeCommand('workbench.mcp.startServer', 'pith.pith-context/pith');
    await delay(500);
  }
  // It names its file: which lines win the tool's small budget changes as this repository does.
  const input = { task: 'Explain the deadline in @src/engine/index/passes/pool.ts' };
  const { content } = await vscode.lm.invokeTool(TOOL, { input });
  assert.match(content.map(({ value }) => value).join(''), /this\.options\.deadlineMs/);
};
