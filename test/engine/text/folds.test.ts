import { expect, test } from 'vitest';
import { holdsMarker } from '../../../src/engine/text/markers';
import { redact } from '../../../src/engine/text/redacted-text';
import { operations } from '../../../src/operations';
import { runOperation } from '../../../src/operations/operation';
import { makeFolder } from '../../support/folders';
import { shownText } from '../../support/read-prompt';
import { open, promptFor } from '../../support/workspaces';

const bytes = Buffer.from(Array.from({ length: 600 }, (_, n) => (n * n * 31 + n) % 251));
const base64 = bytes.toString('base64');
const hex = bytes.toString('hex');

test.each([
  ['base64', 'url("data:image/png;base64,%")', base64],
  ['base64 for URLs', 'const font = "%";', bytes.toString('base64url')],
  ['hex', 'code = "%"', hex],
  ['escaped bytes', 'data = b"%"', hex.replace(/../g, '\\x$&')],
  ['numbers', 'table = [%]', [...bytes].join(', ')],
  ['a drawing', '<path d="M%"/>', [...bytes].join('.5 L')],
])('folds %s', async (_, line, literal) => {
  const { text, redactions } = await redact(`${line.replace('%', literal)}\n`);
  expect(text).toBe(`${line.replace('%', `[FOLDED ${literal.length} characters]`)}\n`);
  expect(redactions).toEqual([]);
  expect(holdsMarker(text)).toBe(true);
});

test('folds wrapped base64 row by row, so that every line keeps its number', async () => {
  const rows = base64.match(/.{80}/g)!;
  const { text } = await redact(rows.map((row) => `  "${row}" +\n`).join(''));
  expect(text).toBe('  "[FOLDED 80 characters]" +\n'.repeat(rows.length));
});

test.each([
  ['a checksum', `integrity = "sha512-${base64.slice(0, 88)}"`],
  ['a long sentence', 'Each of these 3 words is read. '.repeat(40)],
  ['a long path', 'src/Main/java/'.repeat(40)],
  ['a rule', '='.repeat(400)],
  ['flags[FOLDED]', 'flags[FOLDED] = isRedacted'],
])('leaves %s alone', async (_, line) => {
  expect((await redact(`${line}\n`)).text).toBe(`${line}\n`);
  expect(holdsMarker(line)).toBe(false);
});

test('a prompt folds an inline picture, and the exact answers keep it', async () => {
  const code = (picture: string) =>
    `export function logoUrl() {\n  return "data:image/png;base64,${picture}";\n}\n`;
  const workspace = open(makeFolder({ 'logo.js': code(base64) }));
  const { prompt } = await promptFor(workspace, 'logoUrl');
  expect(shownText(prompt, 'logo.js')).toBe(code('[FOLDED 800 characters]'));

  const { excerpts } = await runOperation(operations.source, workspace, { target: 'logoUrl' });
  expect(excerpts[0]!.text).toBe(code(base64));
  const found = await runOperation(operations.grep, workspace, { pattern: /\w{12}/.exec(base64)![0] });
  expect(operations.grep.text(found)).toContain('logo.js');
});
