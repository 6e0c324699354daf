import { rules } from '@secretlint/secretlint-rule-preset-recommend';
import type { SecretLintRuleContext, SecretLintSourceCode } from '@secretlint/types';

interface Secret {
  start: number;
  end: number;
  kind: string;
}

const SECRETLINT_KINDS: Partial<Record<string, string>> = {
  aws: 'AWS key',
  npm: 'npm token',
  slack: 'Slack token',
  openai: 'OpenAI key',
  anthropic: 'Anthropic key',
  linear: 'Linear token',
  sendgrid: 'SendGrid key',
  shopify: 'Shopify token',
  github: 'GitHub token',
  '1password': '1Password token',
};

const SECRET_NAME = String.raw`(?:passw(?:or)?d|passphrase|secret|(?<!publicKey|public_key_)token|(?:api|access|private|secret|signing|encryption|auth|account|master|license)[_-]?key|credential)s?(?:[_-]?(?:base|value|prod|live))?`;
const QUOTED_VALUE = String.raw`["']?\]?(?:: ?&?\w{1,10})?[ \t]{0,40}(?::=|=>|[:=])[ \t]{0,40}[bru]?["'\x60]([^\s"'\x60]{8,500})["'\x60]`;
const BARE_VALUE = String.raw`(?: ?= ?|: )([\w+/=!@#%^&*~-]{8,500})[ \t]{0,40}(?:$|#|;\w)`;
const URL_PARAMETER = String.raw`[?&][\w-]{0,30}?${SECRET_NAME}=([\w.+/=%~-]{8,2000})`;

/** What secretlint's rules miss, or match too widely. The group of each pattern is the secret. */
const PATTERNS: { kind: string; pattern: RegExp; isSecret?: (value: string) => boolean }[] = [
  { kind: 'AWS key', pattern: /\b((?:AKIA|ASIA)[A-Z0-9]{16})\b/dg },
  { kind: 'Google key', pattern: /\b(AIza[\w-]{35}|GOCSPX-[\w-]{28})/dg },
  { kind: 'Stripe key', pattern: /\b((?:[sr]k_(?:live|test)|whsec)_[A-Za-z0-9]{16,200})/dg },
  {
    kind: 'API key',
    pattern: /\b(sk-[\w-]{32,300}|glpat-[\w-]{20,100}|hf_[A-Za-z0-9]{34}|pypi-Ag[\w-]{50,400})/dg,
    isSecret: (value) => /\d/.test(value) && /[A-Z]|[a-f\d]{32}/.test(value),
  },
  { kind: 'JSON web token', pattern: /(?<![\w-])(eyJ[\w-]{8,2000}\.eyJ[\w-]{8,8000}\.[\w-]{16,2000})/dg },
  {
    kind: 'password',
    pattern: /:\/\/[^\s:/@'"]{0,100}:([^\s/@'"]{3,200})@/dg,
    isSecret: (value) => !isPlaceholder(value),
  },
  { kind: 'token', pattern: /\b(?:Bearer|Basic) ([\w.~+/=-]{20,2000})/dg, isSecret: looksRandom },
  { kind: 'secret', pattern: new RegExp(SECRET_NAME + QUOTED_VALUE, 'dgi'), isSecret: looksRandom },
  { kind: 'secret', pattern: new RegExp(URL_PARAMETER, 'dgi'), isSecret: looksRandom },
  {
    kind: 'secret',
    pattern: new RegExp(SECRET_NAME + BARE_VALUE, 'dgim'),
    // With no quotes it may as well be a variable or a type.
    isSecret: (value) => looksRandom(value) && /\d.*\d/.test(value),
  },
];

function isPlaceholder(value: string): boolean {
  return /^[$%<{[*]|\$\{|\{\{|\{\w*\}|^(pass(word|wd)?|pwd|secret|x+)$|example|placeholder|changeme|your[_-]/i.test(
    value,
  );
}

/** As `x509_cert`, `auth.oauth2.token` or `Uint32Array`. */
const NAME_WITH_DIGITS = /^[a-z]+\d*([._:-][a-z]+\d*)+$|^[a-z]+(8|16|32|64|256)[a-z]+$/i;
const PATH_OR_PATTERN = /^(https?:|\.{0,2}\/)|\\[wsdb]|\(\?|\[\^/;

/** A name, a word, a path or a pattern is no secret. Letters mixed with digits or symbols may be. */
function looksRandom(value: string): boolean {
  if (isPlaceholder(value) || PATH_OR_PATTERN.test(value) || !/[a-z]/i.test(value)) return false;
  const caseChanges = value.match(/[a-z][A-Z]/g)?.length ?? 0;
  if (value.length >= 16 && caseChanges > value.length / 5) return true;
  return /\d|\w[!@#^&*~]/.test(value) && !NAME_WITH_DIGITS.test(value);
}

/** Where `text` holds credentials, in order and without overlaps. */
export async function findSecrets(text: string): Promise<Secret[]> {
  const found = [...privateKeys(text), ...(await secretlintFindings(text))];
  for (const { kind, pattern, isSecret } of PATTERNS) {
    for (const match of text.matchAll(pattern)) {
      const [start, end] = match.indices![1]!;
      if (isSecret?.(match[1]!) ?? true) found.push({ start, end, kind });
    }
  }
  const secrets: Secret[] = [];
  for (const secret of found.sort((a, b) => a.start - b.start)) {
    const previous = secrets.at(-1);
    if (previous && secret.start < previous.end) previous.end = Math.max(previous.end, secret.end);
    else secrets.push(secret);
  }
  return secrets;
}

const KEY_OPENING = /-----BEGIN [A-Z0-9 ]{0,30}PRIVATE KEY(?: BLOCK)?-----/g;
const KEY_ROW_LENGTH = 40;

/** Each row of a key's body on its own, so that the quotes and line breaks around them stay. */
function privateKeys(text: string): Secret[] {
  const secrets: Secret[] = [];
  for (const { 0: opening, index } of text.matchAll(KEY_OPENING)) {
    const offset = index + opening.length;
    const [body = ''] = text.slice(offset, offset + 20_000).split('-----', 1);
    // A lone plus joins strings.
    const runs = [...body.matchAll(/(?<!\\)[A-Za-z0-9+/=]+/g)].filter(([run]) => run !== '+');
    // Code that merely mentions the marker goes on with words, not with rows of base64.
    const first = runs.findIndex(([run]) => run.length >= KEY_ROW_LENGTH);
    if (first < 0 || runs[first]!.index > 200) continue;
    const afterLast = runs.findLastIndex(([run]) => run.length >= KEY_ROW_LENGTH) + 1;
    runs.slice(first, afterLast + 1).forEach(({ 0: run, index: start }, row) => {
      if (run.length < KEY_ROW_LENGTH && first + row < afterLast) return;
      secrets.push({ start: offset + start, end: offset + start + run.length, kind: 'private key' });
    });
  }
  return secrets;
}

/**
 * The rules are called directly. Secretlint's runner keeps a profiler entry for every call for ever, and obeys
 * `secretlint-disable` comments, which must not let a key into a prompt.
 */
async function secretlintFindings(content: string): Promise<Secret[]> {
  const secrets: Secret[] = [];
  // The rules read only these fields. The name makes the npm rule look for `_authToken` in every file.
  const source = { content, ext: '', filePath: '.npmrc' } as SecretLintSourceCode;
  for (const rule of rules) {
    const kind = SECRETLINT_KINDS[rule.meta.id.replace('@secretlint/secretlint-rule-', '')];
    if (!kind) continue;
    const context: SecretLintRuleContext = {
      sharedOptions: {},
      createTranslator: () => (messageId, data) => ({ message: '', messageId: String(messageId), data }),
      ignore: () => undefined,
      report({ message, range }) {
        // Some rules report a range of the secret's length that starts at the name before it.
        const [value] = Object.values((message.data ?? {}) as Record<string, string>);
        const start = value ? content.indexOf(value, range[0]) : -1;
        secrets.push(
          start < 0 ? { start: range[0], end: range[1], kind } : { start, end: start + value!.length, kind },
        );
      },
    };
    await rule.create(context, {}).file?.(source);
  }
  return secrets;
}
