/** Keys that are known by their form, wherever they stand. These are what secretlint's rules miss, or match too widely. */
import type { Secret } from './secret';

const PREFIXED = [
  /sk-[\w-]{32,300}|glpat-[\w-]{20,100}|hf_[A-Za-z0-9]{34}|pypi-Ag[\w-]{50,400}/,
  /(?:gsk_|xai-|pplx-|r8_|do[por]_v1_|sbp_|dapi|key-|ntn_|pul-)[A-Za-z0-9]{32,100}/,
  /(?:hv[sb]\.|dckr_pat_|glrt-|sq0(?:atp|csp)-|PMAK-|ATATT3|ya29\.|AGE-SECRET-KEY-1)[\w=-]{20,400}/,
  /SK[a-f\d]{32}\b/,
];

/** The group of each pattern is the secret. */
const FORMS: { kind: string; pattern: RegExp; isSecret?: (value: string) => boolean }[] = [
  { kind: 'AWS key', pattern: /\b((?:AKIA|ASIA)[A-Z0-9]{16})\b/dg },
  { kind: 'Google key', pattern: /\b(AIza[\w-]{35}|GOCSPX-[\w-]{28})/dg },
  { kind: 'Stripe key', pattern: /\b((?:[sr]k_(?:live|test)|whsec)_[A-Za-z0-9]{16,200})/dg },
  {
    kind: 'API key',
    pattern: new RegExp(String.raw`\b(${PREFIXED.map(({ source }) => source).join('|')})`, 'dg'),
    isSecret: (value) => /\d/.test(value) && /[A-Z]|[a-f\d]{32}/.test(value),
  },
  { kind: 'JSON web token', pattern: /(eyJ(?<![\w-]eyJ)[\w-]{8,2000}\.eyJ[\w-]{8,8000}\.[\w-]{16,2000})/dg },
  { kind: 'token', pattern: /(?:\/api\/webhooks\/\d{10,20}\/|telegram\.org\/bot\d{6,12}:)([\w-]{30,100})/dg },
];

export function secretsByForm(text: string): Secret[] {
  return FORMS.flatMap(({ kind, pattern, isSecret }) =>
    [...text.matchAll(pattern)].flatMap((match) => {
      const [start, end] = match.indices![1]!;
      return (isSecret?.(match[1]!) ?? true) ? { start, end, kind } : [];
    }),
  );
}
