/** Listening where only this user can connect, and saying so. */
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { chmod, mkdtemp, rm, rmdir, writeFile } from 'node:fs/promises';
import { connect, type Server } from 'node:net';
import { hostname, tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { systemCodeOf } from '../../engine/base/errors';
import { isPrivateFolder, socketAddress } from '../../engine/base/local-socket';
import { thisPlatform } from '../../engine/base/platform';
import { makeFolder } from '../../engine/base/write-whole';
import { type Listing, listingsFolder, readListings } from './listings';

const SPARE_FOLDER = 'pith-engine-';

const randomWord = (bytes: number) => randomBytes(bytes).toString('hex');
const fileOf = ({ name }: Listing) => join(listingsFolder(), `${name}.json`);

/** Each engine has an address of its own, so none ever takes over a socket, stale or not. */
export async function newListing(terms: string, editor?: string): Promise<Listing> {
  const folder = listingsFolder();
  await makeFolder(folder, 0o700);
  if (!isPrivateFolder(folder, thisPlatform())) throw new Error(`${folder} is open to other users.`);
  const name = randomWord(6);
  return {
    name,
    terms,
    machine: hostname(),
    address: socketAddress(folder, name, thisPlatform()) ?? (await spareAddress(name)),
    guestPassword: randomWord(16),
    hostPassword: randomWord(16),
    editor,
    since: Date.now(),
  };
}

/** In a new folder, which the system makes private. */
async function spareAddress(name: string): Promise<string> {
  const fits = socketAddress(join(tmpdir(), `${SPARE_FOLDER}XXXXXX`), name, thisPlatform());
  return socketAddress(await mkdtemp(join(fits ? tmpdir() : '/tmp', SPARE_FOLDER)), name, thisPlatform())!;
}

export async function announce(server: Server, listing: Listing): Promise<void> {
  await once(server.listen(listing.address), 'listening');
  if (thisPlatform().name !== 'win32') await chmod(listing.address, 0o600);
  await writeFile(fileOf(listing), JSON.stringify(listing), { mode: 0o600 });
  // What killed engines have left. A home folder may be mounted on other machines too.
  for (const other of readListings().filter(
    (it) => it.machine === listing.machine && it.name !== listing.name,
  )) {
    const socket = connect(other.address, () => socket.destroy()).unref();
    socket.on('error', (error) => {
      if (['ECONNREFUSED', 'ENOENT'].includes(systemCodeOf(error) ?? '')) void withdraw(other);
    });
  }
}

export async function withdraw(listing: Listing): Promise<void> {
  const { address, name } = listing;
  try {
    await rm(fileOf(listing), { force: true });
    if (basename(address) === `${name}.sock`) await rm(address, { force: true });
    if (basename(dirname(address)).startsWith(SPARE_FOLDER)) await rmdir(dirname(address));
  } catch {
    // A guest passes over a listing at which nobody listens.
  }
}
