import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { getRequestListener } from '@hono/node-server';
import { messageOf } from '../operations/workspace';
import { type Access, createApp } from './app';
import type { ThreadOptions } from './messages';
import type { Places } from './places';
import { type Capacity, ServedWorkspace } from './served-workspace';

export interface ServerOptions extends Access, Capacity, Omit<ThreadOptions, 'roots' | 'sharedId'> {
  host: string;
  port: number;
  keyById?: boolean;
}

const TIMEOUTS = {
  /** For a request to arrive, not to be answered. */
  requestTimeout: 30_000,
  /** Longer than the minute for which load balancers keep a connection, so that they are the ones to close it. */
  keepAliveTimeout: 75_000,
};
const DRAIN_MS = 10_000;
const SWEEP_MS = 50;

export async function startServer(places: Places, options: ServerOptions) {
  const { host, port, owner, semantic, profile, readOnly, worktrees, keyById } = options;
  const shared = { owner, semantic, profile, readOnly, worktrees };
  const workspaces = new Map(
    [...places].map(([id, roots]) => [
      id,
      new ServedWorkspace({ roots, sharedId: keyById ? id : undefined, ...shared }, options),
    ]),
  );
  const listener = getRequestListener(createApp(workspaces, options).fetch);
  const server = createServer(TIMEOUTS, (request, response) => void listener(request, response));
  await once(server.listen(port, host), 'listening').catch((error: unknown) => {
    throw new Error(`The server cannot start (${messageOf(error)}). Choose another --port or --host.`);
  });
  const address = server.address() as AddressInfo;
  return {
    url: `http://${address.family === 'IPv6' ? `[${address.address}]` : address.address}:${address.port}`,
    /** Finishes the requests under way, then saves the indexes. */
    async close(): Promise<void> {
      await drain(server);
      await Promise.all([...workspaces.values()].map((workspace) => workspace.close()));
    },
  };
}

async function drain(server: Server): Promise<void> {
  // Node closes only the connections that are idle at the moment of the call.
  const sweep = setInterval(() => server.closeIdleConnections(), SWEEP_MS);
  const deadline = setTimeout(() => server.closeAllConnections(), DRAIN_MS);
  await once(server.close(), 'close');
  clearInterval(sweep);
  clearTimeout(deadline);
}
