import { McpServer, type ServerContext } from '@modelcontextprotocol/server';
import * as z from 'zod';
import { version } from '../../package.json';
import { type Operation, operations } from '../operations';
import type { Worktrees } from '../operations/worktrees';
import { type Gate, recordOnce, runOnce } from '../operations/write-once';
import { writes } from '../operations/writes';
import { callTool, inEditor, type Service } from './call';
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

/** What a server has of the process that its client started, and of an editor. */
export interface Surroundings {
  gateOf?: (request: string | number) => Gate;
  /** Brings the workspace up to date with the editor's text, and says what the user has selected. */
  readEditor?: () => Promise<{ at?: string }>;
}

export function createServer(
  worktrees: Worktrees,
  { profile = 'default', readOnly, startFolder }: McpOptions = {},
  { gateOf, readEditor }: Surroundings = {},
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
    gate: gateOf?.(context.mcpReq.id),
    readEditor,
    frontEnd: readOnly ? undefined : 'mcp',
    clientFolders: async () => [await rootsOfClient(server, context), startFolder ? [startFolder] : []],
  });
  const textOf = (operation: Operation, context: ServerContext, given = {}) => {
    const service = serviceFor(context);
    return worktrees.within({ input: given, clientFolders: service.clientFolders }, async (site) => {
      const { workspace, input } = await inEditor(site, operation, service);
      const result = await runOnce(operation, workspace, input);
      await recordOnce(operation, workspace, result, service.frontEnd, service.gate);
      return operation.text(result);
    });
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
