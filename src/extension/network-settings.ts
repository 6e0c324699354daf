import * as vscode from 'vscode';
import type { NetworkSettings } from '../operations/network';

const NAMES = [
  'proxy',
  'noProxy',
  'proxyAuthorization',
  'proxyStrictSSL',
  'proxySupport',
  'systemCertificates',
] as const;

export const NETWORK_SETTINGS = NAMES.map((name) => `http.${name}`);

/** Only the user's own values count: a workspace must not choose where keys and code are sent. */
export function readNetworkSettings(): NetworkSettings {
  const http = vscode.workspace.getConfiguration('http');
  const own = (name: (typeof NAMES)[number]) => {
    const values = http.inspect(name);
    return values?.globalValue ?? values?.defaultValue;
  };
  const systemCertificates = own('systemCertificates') !== false;
  if (own('proxySupport') === 'off') return { systemCertificates };
  return {
    proxy: textsIn(own('proxy'))[0],
    noProxy: textsIn(own('noProxy')),
    proxyAuthorization: textsIn(own('proxyAuthorization'))[0],
    proxyStrictSSL: own('proxyStrictSSL') !== false,
    systemCertificates,
  };
}

const textsIn = (value: unknown) =>
  [value].flat().filter((it): it is string => typeof it === 'string' && it !== '');
