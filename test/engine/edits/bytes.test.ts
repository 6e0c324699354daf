import { chmodSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { makeFolder, writeFiles } from '../../support/folders';
import { open } from '../../support/workspaces';
import { apply, block, edit } from './support';

const FORMS = [
  { encoding: 'utf-8', mark: '', word: 'naïve 😀' },
  { encoding: 'utf-8', mark: '\ufeff', word: 'тест' },
  { encoding: 'utf-16le', mark: '\ufeff', word: 'ਊ一' },
  { encoding: 'utf-16be', mark: '\ufeff', word: 'ഊ一' },
  { encoding: 'windows-1252', mark: '', word: 'café' },
  { encoding: 'shift_jis', mark: '', word: 'これはテストの表です' },
];

const cases = fc.record({
  form: fc.constantFrom(...FORMS),
  ends: fc.array(fc.constantFrom('\n', '\r\n', '\r'), { minLength: 3, maxLength: 12 }),
  hasLastBreak: fc.boolean(),
  mode: fc.constantFrom(0o644, 0o755, 0o600),
  from: fc.nat(),
  length: fc.nat(),
  added: fc.integer({ min: 1, max: 3 }),
});

test('an edit changes no byte outside its lines, and its undoing restores every byte and the mode', async () => {
  const root = makeFolder({ 'file.txt': '' });
  const path = join(root, 'file.txt');
  const workspace = open(root);
  await workspace.indexFully();
  await fc.assert(
    fc.asyncProperty(
      cases,
      async ({ form: { encoding, mark, word }, ends, hasLastBreak, mode, from, length, added }) => {
        const texts = ends.map((_, at) => `line ${at} ${word} `);
        const lines = texts.map((text, at) => text + (at < ends.length - 1 || hasLastBreak ? ends[at] : ''));
        const encode = (text) => iconv.encode(text, encoding);
        const before = encode(mark + lines.join(''));
        writeFiles(root, { 'file.txt': before });
        chmodSync(path, mode);
        const first = from % texts.length;
        const end = first + 1 + (length % (texts.length - first));
        const now = Array.from({ length: added }, (_, at) => `new ${at} ${word}`);

        await apply(workspace, 'planPatch', {
          patch: block('file.txt', texts.slice(first, end).join('\n'), now.join('\n')),
        });
        const usualEnd = lines[first].slice(texts[first].length) || ends[first - 1];
        const middle = now.join(usualEnd) + (end < texts.length || hasLastBreak ? usualEnd : '');
        expect(readFileSync(path)).toEqual(
          encode(mark + lines.slice(0, first).join('') + middle + lines.slice(end).join('')),
        );
        expect(statSync(path).mode & 0o777).toBe(mode);

        await edit(workspace, 'undoEdit');
        expect([readFileSync(path), statSync(path).mode & 0o777]).toEqual([before, mode]);
      },
    ),
    { seed: 9, numRuns: 60 },
  );
});

test('bytes that are not valid in the file’s encoding survive an edit beside them', async () => {
  const broken = Buffer.concat([Buffer.from('\ufeffodd '), Buffer.from([0xff, 0xc3]), Buffer.from('\n')]);
  const root = makeFolder({ 'a.txt': Buffer.concat([broken, Buffer.from('old\n')]) });
  await apply(open(root), 'planPatch', { patch: block('a.txt', 'old', 'new') });
  expect(readFileSync(join(root, 'a.txt'))).toEqual(Buffer.concat([broken, Buffer.from('new\n')]));
});
