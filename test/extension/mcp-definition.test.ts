import { expect, test, vi } from 'vitest';
import { defineServers } from '../../src/extension/mcp-definition';

vi.mock('vscode', () => ({
  workspace: { isTrusted: true },
  McpStdioServerDefinition: function (label: string, command: string, args: string[], env: object) {
    return { label, command, args, env };
  },
}));
vi.mock('../../src/extension/workspace-options', () => ({
  readEngineOptions: () => ({
    roots: ['/shop'],
    exclude: ['**/out'],
    gitPath: ['/a/git', '/b c/git'],
    network: { proxy: 'http://proxy.example:8080', noProxy: ['a.example', 'b.example'] },
  }),
}));

test("the editor's server gets its folders, files.exclude, each git.path and the proxy", () => {
  const context = { asAbsolutePath: (path: string) => `/pith/${path}`, extension: { packageJSON: {} } };
  const flags = ['--hidden=**/out', '--git-path=/a/git', '--git-path=/b c/git'];
  expect(defineServers(context)).toMatchObject([
    {
      args: [
        '/pith/dist/cli.js',
        'mcp',
        '--root',
        '/shop',
        ...flags,
        expect.stringMatching(/^--editor=\w{12}$/),
      ],
      env: {
        ELECTRON_RUN_AS_NODE: '1',
        https_proxy: 'http://proxy.example:8080',
        no_proxy: 'a.example,b.example',
      },
    },
  ]);
});
