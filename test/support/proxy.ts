import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer, request as send } from 'node:http';
import { type AddressInfo, connect, type Server, type Socket } from 'node:net';
import { join } from 'node:path';
import { pipeline } from 'node:stream';
import { createServer as createTlsServer } from 'node:tls';

/** No resolver knows this name, so only the proxy can reach it. */
export const HOST = 'models.test';

/** An authority, as a company has one, and its certificate for HOST and all below it. */
export function makeAuthority(folder: string) {
  const make = (name: string, ...more: string[]) =>
    execFileSync(
      'openssl',
      [
        ...'req -x509 -newkey rsa:2048 -nodes -days 2'.split(' '),
        ...['-subj', `/CN=${name}`, '-keyout', `${name}.key`, '-out', `${name}.pem`, ...more],
      ],
      { cwd: folder, stdio: 'pipe' },
    );
  make('authority');
  make(
    'host',
    '-CA',
    'authority.pem',
    '-CAkey',
    'authority.key',
    '-addext',
    `subjectAltName=DNS:${HOST},DNS:*.${HOST},IP:127.0.0.1`,
  );
  const [key, cert] = ['host.key', 'host.pem'].map((name) => readFileSync(join(folder, name)));
  return { file: join(folder, 'authority.pem'), key, cert };
}

async function start(server: Server) {
  const sockets = new Set<Socket>();
  server.on('connection', (socket) => sockets.add(socket.on('error', () => undefined)));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    address: `127.0.0.1:${(server.address() as AddressInfo).port}`,
    close() {
      server.close();
      for (const socket of sockets) socket.destroy();
    },
  };
}

function joinTo(url: string, socket: Socket): void {
  pipeline(socket, connect(Number(new URL(url).port), '127.0.0.1'), socket, () => undefined);
}

/** TLS in front of the plain server at `url`. */
export async function startTls(url: string, { key, cert }: ReturnType<typeof makeAuthority>) {
  const { address, close } = await start(createTlsServer({ key, cert }, (socket) => joinTo(url, socket)));
  return { url: `https://${address}`, close };
}

/** Takes what is meant for HOST to the local server at `url`, and refuses the rest. */
export async function startProxy(url: string, login?: string) {
  const asked: string[] = [];
  const refusalOf = ({ method, url: target, headers }) => {
    asked.push(`${method} ${target}`);
    if (login && headers['proxy-authorization'] !== `Basic ${btoa(login)}`) return 407;
    return headers.host.split(':')[0].endsWith(HOST) ? undefined : 403;
  };
  const server = createServer((request, response) => {
    const refusal = refusalOf(request);
    if (refusal) return void response.writeHead(refusal).end();
    const { method, headers } = request;
    const onward = send(url, { method, headers, path: new URL(request.url).pathname }, (reply) =>
      pipeline(reply, response.writeHead(reply.statusCode, reply.headers), () => undefined),
    );
    request.pipe(onward.on('error', () => response.destroy()));
  });
  server.on('connect', (request, socket: Socket) => {
    const refusal = refusalOf(request);
    if (refusal) return void socket.end(`HTTP/1.1 ${refusal} Refused\r\n\r\n`);
    socket.write('HTTP/1.1 200 OK\r\n\r\n');
    joinTo(url, socket);
  });
  return { asked, ...(await start(server)) };
}
