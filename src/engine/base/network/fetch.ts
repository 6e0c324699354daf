/** The one way out to the network. Node's own fetch takes no proxy, and VS Code does not patch it in a worker. */
import { createSecureContext, type SecureContext } from 'node:tls';
import type { Dispatcher, RequestInit } from 'undici';
import { thisPlatform } from '../platform';
import { readAuthorities } from './authorities';
import { connectionFailureOf } from './connection-failed';
import { proxyFor } from './proxy';
import { type NetworkSettings, networkSettings } from './settings';

type Undici = typeof import('undici');
type Options = Pick<globalThis.RequestInit, 'method' | 'headers' | 'body' | 'signal' | 'redirect'>;

interface Connections {
  secureContext?: SecureContext;
  /** By the proxy, and whether they need TLS. */
  agents: Map<string, Dispatcher>;
}

const NODES_DISPATCHER = Symbol.for('undici.globalDispatcher.1');
const connections = new WeakMap<NetworkSettings, Connections>();
let loading: Promise<Undici> | undefined;

/** Throws ConnectionFailed if it is sure that the server never got the request. */
export async function fetchFromNetwork(url: string, options: Options): Promise<Response> {
  const undici = await (loading ??= loadUndici());
  const settings = networkSettings();
  let proxy: URL | undefined;
  // A redirect may lead to a host with another route.
  const dispatcher = Object.assign(new undici.Dispatcher(), {
    dispatch(request: Dispatcher.DispatchOptions, handler: Dispatcher.DispatchHandler) {
      const origin = new URL(request.origin!);
      proxy = proxyFor(origin, settings, thisPlatform());
      return agentFor(undici, settings, origin, proxy).dispatch(request, handler);
    },
  });
  try {
    return (await undici.fetch(url, { ...(options as RequestInit), dispatcher })) as Response;
  } catch (error) {
    throw connectionFailureOf(error, proxy) ?? error;
  }
}

/** As it loads, it takes over Node's own fetch, which a program that uses the library may have set up. */
async function loadUndici(): Promise<Undici> {
  const before: unknown = Reflect.get(globalThis, NODES_DISPATCHER);
  const { default: undici } = await import('undici');
  if (before) Reflect.set(globalThis, NODES_DISPATCHER, before);
  return undici as Undici;
}

function agentFor({ Agent, ProxyAgent }: Undici, settings: NetworkSettings, origin: URL, proxy?: URL) {
  const known: Connections = connections.get(settings) ?? { agents: new Map() };
  connections.set(settings, known);
  const needsTls = [origin, proxy].some((it) => it?.protocol === 'https:');
  const key = `${needsTls} ${proxy?.href}`;
  const existing = known.agents.get(key);
  if (existing) return existing;

  if (needsTls)
    known.secureContext ??= createSecureContext({
      ca: readAuthorities(thisPlatform(), settings.systemCertificates ?? true),
    });
  const tls = {
    secureContext: known.secureContext,
    ...(proxy && settings.proxyStrictSSL === false && { rejectUnauthorized: false }),
  };
  const agent = proxy
    ? new ProxyAgent({
        uri: proxy.href,
        token: settings.proxyAuthorization,
        requestTls: tls,
        proxyTls: tls,
        // Proxies commonly allow a tunnel only to port 443, so plain HTTP goes without one.
        proxyTunnel: false,
      })
    : new Agent({ connect: tls });
  known.agents.set(key, agent);
  return agent;
}
