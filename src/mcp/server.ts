import { McpServer } from '@modelcontextprotocol/server';
import { serveStdio } from '@modelcontextprotocol/server/stdio';
import * as z from 'zod';
import { version } from '../../package.json';
import { type Operation, operations, runOperation, type Workspace } from '../operations';
import { callTool } from './call';
import type { Profile } from './profiles';
import { schemaOf } from './schema';
import { toolsOf } from './tools';

const READS = { readOnlyHint: true, openWorldHint: false };
const WRITES = { readOnlyHint: false, openWorldHint: false };
/** The lists never change. By default a client is told that they may, and subscribes to hear of it. */
const FIXED = { listChanged: false };
const CAPABILITIES = { tools: FIXED, prompts: FIXED, resources: FIXED };

export const RESOURCES: Record<string, { description: string; operation: Operation }> = {
  outline: {
    description: 'The most central files and signatures of the workspace.',
    operation: operations.outline,
  },
  health: {
    description: "The state of Pith's config and index, with a fix for each finding.",
    operation: operations.doctor,
  },
};

export const PROMPT = {
  title: 'Optimized prompt',
  description: 'A task, with the code that it needs.',
  argsSchema: z.object({ task: operations.prompt.input.shape.task }),
};

export function createServer(
  workspace: Workspace,
  { profile = 'default' }: { profile?: Profile } = {},
): McpServer {
  const server = new McpServer({ name: 'pith', version }, { capabilities: CAPABILITIES });
  const textOf = async (operation: Operation, input = {}) =>
    operation.text(await runOperation(operation, workspace, input, 'mcp'));

  for (const [name, tool] of toolsOf(profile)) {
    const listing = {
      description: tool.description,
      inputSchema: schemaOf(name, tool, profile),
      annotations: tool.writes ? { ...WRITES, destructiveHint: tool.writes === 'changes' } : READS,
    };
    server.registerTool(name, listing, (input, context) => callTool(workspace, tool, input, context));
  }
  server.registerPrompt('prompt', PROMPT, async (input) => ({
    messages: [{ role: 'user', content: { type: 'text', text: await textOf(operations.prompt, input) } }],
  }));
  for (const [name, { description, operation }] of Object.entries(RESOURCES)) {
    const mimeType = 'text/plain';
    server.registerResource(name, `pith://${name}`, { description, mimeType }, async ({ href }) => ({
      contents: [{ uri: href, mimeType, text: await textOf(operation) }],
    }));
  }
  return server;
}

/** Serves until the client closes standard input or the process is asked to stop. */
export async function serveMcp(workspace: Workspace, profile: Profile): Promise<void> {
  const connection = serveStdio(() => createServer(workspace, { profile }), {
    onerror: (error) => console.error(`pith: ${error.message}`),
  });
  await new Promise((resolve) => {
    process.stdin.once('end', resolve).once('close', resolve);
    process.once('SIGTERM', resolve).once('SIGINT', resolve);
  });
  await connection.close();
}
