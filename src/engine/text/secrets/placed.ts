/** Secrets that have no name, and are known by their place in an address, a header or a statement. */
import { bareAt, quotedAt, wholeOf } from './literals';
import { Grade, type Secret } from './secret';
import { gradeOf } from './values';

export interface Place {
  kind: string;
  /** What comes just before the secret. */
  lead: RegExp;
  least: Grade;
  /** What ends a secret that has no quotes. */
  stop?: RegExp;
}

const PLACES: Place[] = [
  {
    kind: 'password',
    lead: /:\/\/[^\s:/@'"]{0,100}:(?=[^\s/'"]{3,200}@)/g,
    least: Grade.word,
    stop: /@[^@]*$|@[^@/]*\//,
  },
  {
    kind: 'password',
    lead: /:(?<=\w:)(?=[^\s:/'"]{3,100}@(?:tcp|unix)\()/g,
    least: Grade.word,
    stop: /@(?:tcp|unix)\(/,
  },
  {
    kind: 'password',
    lead: /:\/\/[\w.-]{0,100}:(?!\d+\/)(?=[\w+/=]{16,200}@)/g,
    least: Grade.random,
    stop: /@/,
  },
  { kind: 'password', lead: /(?::thin:|sqlplus )\w{1,40}\//g, least: Grade.word, stop: /@/ },
  { kind: 'token', lead: /:\/\/(?=[\w-]{20,200}@)/g, least: Grade.longRandom, stop: /@/ },
  {
    kind: 'token',
    lead: /[?&;](?:sig|signature|X-Amz-Signature)=/g,
    least: Grade.longRandom,
    stop: /[&;<)]/,
  },
  { kind: 'token', lead: /\b(?:Bearer|Basic) (?=[\w.~+/=-]{12})/g, least: Grade.random, stop: /[^\w.~+/=-]/ },
  {
    kind: 'token',
    lead: /authorization["':=,\]> ]{1,8}[a-z-]{3,16} (?=[\w.~+/=-]{6})/gi,
    least: Grade.mixed,
    stop: /[^\w.~+/=:-]/,
  },
  { kind: 'token', lead: /cookie\W[^\n]{0,200}?(?:sess\w{0,8}|sid)=/gi, least: Grade.random, stop: /;/ },
  {
    kind: 'password',
    lead: /\bidentified (?<=\b(?:user|grant)\b[^;]{1,200})(?:with \w{1,40} )?by (?=['"])/gi,
    least: Grade.word,
  },
  { kind: 'password', lead: /\bIDENTIFIED BY (?=\w)/g, least: Grade.mixed, stop: /;/ },
  {
    kind: 'password',
    lead: /(?:auth|credentials?|btoa|encode|\.from|getBytes)["':=( ]{1,5}(?:b["'])?[\w.@-]{1,40}:(?!\/)/gi,
    least: Grade.strong,
    stop: /[,;)]$/,
  },
  {
    kind: 'password',
    lead: /-[uU](?<=[ "']-.)["', ]{0,4}\S{1,80} (?:-\w \S{1,80} )?["']?-[pPw](?: |["'], (?=["']))?/g,
    least: Grade.strong,
  },
];

export const placedSecrets = (text: string) => secretsAt(text, PLACES);

export function secretsAt(text: string, places: Place[]): Secret[] {
  const secrets: Secret[] = [];
  for (const { kind, lead, least, stop } of places) {
    let hiddenTo = 0;
    for (const { 0: matched, index } of text.matchAll(lead)) {
      const at = index + matched.length;
      const value = at < hiddenTo ? undefined : (quotedAt(text, at) ?? bareAt(text, at, stop));
      if (!value || gradeOf(text.slice(value.start, value.end), 'prose') < least) continue;
      secrets.push({ ...wholeOf(text, value), kind });
      hiddenTo = secrets.at(-1)!.end;
    }
  }
  return secrets;
}
