import { McpServer, type ServerContext } from '@modelcontextprotocol/server';
import { serveStdio } from '@modelcontextprotocol/server/stdio';
import * as z from 'zod';
import { version } from '../../package.json';
import { type Operation, operations, runOperation } from '../operations';
import type { Worktrees } from '../operations/worktrees';
import { writes } from '../operations/writes';
import { callTool, type Service } from './call';
import { askForRoots, rootsOfClient } from './client-folders';
import { instructionsFor, loadingMarkOf } from './guidance';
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

export interface McpOptions {
  profile?: Profile;
  /** Offer no tool that writes, and keep no ledger. */
  readOnly?: boolean;
  /** The folder in which the client started the server. */
  startFolder?: string;
}

export function createServer(
  worktrees: Worktrees,
  { profile = 'default', readOnly, startFolder }: McpOptions = {},
): McpServer {
  const offered = toolsOf(profile).filter(([, { operation }]) => !(readOnly && writes(operation)));
  const instructions = instructionsFor(
    offered.map(([name]) => name),
    worktrees.readsOthers,
  );
  const server = new McpServer({ name: 'pith', version }, { capabilities: CAPABILITIES, instructions });
  const serviceFor = (context: ServerContext): Service => ({
    worktrees,
    offered,
    frontEnd: readOnly ? undefined : 'mcp',
    clientFolders: async () => [await rootsOfClient(server, context), startFolder ? [startFolder] : []],
  });
  const textOf = (operation: Operation, context: ServerContext, given = {}) => {
    const { frontEnd, clientFolders } = serviceFor(context);
    return worktrees.within({ input: given, clientFolders }, async ({ workspace, input }) =>
      operation.text(await runOperation(operation, workspace, input, frontEnd)),
    );
  };

  for (const [name, tool] of offered) {
    const listing = {
      description: tool.description,
      inputSchema: schemaOf(name, tool, profile),
      annotations: tool.writes ? { ...WRITES, destructiveHint: tool.writes === 'changes' } : READS,
      _meta: loadingMarkOf(name),
    };
    server.registerTool(name, listing, (input, context) =>
      callTool(serviceFor(context), [name, tool], input, context).catch(askForRoots),
    );
  }
  server.registerPrompt('prompt', PROMPT, (input, context) =>
    textOf(operations.prompt, context, input).then(
      (text) => ({ messages: [{ role: 'user' as const, content: { type: 'text' as const, text } }] }),
      askForRoots,
    ),
  );
  for (const [name, { description, operation }] of Object.entries(RESOURCES)) {
    const mimeType = 'text/plain';
    server.registerResource(name, `pith://${name}`, { description, mimeType }, ({ href }, context) =>
      textOf(operation, context).then((text) => ({ contents: [{ uri: href, mimeType, text }] }), askForRoots),
    );
  }
  return server;
}

/** Serves until the client closes standard input or the process is asked to stop. */
export async function serveMcp(worktrees: Worktrees, options: McpOptions): Promise<void> {
  const connection = serveStdio(() => createServer(worktrees, options), {
    onerror: (error) => console.error(`pith: ${error.message}`),
  });
  await new Promise((resolve) => {
    process.stdin.once('end', resolve).once('close', resolve);
    process.once('SIGTERM', resolve).once('SIGINT', resolve);
  });
  await connection.close();
}
