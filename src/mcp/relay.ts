/** `pith mcp` passes its client's lines to the best engine there is, which may be its own, and may change. */
import { setTimeout as delay } from 'node:timers/promises';
import { Guest } from '../operations/sharing/guest';
import type { Listing } from '../operations/sharing/listings';
import { type GuestApi, readLines, type Session, type Wish } from '../operations/sharing/wire';
import type { McpOptions } from './server';
import { Transcript } from './transcript';

const LONGEST_MESSAGE = 10 * 2 ** 20;
const REVIEW_MS = 2000;
/** A script may write its requests and close the pipe at once. */
const LAST_ANSWERS_MS = 300;

/** A session with one engine. */
export interface Seat extends Session {
  listing?: Listing;
  isOwn?: boolean;
  hasGuests?(): boolean;
}

const complain = (message: string) => console.error(`pith: ${message}`);

class Relay {
  readonly transcript = new Transcript();
  private readonly guest: Guest;
  private seat?: Seat;
  private turns: Promise<void> = Promise.resolve();
  private isClosed = false;

  constructor(
    private readonly wish: Wish,
    private readonly options: McpOptions,
    private readonly onFailure: (error: unknown) => void,
  ) {
    this.guest = new Guest(wish);
  }

  send(line: string): void {
    this.transcript.noteFromClient(line);
    if (this.seat) this.seat.send(line);
    else if (this.transcript.isWaiting) void this.sitDown();
  }

  sitDown(): Promise<void> {
    return this.inTurn(async () => {
      if (this.seat) return;
      const seat = await this.joinOther();
      this.take(
        seat ?? (await (await import('./own-engine')).openOwnEngine(this.wish, this.options, this.client())),
      );
    });
  }

  /** Moves to a better engine, as when the editor has opened since. An engine with guests waits for them to move. */
  review(): Promise<void> {
    return this.inTurn(async () => {
      const { seat } = this;
      const isFree = () => this.seat === seat && !this.transcript.isWaiting && !seat?.hasGuests?.();
      const better = seat && isFree() && (await this.joinOther(seat.listing));
      if (!better) return;
      if (!isFree()) return better.close();
      const closed = seat.close();
      this.take(better);
      await closed;
      if (seat.isOwn) setTimeout(() => void import('./own-engine').then((it) => it.releaseMemory())).unref();
    });
  }

  async close(): Promise<void> {
    this.isClosed = true;
    await this.turns;
    await this.seat?.close();
  }

  private inTurn(step: () => Promise<void>): Promise<void> {
    return (this.turns = this.turns.then(() => (this.isClosed ? undefined : step())).catch(this.onFailure));
  }

  private take(seat: Seat): void {
    this.seat = seat;
    for (const line of this.transcript.replay()) seat.send(line);
  }

  private client(): Required<GuestApi> {
    return {
      mayWrite: (request) => this.transcript.mayWrite(request),
      receive: (line) => void (this.transcript.noteFromServer(line) && process.stdout.write(`${line}\n`)),
      complain,
    };
  }

  private async joinOther(current?: Listing): Promise<Seat | undefined> {
    let isStarting = true;
    const link = await this.guest.join(this.client(), () => isStarting || this.transcript.isWaiting, current);
    if (!link) return undefined;
    const { host, listing } = link;
    isStarting = await host.startSession(this.options).then(
      () => false,
      () => true,
    );
    if (isStarting) return void link.leave();
    const seat: Seat = {
      listing,
      send: (line) => void host.$callEvent('send', line).catch(() => undefined),
      close: () => Promise.resolve(link.leave()),
    };
    void link.lost.then(() => {
      if (this.seat !== seat) return;
      this.seat = undefined;
      // Otherwise at the next request, by when the engine may be back.
      if (this.transcript.isWaiting) void this.sitDown();
    });
    return seat;
  }
}

/** Serves until the client closes standard input or the process is asked to stop. */
export async function serveMcp(wish: Wish, options: McpOptions): Promise<void> {
  let stop: () => void;
  let fail: (error: unknown) => void;
  const stopped = new Promise<void>((resolve, reject) => ([stop, fail] = [resolve, reject]));
  const relay = new Relay(wish, options, (error) => fail(error));
  const end = () => (relay.transcript.isWaiting ? void delay(LAST_ANSWERS_MS).then(stop) : stop());
  const reviews = setInterval(() => void relay.review(), REVIEW_MS).unref();
  process.once('SIGTERM', () => stop()).once('SIGINT', () => stop());
  try {
    await Promise.race([relay.sitDown(), stopped]);
    readLines(
      process.stdin.once('end', end).once('close', end).once('error', end),
      () => LONGEST_MESSAGE,
      (line) => {
        if (line !== undefined) relay.send(line);
        else fail(new Error(`A message is longer than ${LONGEST_MESSAGE / 2 ** 20} MB. Send less at once.`));
      },
    );
    await stopped;
  } finally {
    clearInterval(reviews);
    process.stdin.destroy();
    await relay.close();
  }
}
