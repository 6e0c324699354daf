/** Which proxy, if any, a request goes through. */
import { BlockList, isIP } from 'node:net';
import type { Platform } from '../platform';
import { CHECK_PROXY, ConnectionFailed } from './connection-failed';
import type { NetworkSettings } from './settings';

const LOOPBACK = /^(?:localhost|127(?:\.\d+){3}|\[::1\])$/;
const LOGIN = /(?<=:\/\/).*(?=@)/;
const PROTOCOLS = ['http:', 'https:', 'socks:', 'socks5:'];

export const isLoopback = ({ hostname }: URL) => LOOPBACK.test(hostname);

export function proxyFor(url: URL, settings: NetworkSettings, platform: Platform): URL | undefined {
  const variable = (name: string) => platform.variable(name) ?? platform.variable(name.toUpperCase());
  const address =
    settings.proxy?.trim() ||
    (url.protocol === 'https:' && variable('https_proxy')) ||
    variable('http_proxy') ||
    variable('all_proxy');
  // As in VS Code, its list takes the place of the variable's.
  const exempt = settings.noProxy?.length ? settings.noProxy : (variable('no_proxy')?.split(/[\s,]+/) ?? []);
  if (!address || isLoopback(url) || exempt.some((entry) => covers(entry.trim().toLowerCase(), url)))
    return undefined;
  return parseProxy(address.trim());
}

function parseProxy(address: string): URL {
  // Names are always resolved by a SOCKS proxy, which is all that the h asks for.
  const whole = address.includes('://') ? address.replace(/^socks5h:/, 'socks5:') : `http://${address}`;
  const escaped = whole.replace(LOGIN, (login) => login.split(':').map(escapedOnce).join(':'));
  const url = URL.canParse(escaped) ? new URL(escaped) : undefined;
  if (url?.hostname && PROTOCOLS.includes(url.protocol)) return url;
  // The address is not quoted, since it may hold a password.
  throw new ConnectionFailed("the proxy's address is no http, https or socks5 URL", CHECK_PROXY, true);
}

/** Logins are often written unescaped, and a URL would end its host at the \ of a domain or a password's #. */
function escapedOnce(text: string): string {
  try {
    return encodeURIComponent(decodeURIComponent(text));
  } catch {
    return encodeURIComponent(text);
  }
}

/** An entry is `*`, a domain with all below it, an address, either with a port, or a range such as 10.0.0.0/8. */
function covers(entry: string, url: URL): boolean {
  const host = withoutBrackets(url.hostname);
  if (entry === '*' || entry === host) return true;
  if (entry.includes('/')) return isInRange(host, entry);
  const [, name = '', port] = /^(?:\*?\.)?(.*?)(?::(\d+))?$/.exec(entry) ?? [];
  if (port && port !== (url.port || (url.protocol === 'https:' ? '443' : '80'))) return false;
  return name !== '' && (host === withoutBrackets(name) || (!isIP(host) && host.endsWith(`.${name}`)));
}

function isInRange(host: string, range: string): boolean {
  const [first = '', bits = ''] = range.split('/');
  const version = isIP(host);
  if (!version || isIP(first) !== version || !/^\d+$/.test(bits)) return false;
  const [family, mostBits] = version === 4 ? (['ipv4', 32] as const) : (['ipv6', 128] as const);
  const list = new BlockList();
  list.addSubnet(first, Math.min(Number(bits), mostBits), family);
  return list.check(host, family);
}

const withoutBrackets = (host: string) => host.replace(/^\[(.*)\]$/, '$1');
