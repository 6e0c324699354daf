import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { outline } from '../../../src/engine/languages/outline';
import { parseSymbols } from '../../../src/engine/languages/parse';
import { BUILT_IN_LANGUAGES, languageById, languageOf } from '../../../src/engine/languages/registry';
import type { CodeSymbol } from '../../../src/engine/languages/symbols';
import { EXPECTED_SYMBOLS } from './expected-symbols';
import { sample } from './support';

const SEED = 1;
const NAMES = Object.keys(EXPECTED_SYMBOLS);

const lineCount = (text: string) => text.split('\n').length - (text === '' || text.endsWith('\n') ? 1 : 0);
const isAscending = (...numbers: number[]) =>
  numbers.every((number, i) => i === 0 || numbers[i - 1]! <= number);

/** The symbols that are out of bounds, outside their parent, or over their elder sibling by more than a line. */
function misplaced(symbols: CodeSymbol[], text: string): CodeSymbol[] {
  const elderEnds = new Map<number, number>();
  return symbols.filter(({ name, lines, signature, docLine, parent }, index) => {
    const [min, max] = symbols[parent]?.lines ?? [1, lineCount(text)];
    const elderEnd = elderEnds.get(parent) ?? min;
    elderEnds.set(parent, lines[1]);
    const isPlaced = isAscending(min, elderEnd, lines[0], ...signature, lines[1], max);
    return !(
      name &&
      parent < index &&
      isPlaced &&
      (docLine === 0 || isAscending(lines[0], docLine, lines[1]))
    );
  });
}

const noise = fc.oneof(
  fc.constantFrom(
    '\n',
    '\n\n',
    ' ',
    '\t',
    '{',
    '}',
    '(',
    ')',
    '"',
    "'",
    '`',
    '"""',
    '/*',
    '*/',
    '\\',
    '#',
    ';',
  ),
  fc.string({ unit: 'binary', maxLength: 4 }),
);

/** Pieces of a sample in any order, with noise between them: far more like code than random text is. */
function scrambled(name: string): fc.Arbitrary<string> {
  const text = sample(name);
  const piece = fc
    .tuple(fc.nat(text.length), fc.nat(300))
    .map(([start, length]) => text.slice(start, start + length));
  return fc.array(fc.oneof(piece, noise), { maxLength: 12 }).map((parts) => parts.join(''));
}

const scrambledFile = (names: string[]) =>
  fc.constantFrom(...names).chain((name) => fc.tuple(fc.constant(name), scrambled(name)));

describe('on any text, symbols are in bounds and nested', () => {
  it('in an outline', () => {
    const property = fc.property(
      scrambledFile(NAMES),
      fc.constantFrom(...BUILT_IN_LANGUAGES),
      ([name, text], other) => {
        for (const language of [languageOf(name), other]) {
          const { symbols, lineKinds } = outline(text, language);
          expect(lineKinds).toHaveLength(lineCount(text));
          expect(misplaced(symbols, text)).toEqual([]);
        }
      },
    );
    fc.assert(property, { seed: SEED, numRuns: 2000 });
  });

  it('in a parse', async () => {
    const parsable = NAMES.filter((name) => languageOf(name).grammar);
    const property = fc.asyncProperty(scrambledFile(parsable), async ([name, text]) => {
      expect(misplaced((await parseSymbols(text, languageOf(name), Infinity))!, text)).toEqual([]);
    });
    await fc.assert(property, { seed: SEED, numRuns: 500 });
  });
});

describe.each(['typescript', 'python', 'cpp', 'ruby', 'markdown', 'vue'])('an outline of %s', (id) => {
  it.each([
    ['a 1 MB line of one letter', 'a'.repeat(1e6)],
    ['a 1 MB line of quotes and slashes', '"(/[\\'.repeat(2e5)],
    ['a minified bundle', 'function a(b){return b/2}'.repeat(40_000)],
    ['10,000 nested blocks', 'class A {\n'.repeat(10_000) + '}\n'.repeat(10_000)],
  ])('copes with %s', (_, text) => {
    const { symbols, lineKinds } = outline(text, languageById(id));
    expect(lineKinds).toHaveLength(lineCount(text));
    expect(misplaced(symbols, text)).toEqual([]);
  });
});
