import { type HostOptions, hostEngine } from '../operations/sharing/host';
import type { GuestApi, Wish } from '../operations/sharing/wire';
import { Worktrees } from '../operations/worktrees';
import type { Gate } from '../operations/write-once';
import type { Seat } from './relay';
import type { McpOptions } from './server';

export { releaseMemory } from '../operations/workspace';

const startSession: HostOptions['startSession'] = async (...given) =>
  (await import('./session')).startSession(...given);

/** Opens the workspace in this process, for its own client and for any guest. */
export async function openOwnEngine(
  wish: Wish,
  options: McpOptions,
  client: Required<GuestApi>,
): Promise<Seat> {
  const worktrees = new Worktrees({ ...wish, watch: true });
  const clientFolders = () => (options.startFolder ? [[options.startFolder]] : []);
  // Indexing starts where the first call is likeliest, while the server's code loads.
  await worktrees.within({ clientFolders }, () => undefined);
  const host = await hostEngine(worktrees, { startSession });
  const gateOf =
    (request: string | number): Gate =>
    (write) =>
      write(client.mayWrite(request));
  const session = await startSession(worktrees, options, { ...client, gateOf, isEditors: false });
  return {
    listing: host?.listing,
    isOwn: true,
    hasGuests: () => host?.hasGuests() ?? false,
    send: (line) => session.send(line),
    async close() {
      await Promise.all([session.close(), host?.close()]);
      await worktrees.close();
    },
  };
}
