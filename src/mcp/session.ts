/** A server whose client's lines are handed to it, from this process or another. */
import { PassThrough, Writable } from 'node:stream';
import { serveStdio, StdioServerTransport } from '@modelcontextprotocol/server/stdio';
import type { SessionClient } from '../operations/sharing/host';
import type { Session } from '../operations/sharing/wire';
import type { Worktrees } from '../operations/worktrees';
import { createServer, type McpOptions, type Surroundings } from './server';

export function startSession(
  worktrees: Worktrees,
  options: McpOptions,
  { receive, complain, gateOf }: Omit<SessionClient, 'isEditors'>,
  readEditor?: Surroundings['readEditor'],
): Session {
  const input = new PassThrough();
  const output = new Writable({
    decodeStrings: false,
    // The transport writes one message at a time.
    write(message: string, _, done) {
      receive(message.slice(0, -1));
      done();
    },
  });
  const connection = serveStdio(() => createServer(worktrees, options, { gateOf, readEditor }), {
    // The relay has the limit.
    transport: new StdioServerTransport(input, output, { maxBufferSize: Infinity }),
    onerror: ({ message }) => complain(message),
  });
  return { send: (line) => void input.write(`${line}\n`), close: () => connection.close() };
}
