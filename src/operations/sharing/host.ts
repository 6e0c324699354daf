/** Lets other processes of this user ask an engine that is running anyway. */
import { createServer, type Socket } from 'node:net';
import { setTimeout as delay, setImmediate as nextTurn } from 'node:timers/promises';
import { messageOf, PithError } from '../../engine/base/errors';
import type { Worktrees } from '../worktrees';
import type { Gate } from '../write-once';
import { announce, newListing, withdraw } from './announce';
import { perform } from './jobs';
import { type Listing, termsOf } from './listings';
import { openingSettings, type View, Views } from './views';
import { callsOver, type GuestApi, type HostApi, type RequestId, type Session } from './wire';

/** For the writes that are under way when the host ends. */
const WRITE_GRACE_MS = 1500;

/** What an MCP session has of the client for which it runs. */
export interface SessionClient extends Required<Pick<GuestApi, 'receive' | 'complain'>> {
  gateOf(request: RequestId): Gate;
  isEditors: boolean;
}

export interface HostOptions {
  /** Set in an editor, whose unsaved text is only for the guests that name it. */
  editor?: string;
  startSession(worktrees: Worktrees, options: object, client: SessionClient): Promise<Session>;
}

export interface Host {
  listing: Listing;
  hasGuests(): boolean;
  /** Before the workspace is closed, so that no guest takes its closing for an answer. */
  close(): Promise<void>;
}

/** Undefined where sharing is off or does not work. An engine that may not write serves no one. */
export async function hostEngine(own: Worktrees, options: HostOptions): Promise<Host | undefined> {
  const terms = own.options.trusted === false ? undefined : termsOf(own.options);
  const settings = terms && (await openingSettings());
  const listing = settings && (await newListing(terms, options.editor).catch(() => undefined));
  if (!listing) return undefined;

  const views = new Views(own, settings, options.editor);
  const sockets = new Set<Socket>();
  const writes = new Set<Promise<unknown>>();
  let isClosing = false;

  const server = createServer((socket) => {
    sockets.add(socket.unref().once('close', () => sockets.delete(socket)));
    receiveGuest(socket, listing, views, options, (write) => {
      // Its guest will take it elsewhere.
      if (isClosing) return new Promise(() => undefined);
      const writing = write();
      writes.add(writing);
      return writing.finally(() => writes.delete(writing));
    });
  });

  async function close(): Promise<void> {
    isClosing = true;
    server.close();
    await withdraw(listing as Listing);
    await Promise.race([Promise.allSettled(writes), delay(WRITE_GRACE_MS, undefined, { ref: false })]);
    await nextTurn();
    for (const socket of sockets) socket.destroySoon();
    await views.close();
  }

  return announce(server.on('error', () => undefined).unref(), listing).then(
    () => ({ listing, hasGuests: () => sockets.size > 0, close }),
    () => close().then(() => undefined),
  );
}

function receiveGuest(
  socket: Socket,
  { guestPassword, hostPassword }: Listing,
  views: Views,
  options: HostOptions,
  track: <Result>(write: () => Promise<Result>) => Promise<Result>,
): void {
  let view: View | undefined;
  let session: Session | undefined;
  const gateOf =
    (request: RequestId): Gate =>
    (write) =>
      track(async () => write(await guest.mayWrite(request)));
  const tell = (event: 'receive' | 'complain') => (text: string) =>
    void guest.$callEvent(event, text).catch(() => undefined);

  const api: HostApi = {
    async join(visit) {
      if ((await views.suit(visit)) && socket.writable) view ??= views.open(visit);
      return view !== undefined;
    },
    ping: () => undefined,
    perform: (job) =>
      perform(view!.worktrees, job, gateOf(job.kind)).then(
        (outcome) => ({ outcome }),
        (error: unknown) => ({
          code: error instanceof PithError ? error.code : undefined,
          message: messageOf(error),
        }),
      ),
    async startSession(wanted) {
      const { worktrees, isEditors } = view!;
      const client = { gateOf, isEditors, receive: tell('receive'), complain: tell('complain') };
      session = await options.startSession(worktrees, wanted, client);
    },
    send: (line) => session?.send(line),
  };
  const guest = callsOver<Required<GuestApi>, HostApi>(socket, api, guestPassword, () =>
    socket.write(`${hostPassword}\n`),
  );
  socket.once('close', () => {
    view?.release();
    void session?.close();
  });
}
