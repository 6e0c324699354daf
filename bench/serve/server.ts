import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { request } from 'node:http';
import { createInterface } from 'node:readline';
import { assetPath } from '../../src/engine/base/assets';

/** The built `pith serve`, in a process of its own. */
export async function startServer(folder: string, home: string, args: string[]) {
  const token = randomUUID();
  const child = spawn(
    process.execPath,
    [assetPath('cli.js'), 'serve', `bench=${folder}`, '--port', '0', ...args],
    {
      env: { ...process.env, PITH_HOME: home, PITH_TOKEN: token },
      stdio: ['ignore', 'inherit', 'pipe'],
    },
  );
  const exited = once(child, 'exit');
  const [line] = (await once(createInterface(child.stderr), 'line')) as [string];
  const url = /^Listening on (.+)/.exec(line)?.[1];
  if (!url) throw new Error(line);

  // Not fetch, which would take several times as much of the processor that the server needs.
  const send = (method: string, path: string, body?: string) =>
    new Promise<{ status?: number; text: string }>((resolve, reject) => {
      const outgoing = request(
        url + path,
        { method, headers: { authorization: `Bearer ${token}` } },
        (reply) => {
          let text = '';
          reply.setEncoding('utf8').on('data', (chunk: string) => (text += chunk));
          reply.on('end', () => resolve({ status: reply.statusCode, text })).on('error', reject);
        },
      );
      outgoing.on('error', reject).end(body);
    });

  return {
    post: (operation: string, input: object) =>
      send('POST', `/workspaces/bench/${operation}`, JSON.stringify(input)),
    async metric(name: string): Promise<number> {
      const { text } = await send('GET', '/metrics');
      return Number(new RegExp(`^${name}\\S* (.+)`, 'm').exec(text)?.[1]);
    },
    async stop(): Promise<void> {
      child.kill();
      await exited;
    },
  };
}
