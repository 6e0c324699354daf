import { spawn } from 'node:child_process';
import type { Readable } from 'node:stream';
import * as z from 'zod';
import { version } from '../../../package.json';
import { type Platform, thisPlatform } from '../../engine/base/platform';
import { clip, printable } from '../../engine/text/strings';
import type { ServerCommand } from '../setup';

const DEADLINE_MS = 30_000;
const EXIT_DEADLINE_MS = 5000;
const QUOTED_CHARACTERS = 300;

/** About all that a client passes on. A server that needs more of the shell's environment must fail here too. */
const INHERITED = [
  ...['HOME', 'LOGNAME', 'PATH', 'SHELL', 'USER'],
  ...['APPDATA', 'LOCALAPPDATA', 'SYSTEMDRIVE', 'SYSTEMROOT', 'TEMP', 'USERNAME', 'USERPROFILE'],
];

const GREETING = {
  protocolVersion: '2025-06-18',
  capabilities: {},
  clientInfo: { name: 'pith-doctor', version },
};

const reply = z.object({
  jsonrpc: z.literal('2.0'),
  id: z.unknown().optional(),
  result: z.object({ tools: z.array(z.unknown()).optional() }).optional(),
  error: z.object({ message: z.string() }).optional(),
});

/** Starts a server as a client would, and counts its tools. The error says what went wrong at which step. */
export async function shakeHands(
  { command, args, env }: ServerCommand,
  deadlineMs = DEADLINE_MS,
  platform: Platform = thisPlatform(),
): Promise<number> {
  const inherited = Object.fromEntries(INHERITED.map((name) => [name, platform.variable(name)]));
  const server = spawn(command, args, {
    cwd: platform.home,
    env: { ...inherited, ...env },
    windowsHide: true,
  });
  const closed = new Promise((resolve) => server.once('close', resolve));
  const send = (message: object) => server.stdin.write(`${JSON.stringify({ jsonrpc: '2.0', ...message })}\n`);
  let step = 'initialize';
  const ask = (method: string, params: object) => send({ id: (step = method), method, params });
  let complaints = '';
  let deadline: NodeJS.Timeout | undefined;

  try {
    return await new Promise<number>((resolve, reject) => {
      const fail = (cause: string) => reject(new Error(cause));
      deadline = setTimeout(() => fail(`it did not answer "${step}" in ${deadlineMs / 1000} s`), deadlineMs);
      server.once('error', ({ message }) => fail(`it could not be started (${message})`));
      server.once('close', (code, signal) =>
        fail(`it ended with ${signal ?? `code ${code}`} before it answered "${step}"${causeIn(complaints)}`),
      );
      // Its exit says more than the broken pipe does.
      server.stdin.on('error', () => undefined);
      server.stderr.setEncoding('utf8').on('data', (text: string) => (complaints += text));
      onLines(server.stdout, (line) => {
        const message = parseReply(line);
        if (!message) return fail(`it wrote ${quote(line)} where only MCP may go`);
        if (message.id !== step) return;
        if (message.error) return fail(`it refused "${step}" with ${quote(message.error.message)}`);
        if (step === 'tools/list') return resolve(message.result?.tools?.length ?? 0);
        send({ method: 'notifications/initialized' });
        ask('tools/list', {});
      });
      ask('initialize', GREETING);
    });
  } finally {
    clearTimeout(deadline);
    server.stdin.end();
    const lastResort = setTimeout(() => server.kill('SIGKILL'), Math.min(deadlineMs, EXIT_DEADLINE_MS));
    await closed;
    clearTimeout(lastResort);
  }
}

function onLines(stream: Readable, take: (line: string) => void): void {
  let unfinished = '';
  stream.setEncoding('utf8').on('data', (text: string) => {
    const lines = (unfinished + text).split(/\r?\n/);
    unfinished = lines.pop()!;
    for (const line of lines.filter(Boolean)) take(line);
  });
}

function parseReply(line: string): z.output<typeof reply> | undefined {
  try {
    return reply.parse(JSON.parse(line));
  } catch {
    return undefined;
  }
}

/** Node puts source lines before an error's message, and the stack after it. */
function causeIn(complaints: string): string {
  const lines = complaints.trim().split(/\r?\n/);
  const cause = lines.find((line) => /^\w*Error\b/.test(line)) ?? lines.at(-1);
  return cause ? `, saying ${quote(cause)}` : '';
}

const quote = (text: string) => `"${printable(clip(text, QUOTED_CHARACTERS))}"`;
