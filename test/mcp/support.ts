import { pathToFileURL } from 'node:url';
import { Client, InMemoryTransport } from '@modelcontextprotocol/client';
import { onTestFinished } from 'vitest';
import { createServer, type McpOptions } from '../../src/mcp/server';
import { Worktrees } from '../../src/operations/worktrees';

export const INFO = { name: 'test', version: '1' };

export const rootsAt = (...folders: string[]) => ({
  roots: folders.map((folder) => ({ uri: pathToFileURL(folder).href })),
});

/** The text of a call. An error's starts with ERROR. */
export const callerOf = (client) => async (name: string, args: object) => {
  const { content, isError } = await client.callTool({ name, arguments: args });
  return (isError ? 'ERROR ' : '') + content.map(({ text }) => text).join('\n');
};

/** The official client, and a server in this process. */
export async function connect(
  root: string | string[],
  options: McpOptions & { listRoots?: () => object } = {},
) {
  const worktrees = new Worktrees({ roots: [root].flat(), pool: { size: 1 }, watch: true });
  const client = new Client(INFO, { capabilities: options.listRoots ? { roots: {} } : {} });
  if (options.listRoots) client.setRequestHandler('roots/list', options.listRoots);
  const [ours, theirs] = InMemoryTransport.createLinkedPair();
  await createServer(worktrees, options).connect(theirs);
  await client.connect(ours);
  onTestFinished(() => client.close().then(() => worktrees.close()));
  return { client, call: callerOf(client), worktrees };
}
