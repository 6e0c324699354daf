import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { languageOf } from '../../../src/engine/languages/registry';
import { redact } from '../../../src/engine/text/redacted-text';

/** The secret goes where the text has a diamond. It is made up, and kept in parts so that no scanner takes it for a leak. */
interface Shape {
  name: string;
  path: string;
  text: string;
  parts: string[];
}

const shapes = readFileSync(new URL('samples/secret-shapes.jsonl', import.meta.url), 'utf8')
  .trimEnd()
  .split('\n')
  .map((line) => JSON.parse(line) as Shape);

const shown = async (path: string, text: string) => (await redact(text, languageOf(path, text))).text;

test.each(shapes)('hides the secret and nothing else: $name', async ({ path, text, parts }) => {
  const redacted = await shown(path, text.split('◆').join(parts.join('')));
  expect(redacted.replace(/\[REDACTED [\w ]+\]/g, '◆').trimEnd()).toBe(text.trimEnd());
});

const SENTENCES = 'This is the way in which a user is let in.\n'.repeat(3);

test.each([
  ['limits.py', 'max_tokens = batch*1024'],
  ['db.py', 'connect(user=user, password=password1)'],
  ['db.py', 'password = password.encode("latin1")'],
  ['db.py', 'password = input("Password: ")'],
  ['db.py', 'password = os.environ.get("DB_PASSWORD")'],
  ['db.py', 'fields = ("password", "username")'],
  ['db.py', 'NEW_PASSWORD = "new-password"'],
  ['db.py', 'PASSWORD_HASHERS = ["django.contrib.auth.hashers.PBKDF2SHA1PasswordHasher"]'],
  ['db.py', 'raise Error("pass `allow_module_level=True`")'],
  ['theme.js', 'const card = { designToken: "gray-100" };'],
  ['form.js', 'const type = isHidden ? "password" : "search";'],
  ['form.js', 'const url = "/login?password=" + typed + "&next=1";'],
  ['form.php', "'password' => 'required|min:8',"],
  ['form.ts', 'interface Login { password: HashedText; token: OAuth2Token }'],
  ['socket.go', 'h.Set("Sec-WebSocket-Key", "dGhlIHNhbXBsZSBub25jZQ==")'],
  ['package.json', '{ "dependencies": { "jsonwebtoken": "9.0.0-rc.1" } }'],
  ['bun.json', '"js-tokens": ["js-tokens@4.0.0", "", {}, "sha512-q7Zk2Xw9Lm4Rt8Vb1Nc6Hy3J"],'],
  ['de.json', '{ "password": "Passwort", "forgot_password": "Vergessen" }'],
  ['en.yml', 'password: Enter your password'],
  ['ci.yml', 'password: ${{ secrets.DB_PASSWORD }}'],
  ['ci.yml', 'secrets: inherit'],
  ['ci.yml', 'TOKEN: ENCRYPTED[9b50205e2693f9e4ce9a3f0fcb897a25]'],
  ['pod.yml', 'env:\n  - name: DB_PASSWORD\n    valueFrom: {}\n  - name: MODE\n    value: production'],
  ['pod.yml', 'password:\nmode: production'],
  ['app.ini', 'password_file = /run/secrets/db\nuse_password = sometimes\npassword =\nmode = fast'],
  ['run.sh', 'mysql -u root -p"$DB_PASSWORD" shop\npass "successfully built server"'],
  ['run.sh', 'curl -d "at=$(date -u +%Y-%m-%d)"\necho "${DB_PASSWORD:+has-password}"'],
  ['run.sh', 'gpg --recv-key 9E3AC83A27974B84D1B3401DB86086848EF8686D'],
  ['Info.plist', '<key>74237B0B-7981-4A24-B6C4-95F4A5E7727F</key>'],
  ['manual.txt', `${SENTENCES}Password validation\n===================`],
  ['README.md', 'Remembering your password is important! The name is mnemonic: **only** those load.'],
  ['lint.txt', 'unnecessary-pass:33:4:33:8:docstring_and_pass:Unnecessary pass statement'],
  ['db.py', `add("PASSWORD", "password='%s'")`],
  ['id.go', 'NewIdentityCredentials(ctx, "audience")'],
  ['CHANGELOG.md', '* Fixed token validation (GHSA-f9f8-rm49-7jv2)'],
])('leaves alone in %s: %s', async (path, text) => {
  expect(await shown(path, `${text}\n`)).toBe(`${text}\n`);
});

test('hides every part of a secret that is split over strings', async () => {
  expect(await shown('a.py', 'API_KEY = (\n  "q7Zk2Xw9Lm4R"\n  "t8Vb1Nc6Hy3J"\n)\n')).toBe(
    'API_KEY = (\n  "[REDACTED secret]"\n  "[REDACTED secret]"\n)\n',
  );
});

test('hides a long value to its end', async () => {
  const text = `token: ${'q7Zk2Xw9Lm4R'.repeat(100)}\n`;
  expect(await shown('a.yml', text)).toBe('token: [REDACTED secret]\n');
});

const CAPTIONS = Array.from({ length: 20 }, (_, at) => `caption_${at}=Strona główna\n`).join('');

test.each([
  ['pl.ini', `${CAPTIONS}password=Hasło\nold_password=Aktualne hasło\n`],
  ['compose.yml', 'environment:\n  - DB_PASSWORD=\n  - DB_USER=shop2\n'],
  ['log.js', 'console.log.bind(console, "\\x1B[35m", label)'],
  ['news.md', '- Community:  DEV Community&#39;s tag'],
])('a caption, a neighbour or a code is no secret: %s', async (path, text) => {
  expect((await shown(path, text)).trimEnd()).toBe(text.trimEnd());
});

test('a secret among captions is still hidden', async () => {
  expect(await shown('pl.ini', `${CAPTIONS}password=Heron#Mud1987\n`)).toBe(
    `${CAPTIONS}password=[REDACTED secret]\n`,
  );
});
