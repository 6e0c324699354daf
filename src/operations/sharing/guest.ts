/** The thin client of an engine that runs in another process. */
import { connect } from 'node:net';
import { resolve } from 'node:path';
import type { BirpcReturn } from 'birpc';
import { thisPlatform } from '../../engine/base/platform';
import { byPreference, type Listing, readListings, termsOf } from './listings';
import { callsOver, type GuestApi, type HostApi, type Wish } from './wire';

const PING_MS = 500;
/** Counted in pings and not by the clock, so that a laptop's sleep is no hang. */
const PINGS_TO_JOIN = 6;
const PINGS_TO_ANSWER = 16;
const SHUNNED_MS = 5000;

export interface Link {
  listing: Listing;
  /** Its calls are rejected only when the engine is lost. */
  host: BirpcReturn<HostApi, GuestApi>;
  /** Settles when the engine has ended or hung, or the guest has left. */
  lost: Promise<unknown>;
  leave(): void;
}

export class Guest {
  private readonly terms?: string;
  /** When each engine last refused or failed this guest. */
  private readonly failures = new Map<string, number>();

  constructor(private readonly wish: Wish) {
    this.terms = termsOf(wish);
  }

  /** The best engine that will have this guest, of those that are better than `current`. */
  async join(api: GuestApi, isWaiting: () => boolean, current?: Listing): Promise<Link | undefined> {
    if (!this.terms) return undefined;
    const compare = byPreference(this.wish);
    const listings = readListings()
      .filter((it) => it.terms === this.terms && (!current || compare(it, current) < 0))
      .filter(({ name }) => performance.now() - (this.failures.get(name) ?? -Infinity) > SHUNNED_MS);
    for (const listing of listings.sort(compare)) {
      const link = await this.visit(listing, api, isWaiting);
      if (link) return link;
    }
    return undefined;
  }

  private async visit(listing: Listing, api: GuestApi, isWaiting: () => boolean): Promise<Link | undefined> {
    const socket = connect(listing.address);
    let isJoined = false;
    let silence = 0;
    const watchdog = setInterval(() => {
      if (isJoined && !isWaiting()) silence = 0;
      else if (++silence >= (isJoined ? PINGS_TO_ANSWER : PINGS_TO_JOIN)) socket.destroy();
      else if (isJoined) host.ping().catch(() => undefined);
    }, PING_MS).unref();
    const lost = new Promise((settle) => socket.once('close', settle)).then(() => {
      clearInterval(watchdog);
      this.failures.set(listing.name, performance.now());
    });

    let admit: (isAdmitted: boolean) => void;
    const admitted = new Promise<boolean>((settle) => (admit = settle));
    const host = callsOver<HostApi, GuestApi>(socket, api, listing.hostPassword, () => admit(true));
    socket.on('data', () => (silence = 0)).write(`${listing.guestPassword}\n`);

    const { variable } = thisPlatform();
    const visit = {
      ...this.wish,
      roots: this.wish.roots.map((folder) => resolve(folder)),
      searchPath: variable('PATH'),
      hasEmbeddingsKey: variable('PITH_EMBEDDINGS_KEY') !== undefined,
    };
    const isOpen = await Promise.race([admitted, lost.then(() => false)]);
    isJoined = isOpen && (await host.join(visit).catch(() => false));
    if (isJoined) return { listing, host, lost, leave: () => void socket.destroy() };
    socket.destroy();
    return undefined;
  }
}
