import { isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readPlainly, readTermStream } from '../../../src/engine/text/term-stream';
import { hashTerm, termsOfText } from '../../../src/engine/text/terms';
import { corpusOf, rankedPaths } from '../../support/corpus';

test.each([
  ['parseHTTPResponse', ['pars', 'http', 'respons', 'parsehttprespons']],
  ['max_retry_count', ['maximum', 'retri', 'count', 'maxretrycount']],
  ['logger logging, parser parse, db database', ['log', 'log', 'pars', 'pars', 'databas', 'databas']],
  ['listURLs', ['list', 'url', 'listurl']],
  ['sha256', ['sha', '256', 'sha256']],
  ['the error is a 404', ['error', '404']],
  ['Größe café', ['große', 'cafe']],
  ['用户登录', ['用户', '户登', '登录']],
])('%s is searched as %j', (text, terms) => {
  expect(termsOfText(text)).toEqual(terms);
});

test('the index and the query split any text into the same terms', () => {
  const piece = fc.oneof(
    fc.string(),
    fc.string({ unit: 'grapheme' }),
    fc.constantFrom('getUser', '_', ' ', '\n', '登录', 'é', 'вход'),
  );
  fc.assert(
    fc.property(fc.array(piece), (pieces) => {
      const text = pieces.join('');
      const { terms, stream } = readTermStream(text);
      expect([...stream].map((index) => terms[index])).toEqual(termsOfText(text).map(hashTerm));
    }),
    { seed: 1, numRuns: 500 },
  );
});

test('the WebAssembly reader gives the plain one’s stream, for words that try each rule of the stemmer', () => {
  const endings =
    `s ss sses ies eed ed ing y e ll er at bl iz sion tion ational tional enci anci izer bli alli entli eli
    ousli ization ation ator alism iveness fulness ousness aliti iviti biliti logi icate ative alize iciti ical ful ness
    al ance ence ic able ible ant ement ment ent ou ism ate iti ous ive ize`.split(/\s+/);
  const syllable = fc.oneof(
    fc.stringMatching(/^[aeybtlswx]{1,4}$/),
    fc.constantFrom(...endings),
    fc.stringMatching(/^[A-Cs_\d]{1,5}$/),
  );
  const piece = fc.oneof(
    { weight: 6, arbitrary: fc.array(syllable, { maxLength: 4 }).map((it) => it.join('')) },
    fc.string({ unit: 'binary' }),
    fc.string(),
    fc.constantFrom('the', 'headers', 'cfg', 'Children', '登录', 'café', 'ﷺ', '\ud800', 'ab'.repeat(40)),
  );
  const text = fc
    .array(fc.tuple(piece, fc.constantFrom(' ', ' ', '\n', '', ' '.repeat(17))), { size: 'medium' })
    .map((it) => it.flat().join(''));
  fc.assert(
    fc.property(text, (it) => void expect(readTermStream(it)).toEqual(readPlainly(it))),
    { seed: 1, numRuns: 300 },
  );
});

test.each([
  ['more terms than a stream can name', Array.from({ length: 70_000 }, (_, n) => `w${n}`).join('\n')],
  ['a term more often than can be counted', 'walrus '.repeat(70_000)],
  ['more terms than characters', 'ﷺ'],
])('the two readers agree on %s', (_, text) => {
  expect(isDeepStrictEqual(readTermStream(text), readPlainly(text))).toBe(true);
});

test.each([
  ['修复用户登录失败的问题', 'zh.py'],
  ['注文をキャンセルできない', 'ja.py'],
  ['결제가 두 번 처리됩니다', 'ko.py'],
  ['исправить отправку уведомлений', 'ru.py'],
  ['corriger le calcul de la TVA reduite', 'fr.py'],
  ['où est créé le résumé', 'plain.py'],
])('the task %s finds %s', (task, path) => {
  const corpus = corpusOf({
    'zh.py': '# 处理用户登录\ndef a():\n    pass\n',
    'ja.py': '# 注文のキャンセル\ndef b():\n    pass\n',
    'ko.py': '# 결제를 처리한다\ndef c():\n    pass\n',
    'ru.py': 'def отправка_уведомления():\n    pass\n',
    'fr.py': 'def tva_réduite():\n    pass\n',
    'plain.py': 'def cree_resume():\n    pass\n',
  });
  expect(rankedPaths(corpus, task)[0]).toBe(path);
});
