/** How much a value looks like a credential, whatever its name. */
import type { Dialect } from './dialects';
import { wordsOf } from './names';
import { Grade } from './secret';

const MIN_LENGTH = { word: 4, mixed: 6, strong: 8, random: 8, longRandom: 16 };
/** The start of a long value tells enough. */
const JUDGED = 200;

const anyOf = (...patterns: RegExp[]) => new RegExp(patterns.map(({ source }) => source).join('|'), 'i');

/** The value is filled in later, or kept elsewhere. */
const REFERENCE = anyOf(
  /\$[{(]|\{\{|\{%|#\{|<%|<\?|\\\(|%\(\w+\)|\{[\w.[\]]*(?:![rs])?\}/,
  /[$=']%s(?!\w)|^\*\*|^\$[a-z_]+(?:\[|->)|^(?:%\w+%|@[\w.]+@|__\w+__|<.*>|\[[a-z _-]+\]|%[sdvq]\b.*)$/,
  /^(?:[a-z][\w+]*:\/\/|(?:arn|urn|magnet|vault|env|file|classpath|ssm|secretsmanager):|ENC(?:RYPTED)?[[(]|\[(?:REDACTED|FOLDED))/,
);
/** Checksums, advisories, ciphers, classes, times, versions and paths may look random, and are public. */
const PUBLIC =
  /^sha\d+[-:]|^(?:GHSA|CVE)-|^!\w+:!|^[a-z_]+(?:\.[a-z_]+)+\.[A-Z]\w+$|^\d{4}-\d\d-\d\d|@[~^]?\d+\.\d+\.\d|\.html\b|^(?:\/[A-Za-z][a-z]{2}\w*){3}/;
const PLACEHOLDER = anyOf(
  /placeholder|example|redacted|change[_ -]?(?:me|this)|replace[_ -]?(?:me|this|with)|^your|[_ -]your|[_ -]here$/,
  /x{5}|\*{3}|\.{3}|…|^(.)\1+$/,
);
/** These have the form of something else, unless they are random throughout. */
const OTHER_THING = anyOf(
  /^(?:\.{0,2}\/|~\/|[a-z]:\\)|\.(?:txt|json|ya?ml|pem|key|crt|html?|[jt]sx?|py|php|xml|png|svg|gpg)$/,
  /^[({[]|^%2F|^@[\w-]+\/|^[\w.+-]+@[a-z-]+(?:\.[a-z]{2,})+$|^[\w.-]+:\d{2,5}$|^[a-z]+\?$|^(?:\d+:){2}|\\[nu]/,
  /^[~^>=<v ]*\d+\.[\dx*]+(?:\.|$)|^#[\da-f]{3,8}$|^\d+(?:px|r?em|ms|[smhd])$/,
  /^[$@*&!:%#.][a-z_][a-z_.:-]*\d{0,2}$|\$[a-z_]+[/:]|^-{1,2}[a-z]|^\$\d$/,
  /\\[wsdb]|\(\?|\[\^|\[\w-\w|^\w+(?::\w+)?\|\w|\w\(\)|^[a-z_.]+[([<].*[)\]>]$|::|^[a-z_.]+[:=]$|\[\w+=|&#\d|^\\(?:x1b|033|e)\[/,
);
/** Words that set an option or name a type. */
const SETTING = new RegExp(
  `^(?:${`true false null none nil undefined empty blank unset auto enabled disabled required optional string str text
    number integer boolean bool bytes object hidden hashed encrypted plain plaintext prompt stdin default always never
    read write inherit include omit todo value input field char varchar sha\\d+ md5 bcrypt scram-sha-\\d+ utf-?8 latin-?1 ascii base64
    pass(?:w(?:or)?d|phrase)? passwort kennwort wachtwoord senha parola salasana heslo haslo adgangskode passord lozinka geslo
    contrasenya contrasinal pasahitza parole sandi user(?:name)? email oauth\\d`
    .split(/\s+/)
    .join('|')})$`,
  'i',
);
/** In code and prose these stand for any password. */
const STAND_IN = /^(?:foo|bar|baz|test(?:ing)?|dummy|fake|wrong|invalid|bad|something|whatever)+$/i;
const OF_A_NAME = /passw|pwd|pass$|secret|token|key$|credential|auth/i;
const VARIABLE = /^[A-Z][A-Z\d]*(?:_[A-Z\d]+)+$|^[A-Za-z_]+(?:\.[A-Za-z_]+)+$|^[a-z_]+\d?(?:\.[a-z_]+\d?)+$/;
const NUMBERED_NAME = /^(?:[a-z]+\d{0,3}(?:[._:/-]+[a-z]*\d{0,3})+|[A-Z]+\d{0,3}(?:[._:/-]+[A-Z]*\d{0,3})+)$/;
/** The digits of `Uint8Array` and `OAuth2Token` are part of a word. */
const STANDARD =
  /(?:int|float|utf|base|sha|aes|rsa|[hre]s|x|ed)-?(?:8|16|32|64|128|256|384|512|509|25519)(?!\d)|(?:oauth|http|md|sha|pkcs|pbkdf)\d(?!\d)/gi;
const OF_A_SENTENCE =
  /^(?:the|and|for|not|you|your|must|are|has|was|with|this|that|can|cannot|too|should|from|enter|please|pass\w*|required|invalid)$/;

export function gradeOf(whole: string, dialect: Dialect): Grade {
  const value = whole.slice(0, JUDGED);
  if (value.length < MIN_LENGTH.word || [REFERENCE, PLACEHOLDER, PUBLIC].some((it) => it.test(value)))
    return Grade.none;
  if (/\s/.test(value)) return gradeOfPhrase(value);
  const turns = count(
    value.length < MIN_LENGTH.longRandom ? value.replace(STANDARD, '') : value,
    /\d(?=[a-z])|[a-z](?=\d)/gi,
  );
  if (value.length >= MIN_LENGTH.longRandom && isNoise(value, turns)) return Grade.longRandom;
  if (OTHER_THING.test(value) || SETTING.test(value) || !/[a-z\d]/i.test(value)) return Grade.none;
  const isRandom =
    turns >= 3 ||
    /[b-df-hj-np-tv-xz]{7}|[B-DF-HJ-NP-TV-XZ]{8}|\d{10}/.test(value) ||
    (turns > 0 && /\d{6}/.test(value));
  if (isRandom && value.length >= MIN_LENGTH.random) return Grade.random;
  if (VARIABLE.test(value)) return Grade.none;
  const hasMix =
    /[a-z]/i.test(value) &&
    /[\d!@#$%^&*+=~?]/.test(value.replace(STANDARD, '')) &&
    !NUMBERED_NAME.test(value);
  if (hasMix && value.length >= MIN_LENGTH.strong && isMadeUp(value)) return Grade.strong;
  if (hasMix && value.length >= MIN_LENGTH.mixed) return Grade.mixed;
  if (dialect === 'config') return Grade.word;
  const isName = STAND_IN.test(value) || (OF_A_NAME.test(value) && !/\d/.test(value));
  return isName ? Grade.none : Grade.word;
}

/** It keeps changing between letters, capitals and digits, and is not words in camel case. */
function isNoise(value: string, turns: number): boolean {
  const humps = count(value, /[a-z](?=[A-Z])/g);
  if (turns + humps < value.length / 6 || /\\[wsdbu]|\[\w-\w|^%2F/.test(value)) return false;
  const words = value
    .match(/[A-Z]?[a-z]{2,}/g)
    ?.filter((it) => /[aeiouy]/i.test(it) && !/[^aeiouy]{5}/.test(it));
  const wordShare = (words ?? []).join('').length / value.length;
  return wordShare < (turns >= 5 ? 0.75 : 0.55);
}

/** As people make passwords: a word and a number, with a sign or a year, and nothing of an expression. */
function isMadeUp(value: string): boolean {
  if (!/[a-z]{3}/i.test(value) || !/\d/.test(value) || /[()[\]{}<>,;=\\|]/.test(value)) return false;
  if (/[/:]/.test(value))
    return /^\w+[/:](?:[^/:]*[!@#%^&*~?][^/:]*|[A-Z][a-z]{3,}[._-]\d{2,4})$/.test(value);
  return (
    /[!@#$%^&*+~?]/.test(value) ||
    /(?<!\d)(?:19|20)\d\d(?!\d|-\d)|^(?=.{11})\d*[A-Z][a-z]{3,}[._-][A-Za-z]*\d*$|^\d\d[A-Z][a-z]{3}/.test(
      value,
    )
  );
}

/** A passphrase is a few words that make no sentence, and a caption is anything else with spaces. */
function gradeOfPhrase(value: string): Grade {
  const words = value.split(' ');
  const isPassphrase =
    words.length >= 3 &&
    /^[a-z]/.test(value) &&
    words.every((word) => /^[a-z]{3,}$|^\d+!?$/i.test(word) && !OF_A_SENTENCE.test(word));
  return isPassphrase ? Grade.word : Grade.none;
}

/** As `new_password = "new-password"`. */
export function repeatsName(value: string, name: string): boolean {
  return /^[a-z_. -]{1,80}$/i.test(value) && wordsOf(name).join('').endsWith(wordsOf(value).join(''));
}

function count(value: string, pattern: RegExp): number {
  return value.match(pattern)?.length ?? 0;
}
