/** Where a client works, as its roots say. */
import { fileURLToPath } from 'node:url';
import {
  CLIENT_CAPABILITIES_META_KEY,
  inputRequired,
  inputResponse,
  type McpServer,
  type ServerContext,
} from '@modelcontextprotocol/server';
import * as z from 'zod';

const ROOTS = z.object({ roots: z.array(z.object({ uri: z.string() })) });
const WITH_ROOTS = z.object({ [CLIENT_CAPABILITIES_META_KEY]: z.object({ roots: z.object({}) }) });
const DEADLINE_MS = 3000;
const MOST_ROOTS = 50;

/** From 2026-07-28 on a server asks by answering, and the client repeats its request with the roots. */
export class RootsNeeded extends Error {}

export function askForRoots(error: unknown) {
  if (!(error instanceof RootsNeeded)) throw error;
  return inputRequired({ inputRequests: { roots: inputRequired.listRoots() } });
}

/** It asks each time, since not every client says when its roots change. */
export async function rootsOfClient({ server }: McpServer, { mcpReq }: ServerContext): Promise<string[]> {
  if (WITH_ROOTS.safeParse(mcpReq.envelope).success) {
    if (!mcpReq.inputResponses) throw new RootsNeeded();
    return foldersOf(inputResponse(mcpReq.inputResponses, 'roots'));
  }
  if (!server.getClientCapabilities()?.roots) return [];
  return foldersOf(await server.listRoots(undefined, { timeout: DEADLINE_MS }).catch(() => undefined));
}

function foldersOf(answer: unknown): string[] {
  return (ROOTS.safeParse(answer).data?.roots ?? []).slice(0, MOST_ROOTS).flatMap(({ uri }) => {
    try {
      return fileURLToPath(uri);
    } catch {
      return [];
    }
  });
}
