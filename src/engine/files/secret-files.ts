const SECRET_FILES = [
  /(^|\/)\.env(rc|[.-][^/]*)?$|\.env$/,
  /\.(pem|key|p8|p12|pfx|pkcs12|jks|keystore|ppk|kdbx|ovpn|tfstate(\.backup)?)$/,
  /(^|\/)id_(rsa|dsa|ecdsa|ed25519)([_-][\w-]*)?$/,
  /(^|\/)([._]netrc|\.pgpass|\.htpasswd|\.git-credentials|\.pypirc|\.dev\.vars|\.aws\/credentials)$/,
];

/** Files whose whole purpose is to hold a secret. They are never read. */
export function isSecretFile(path: string): boolean {
  const lowered = path.toLowerCase();
  return SECRET_FILES.some((pattern) => pattern.test(lowered));
}
