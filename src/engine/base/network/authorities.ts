/** The certificate authorities to trust. Node by itself knows only its own, and none that a company has installed. */
import { X509Certificate } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import tls from 'node:tls';
import type { Platform } from '../platform';

/** Of Debian and Alpine, Fedora, and SUSE. */
const LINUX_BUNDLES = [
  '/etc/ssl/certs/ca-certificates.crt',
  '/etc/pki/ca-trust/extracted/pem/tls-ca-bundle.pem',
  '/etc/ssl/ca-bundle.pem',
];
const PEM = /-----BEGIN CERTIFICATE-----[^-]+-----END CERTIFICATE-----/g;

/** Since Node 22.15. It is the only way to the stores of Windows and macOS without native code. */
const { getCACertificates } = tls as { getCACertificates?: (type: 'default' | 'system') => string[] };

export function readAuthorities(platform: Platform, withSystem: boolean): string[] {
  const texts = [
    ...(getCACertificates?.('default') ?? tls.rootCertificates),
    textOf(platform.variable('NODE_EXTRA_CA_CERTS')),
    ...(withSystem ? systemTexts(platform) : []),
  ];
  return [...new Set(texts.flatMap((text) => text.match(PEM) ?? []))].filter(isCurrent);
}

function systemTexts(platform: Platform): string[] {
  const bundle = platform.name === 'linux' ? LINUX_BUNDLES.find((path) => existsSync(path)) : undefined;
  return [...(getCACertificates?.('system') ?? []), textOf(platform.variable('SSL_CERT_FILE') ?? bundle)];
}

/** As for Node itself, a file that cannot be read adds nothing. */
function textOf(path?: string): string {
  try {
    return path ? readFileSync(path, 'utf8') : '';
  } catch {
    return '';
  }
}

/** Stores keep expired authorities, and one can hide its renewal of the same name. */
function isCurrent(pem: string): boolean {
  try {
    return Date.parse(new X509Certificate(pem).validTo) > Date.now();
  } catch {
    return false;
  }
}
