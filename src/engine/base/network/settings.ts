/** An editor's own settings, which go before the environment's. */
export interface NetworkSettings {
  proxy?: string;
  noProxy?: string[];
  /** The value of the Proxy-Authorization header. */
  proxyAuthorization?: string;
  /** False accepts any certificate on a connection through the proxy. */
  proxyStrictSSL?: boolean;
  systemCertificates?: boolean;
}

let current: NetworkSettings = {};

export const networkSettings = () => current;

/** They hold for the whole thread, as its environment does. */
export function setNetworkSettings(settings: NetworkSettings): void {
  current = settings;
}
