import { expect, test, vi } from 'vitest';
import { defineServers } from '../../src/extension/mcp-definition';

vi.mock('vscode', () => ({
  workspace: { isTrusted: true },
  McpStdioServerDefinition: function (label: string, command: string, args: string[]) {
    return { label, command, args };
  },
}));
vi.mock('../../src/extension/workspace-options', () => ({
  readEngineOptions: () => ({ roots: ['/shop'], exclude: ['**/out'], gitPath: ['/a/git', '/b c/git'] }),
}));

test("the editor's server gets its folders, files.exclude and each git.path", () => {
  const context = { asAbsolutePath: (path: string) => `/pith/${path}`, extension: { packageJSON: {} } };
  const flags = ['--hidden=**/out', '--git-path=/a/git', '--git-path=/b c/git'];
  expect(defineServers(context)).toMatchObject([
    { args: ['/pith/dist/cli.js', 'mcp', '--root', '/shop', ...flags] },
  ]);
});
