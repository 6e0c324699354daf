import { generateKeyPairSync } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { pastedSecrets } from '../../../src/engine/prompt/describe/pasted-secrets';
import { redact } from '../../../src/engine/text/redacted-text';
import { operations } from '../../../src/operations';
import { runOperation } from '../../../src/operations/operation';
import { makeFolder } from '../../support/folders';
import { shownText } from '../../support/read-prompt';
import { indexedPaths, open, promptFor, skippedIn } from '../../support/workspaces';

/** Fake keys are put together here, so that no scanner takes this file for a leak. */
const noise = (length: number) => 'q7Zk2Xw9Lm4Rt8Vb1Nc6Hy3Jd5'.repeat(9).slice(0, length);
const GITHUB_TOKEN = 'ghp' + '_' + noise(36);

const redacted = async (text: string) => (await redact(text)).text;

test.each([
  ['AWS key', 'id = "%"', 'AK' + 'IA' + noise(16).toUpperCase()],
  ['AWS key', 'aws_secret_access_key = "%"', noise(40)],
  ['GitHub token', 'login("%")', GITHUB_TOKEN],
  ['GitHub token', 'login("%") // secretlint-disable-line', GITHUB_TOKEN],
  ['GitHub token', 'login("%")', 'github' + '_pat_' + noise(22) + '_' + noise(59)],
  ['OpenAI key', 'client("%")', 'sk' + '-' + noise(20) + 'T3Blbk' + 'FJ' + noise(20)],
  ['Anthropic key', 'client("%")', 'sk-' + 'ant-api03-' + noise(93) + 'AA'],
  ['Slack token', 'post("%")', 'xox' + 'b-1234567890-1234567890-' + noise(24)],
  ['npm token', 'publish("%")', 'npm' + '_' + noise(36)],
  ['Linear token', 'client("%")', 'lin_' + 'api_' + noise(40)],
  ['SendGrid key', 'mail("%")', ['S' + 'G', noise(22), noise(43)].join('.')],
  ['Shopify token', 'shop("%")', 'shp' + 'at_' + noise(32)],
  [
    'Slack token',
    'post("%")',
    'https://hooks.' + `slack.com/services/T0${noise(8)}/B0${noise(8)}/${noise(24)}`,
  ],
  ['API key', 'vault("%")', 'hv' + 's.' + noise(40)],
  ['Google key', 'maps("%")', 'AI' + 'za' + noise(35)],
  ['Stripe key', 'stripe("%")', 'sk_' + 'live_' + noise(24)],
  ['API key', 'gitlab("%")', 'glp' + 'at-' + noise(20)],
  ['JSON web token', 'verify("%")', ['ey' + 'J' + noise(20), 'ey' + 'J' + noise(30), noise(43)].join('.')],
  ['password', 'connect("postgres://app:%@db.invalid/shop")', noise(12)],
  ['token', 'headers = { Authorization: "Bearer %" }', noise(32)],
  ['secret', 'const apiKey: string = "%";', noise(24)],
  ['secret', '{ "client_secret": "%" }', noise(24)],
  ['secret', "config['DB_PASSWORD'] = '%'", 'Tr0ub4dor' + '&3'],
  ['secret', 'password: %', noise(16)],
  ['secret', 'connect("jdbc:mysql://db.invalid/shop?password=%&ssl=true")', noise(14)],
  ['secret', 'get("https://api.invalid/items?page=2&access_token=%")', noise(30)],
  ['secret', 'export SERVICE_TOKEN=%', noise(30)],
])('redacts the %s in %s', async (kind, line, secret) => {
  const source = await redact(`before\n${line.replace('%', secret)}\nafter\n`);
  expect(source.text).toBe(`before\n${line.replace('%', `[REDACTED ${kind}]`)}\nafter\n`);
  expect(source.redactions).toEqual([{ line: 2, kind }]);
});

test.each([
  'password = request.form["password"]',
  'token = tokens[index + 1]',
  'const apiKey = process.env.API_KEY;',
  'password: string',
  'secret: Uint8Array',
  'token = base64_token2',
  'token: "markup.heading.h1"',
  'ACCESS_TOKEN = "oauth2_access_token"',
  '<assembly publicKeyToken="0123456789abcdef" />',
  'api_key = "your-api-key-123"',
  'password = "${DB_PASSWORD_1}"',
  'TOKEN = "[a-z]\\w+[0-9]{2}"',
  'secret = "/run/secrets/db1"',
  'url = "postgres://user:password@db.invalid/shop"',
  'url = f"https://{user}:{password}@{host}"',
  'url = `https://api.invalid/items?token=${token}&api_key=your_key_1`',
  'integrity = "sha512-' + noise(60) + '"',
  'if (pem.startsWith("-----BEGIN RSA PRIVATE' + ' KEY-----")) return parseKey(pem);',
  'class="sk-estimator-doc-link-container-wrapper-2"',
])('leaves %s alone', async (line) => {
  expect(await redacted(`${line}\n`)).toBe(`${line}\n`);
});

describe('a private key', () => {
  const pem = generateKeyPairSync('ec', { namedCurve: 'P-256' })
    .privateKey.export({ type: 'pkcs8', format: 'pem' })
    .toString();
  const rows = pem.trim().split('\n').slice(1, -1);
  const withoutRows = (text: string) =>
    rows.reduce((rest, row) => rest.replace(row, '[REDACTED private key]'), text);

  test.each([
    ['in a long string', `KEY = """${pem}"""\n`],
    ['in JSON', `${JSON.stringify({ key: pem })}\n`],
    ['in joined strings', `${pem.replace(/.+/g, '  "$&\\n" +')}  "";\n`],
  ])('%s loses its rows and nothing else', async (_, text) => {
    expect(await redacted(text)).toBe(withoutRows(text));
  });

  test('and a token are reported once each, at their lines in the prompt', async () => {
    const text = `def sign_upload():\n    key = """${pem}"""\n    return send(key, "${GITHUB_TOKEN}")\n`;
    const result = await promptFor(open(makeFolder({ 'upload.py': text })), 'Fix sign_upload');

    const tokenLine = rows.length + 5;
    expect(shownText(result.prompt, 'upload.py')).toBe(
      withoutRows(text).replace(GITHUB_TOKEN, '[REDACTED GitHub token]'),
    );
    expect(operations.prompt.notes(result)).toContain(
      `Redacted: private key at upload.py:3, GitHub token at upload.py:${tokenLine}.`,
    );
  });
});

test('a long list of redactions is cut short in the note, and whole in the result', async () => {
  const text = `def logins():\n${`    login("${GITHUB_TOKEN}")\n`.repeat(12)}`;
  const result = await promptFor(open(makeFolder({ 'logins.py': text })), 'Fix logins');
  expect(result.redactions).toHaveLength(12);
  expect(operations.prompt.notes(result)[0]).toMatch(/logins\.py:11 and 2 more\.$/);
});

test('the task is the user’s own, and is not redacted', async () => {
  const task = `Why is ${GITHUB_TOKEN} refused?`;
  expect((await promptFor(open(makeFolder()), task)).prompt).toBe(task);
});

describe('a secret in the task', () => {
  test('gets one warning, and a fix that changes nothing else', async () => {
    const task = `Why is this refused?\r\n  psql postgres://postgres:postgres@db.invalid\nwith ${GITHUB_TOKEN}`;
    const result = await promptFor(open(makeFolder()), task);
    const message =
      'Line 2 of the task seems to hold a secret (password), and more follow. Your words are sent as typed, so take the secrets out.';
    const to =
      'Why is this refused?\r\n  psql postgres://postgres:[REDACTED password]@db.invalid\nwith [REDACTED GitHub token]';
    expect(result.warnings).toEqual([message]);
    expect(result.suggestions[0]).toEqual({ kind: 'secret-in-task', message, replace: { from: task, to } });
    expect(operations.prompt.notes(result).filter((note) => note === message)).toHaveLength(1);
    expect(await pastedSecrets(to)).toEqual([]);
  });

  test('is not repeated among the words that match nothing', async () => {
    const value = ['Tq7', 'vXe2', 'Lm9', 'rKw4'].join('');
    const workspace = open(
      makeFolder({ 'a.py': `def login():\n    return ${value}x\n`, 'b.py': 'login()\n' }),
    );
    const { suggestions } = await promptFor(workspace, `login DB_PASSWORD=${value} zebra walrus`);
    const messages = suggestions.map(({ message }) => message).join('\n');
    expect(messages).toContain('zebra');
    expect(messages).not.toContain(value);
  });

  test.each([
    'The password is wrong after a reset',
    'password: must be at least 8 characters',
    'Rename api_key to apiKey in OAuth2Client',
    'The token is base64url, and --password should prompt',
    'Fix the token refresh that broke in 3f2a9c1d4e5b6a7f8091a2b3c4d5e6f708192a3b',
  ])('is not seen in "%s"', async (task) => {
    expect(await pastedSecrets(task)).toEqual([]);
  });
});

test('a plain word is a secret in a config and a variable in code, in a prompt and in a search', async () => {
  const line = 'password = marmalade\n';
  const workspace = open(makeFolder({ 'app.ini': line, 'app.py': line }));
  const { prompt } = await promptFor(workspace, 'Check it', { pin: ['app.ini', 'app.py'] });
  expect(shownText(prompt, 'app.ini')).toBe('password = [REDACTED secret]\n');
  expect(shownText(prompt, 'app.py')).toBe(line);
  const found = operations.grep.text(
    await runOperation(operations.grep, workspace, { pattern: 'marmalade' }),
  );
  expect(found).toContain('app.py');
  expect(found).not.toContain('app.ini');
});

test('key and .env files are left out, and code about them is not', async () => {
  const secret = [
    '.env',
    '.env.local',
    'api/prod.env',
    'certs/server.KEY',
    'tls.pem',
    'id_ed25519',
    '.netrc',
  ];
  const ordinary = ['env.ts', 'environment.py', 'id_rsa.pub', 'keys.go'];
  const workspace = open(makeFolder(Object.fromEntries([...secret, ...ordinary].map((path) => [path, 'x']))));
  expect(await indexedPaths(workspace)).toEqual(ordinary);
  expect(await skippedIn(workspace)).toEqual(
    Object.fromEntries(secret.map((path) => [path, 'holds secrets'])),
  );
});
