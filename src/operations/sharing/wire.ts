/** What a guest and the host of an engine say to each other: a password each, then calls, as lines of JSON. */
import type { Socket } from 'node:net';
import type { Readable } from 'node:stream';
import { createBirpc } from 'birpc';
import type { PithError } from '../../engine/base/errors';
import type { Job, Outcome } from './jobs';

/** The workspace that a guest would open by itself. No key is ever part of it. */
export interface Wish {
  roots: string[];
  owner?: string;
  semantic?: boolean;
  exclude?: string[];
  gitPath?: string[];
  trusted?: boolean;
  /** The editor's window that has started the guest. */
  editor?: string;
}

export interface Visit extends Wish {
  searchPath?: string;
  hasEmbeddingsKey: boolean;
}

export type RequestId = string | number;

/** An MCP connection, as its lines. */
export interface Session {
  send(line: string): void;
  close(): Promise<void>;
}

export interface GuestApi {
  /** True only the first time for a request, whichever engine asks. */
  mayWrite(request: RequestId): boolean;
  /** A line for the MCP client. */
  receive?(line: string): void;
  complain?(message: string): void;
}

export interface HostApi {
  /** False if the guest would get other results here than by itself. */
  join(visit: Visit): Promise<boolean>;
  ping(): void;
  perform(job: Job): Promise<{ outcome: Outcome } | { code?: PithError['code']; message: string }>;
  startSession(options: object): Promise<void>;
  send(line: string): void;
}

/** Calls `onLine` for each line, and once with undefined if one grows past `longest()`. */
export function readLines(stream: Readable, longest: () => number, onLine: (line?: string) => void): void {
  let rest = '';
  stream.setEncoding('utf8').on('data', function read(chunk: string) {
    for (const [at, part] of chunk.split('\n').entries()) {
      if (at > 0) onLine(rest);
      rest = at > 0 ? part : rest + part;
      if (rest.length <= longest()) continue;
      stream.off('data', read);
      return onLine();
    }
  });
}

const LONGEST_PASSWORD = 100;

/** Nothing is heard before `password`. Calls that are open when the socket closes are rejected. */
export function callsOver<Theirs extends object, Ours extends object>(
  socket: Socket,
  ours: Ours,
  password: string,
  onAdmitted: () => void,
) {
  let isAdmitted = false;
  let hear: (line: string) => unknown;
  const theirs = createBirpc<Theirs, Ours>(ours, {
    post: (line: string) => void (socket.writable && socket.write(`${line}\n`)),
    on: (listener) => void (hear = listener),
    serialize: JSON.stringify,
    deserialize: JSON.parse,
    timeout: -1,
  });
  readLines(
    socket,
    () => (isAdmitted ? Infinity : LONGEST_PASSWORD),
    (line) => {
      if (socket.destroyed) return;
      if (isAdmitted) return void Promise.resolve(hear(line!)).catch(() => socket.destroy());
      isAdmitted = line === password;
      if (isAdmitted) onAdmitted();
      else socket.destroy();
    },
  );
  socket.on('error', () => undefined).once('close', () => theirs.$close());
  return theirs;
}
