import { messageOf, systemCodeOf } from '../errors';

/** The request never reached the server. The message is a few words, and `advice` a sentence. */
export class ConnectionFailed extends Error {
  constructor(
    message: string,
    readonly advice: string,
    /** Another try would meet the same. */
    readonly isLasting: boolean,
  ) {
    super(message);
  }
}

export const CHECK_PROXY = 'Check HTTPS_PROXY and NO_PROXY, or http.proxy and http.noProxy in VS Code.';

const NOT_REACHED =
  /^(E(CONNREFUSED|NOTFOUND|AI_AGAIN|NETUNREACH|HOSTUNREACH)|UND_ERR_(CONNECT_TIMEOUT|PRX_\w+))$/;
const UNKNOWN_AUTHORITY = /SELF_SIGNED|UNABLE_TO_(GET_ISSUER|VERIFY_LEAF)|CERT_UNTRUSTED/;
const PROXY_STATUS = /^Proxy (?:response|Authentication Required) \((\d+)\)/;

/** Undefined if the server may have got the request. */
export function connectionFailureOf(error: unknown, proxy?: URL): ConnectionFailed | undefined {
  if (!(error instanceof Error)) return undefined;
  if (error instanceof ConnectionFailed) return error;
  const code = systemCodeOf(error) ?? '';
  const status = Number(PROXY_STATUS.exec(error.message)?.[1]);
  if (status === 407)
    return new ConnectionFailed(
      `the proxy ${proxy?.host} wants a login`,
      'Write its address as http://user:password@host:port.',
      true,
    );
  if (status)
    return new ConnectionFailed(`the proxy ${proxy?.host} answered ${status}`, CHECK_PROXY, status < 500);
  if (UNKNOWN_AUTHORITY.test(code))
    return new ConnectionFailed(
      `its certificate is from an unknown authority, ${code}`,
      "If your network inspects TLS, add its authority to the system's certificates, or name that PEM file in NODE_EXTRA_CA_CERTS.",
      true,
    );
  if (code.includes('CERT_'))
    return new ConnectionFailed(
      `its certificate is not valid, ${code}`,
      'Check its address and your clock.',
      true,
    );
  if (NOT_REACHED.test(code))
    return proxy
      ? new ConnectionFailed(`no connection to the proxy ${proxy.host}, ${code}`, CHECK_PROXY, false)
      : new ConnectionFailed(
          messageOf(error) || code,
          'Check that it runs, and the network. Behind a proxy, set HTTPS_PROXY, or http.proxy in VS Code.',
          false,
        );
  // Fetch hides the cause behind "fetch failed".
  return connectionFailureOf(error.cause, proxy);
}
