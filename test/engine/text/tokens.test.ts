import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import o200k from 'js-tiktoken/ranks/o200k_base';
import { expect, onTestFinished, test, vi } from 'vitest';
import { MAX_FILE_BYTES } from '../../../src/engine/base/limits';
import { instantiate } from '../../../src/engine/base/wasm';
import { createTermReader } from '../../../src/engine/text/term-reader';
import { countTokens } from '../../../src/engine/text/tokens/count';
import { createCounter } from '../../../src/engine/text/tokens/piece-counter';
import { loadVocabulary } from '../../../src/engine/text/tokens/vocabulary';
import { referenceTokens } from '../../support/reference-tokens';

const fragment = fc.oneof(
  fc.string({ unit: 'binary' }),
  fc.string({ unit: 'grapheme' }),
  fc.string(),
  fc.lorem(),
  fc.constantFrom('<|endoftext|>', '<|endofprompt|>', "'LL", "n't", '\ud83d', '\udc00', '\ufeff', '\0', 'Ā'),
  fc.constantFrom(
    '修复登录后的重定向',
    'ログアウト',
    '로그인',
    'Исправить',
    'e\u0301',
    'XMLHttpRequest',
    '1234567',
  ),
  fc.string({ unit: fc.constantFrom(' ', '\t', '\n', '\r', '\u00a0', '\u3000'), maxLength: 40 }),
  fc
    .tuple(fc.constantFrom(' ', '\n', 'a', 'A', 'ab', '=', '/', '語', '😀'), fc.nat(150))
    .map(([unit, times]) => unit.repeat(times)),
);

test('counts any text as js-tiktoken does', () => {
  const text = fc.array(fragment).map((fragments) => fragments.join(''));
  fc.assert(
    fc.property(text, (sample) => countTokens(sample) === referenceTokens(sample)),
    { seed: 2, numRuns: 400 },
  );
});

test('cuts ASCII where the tokenizer’s pattern does', () => {
  const unit = fc.constantFrom(...`aZs1 \t\n\r\v/'(_\0é²\u00a0—`);
  const pattern = new RegExp(o200k.pat_str, 'gu');
  let text;
  let asked = 0;
  // A count that tells one way to cut a text from another.
  const countOf = (piece) => piece.length ** 3 + 1;
  const wasm = instantiate('pieces', {
    tokensOfPiece: (start, end) => countOf(text.slice(start, end)),
    endByPattern: (start) => (asked++, start + text.slice(start).match(pattern)[0].length),
  });
  const cut = (sample) => {
    const start = wasm.reserve(sample.length);
    Buffer.from(wasm.memory.buffer).write((text = sample), start, 'utf16le');
    return wasm.count();
  };
  expect([cut(' XMLHttpRequest(1234)'), asked]).toEqual([513 + 344 + 2 + 28 + 2 + 2, 0]);
  fc.assert(
    fc.property(
      fc.string({ unit, minLength: 1, maxLength: 8 }),
      (sample) => cut(sample) === sample.match(pattern).reduce((total, piece) => total + countOf(piece), 0),
    ),
    { seed: 2, numRuns: 30_000 },
  );
});

test('where there is no room for WebAssembly’s memory, terms and tokens do without it', () => {
  const refusal = vi.spyOn(WebAssembly, 'Instance').mockImplementation(function () {
    throw new RangeError(
      'WebAssembly.Instance(): Out of memory: Cannot allocate Wasm memory for new instance',
    );
  });
  onTestFinished(() => refusal.mockRestore());
  expect(createTermReader()).toBeUndefined();
  const { count } = createCounter(loadVocabulary());
  expect(refusal).toHaveBeenCalledTimes(2);
  const texts = fc.sample(fragment, { seed: 2, numRuns: 100 });
  expect(texts.map(count)).toEqual(texts.map(referenceTokens));
});

test('counts source code as js-tiktoken does', () => {
  const samples = join(import.meta.dirname, '../languages/samples');
  const texts = readdirSync(samples).map((name) => readFileSync(join(samples, name), 'utf8'));
  expect(texts.map(countTokens)).toEqual(texts.map(referenceTokens));
});

test('counts a run that is too long for the pattern’s stack', () => {
  // No two of these merge, so the count does not depend on where the run is cut.
  expect(referenceTokens('\x03'.repeat(64))).toBe(64);
  expect(countTokens(`語\n${'\x03'.repeat(MAX_FILE_BYTES)}`)).toBe(referenceTokens('語\n') + MAX_FILE_BYTES);
});

test.each(['a', '語'])('counts one long run of %s, on which js-tiktoken would take days', (letter) => {
  const block = letter.repeat(64);
  const blocks = Math.floor(MAX_FILE_BYTES / 8 / Buffer.byteLength(block));
  expect(countTokens(block.repeat(blocks))).toBe(blocks * referenceTokens(block));
});
