import { describe, expect, it } from 'vitest';
import { parseSymbols } from '../../../src/engine/languages/parse';
import { BUILT_IN_LANGUAGES, languageById, languageOf } from '../../../src/engine/languages/registry';
import { EXPECTED_SYMBOLS } from './expected-symbols';
import { listing, sample } from './support';

const samples = Object.entries(EXPECTED_SYMBOLS).filter(([name]) => languageOf(name).grammar);

/** The symbols in parts that a grammar does not look into. */
const OUTLINED: Record<string, RegExp> = { 'queue.rs': /connect/, 'theme.css': /@media/ };

describe('parseSymbols', () => {
  it('has a sample for every grammar', () => {
    const sampled = new Set(samples.map(([name]) => languageOf(name)));
    expect(BUILT_IN_LANGUAGES.filter((language) => language.grammar && !sampled.has(language))).toEqual([]);
  });

  it.each(samples)('reads %s', async (name, expected) => {
    expect(listing(await parseSymbols(sample(name), languageOf(name)))).toEqual(expected);
  });

  it.each(samples.filter(([name]) => name !== 'macros.h'))(
    'reads %s by its query alone',
    async (name, expected) => {
      const language = languageOf(name);
      const withoutPatterns = { ...language, syntax: { ...language.syntax, top: [] } };
      const found = listing(await parseSymbols(sample(name), withoutPatterns))!;
      const flat = (lines: string[]) => lines.map((line) => line.trim());
      expect(flat(found)).toEqual(flat(expected).filter((line) => !OUTLINED[name]?.test(line)));
    },
  );

  it('finds what patterns cannot', async () => {
    const text = 'run(); function late() {\n}\nconst\n  wrapped = () => {};\n';
    expect(listing(await parseSymbols(text, languageById('javascript')))).toEqual([
      'function late 1-2, signature 1',
      'function wrapped 4, signature 4',
    ]);
  });

  it('keeps the outline of a file with a syntax error, and adds what is sound', async () => {
    const text = 'run(); function late() {\n}\nfunction broken() {\n  if (\n}\nfunction after() {}\n';
    expect(listing(await parseSymbols(text, languageById('javascript')))).toEqual([
      'function late 1-2, signature 1',
      'function broken 3-5, signature 3',
      'function after 6, signature 6',
    ]);
  });

  it('gives a minified line one symbol', async () => {
    const symbols = await parseSymbols('function a(){}'.repeat(5000), languageById('javascript'));
    expect(listing(symbols)).toEqual(['function a 1, signature 1']);
  });

  it('survives 10,000 nested brackets', async () => {
    const text = `const deep = ${'['.repeat(10_000)}${']'.repeat(10_000)};\n`;
    const symbols = await parseSymbols(text, languageById('javascript'), Infinity);
    expect(listing(symbols)).toEqual(['variable deep 1, signature 1']);
  });

  it('gives up at the deadline, and starts the next parse afresh', async () => {
    const python = languageById('python');
    expect(await parseSymbols('def slow(): pass\n'.repeat(5000), python, 0)).toBeUndefined();
    expect(listing(await parseSymbols('class Next: pass\n', python))).toEqual(['class Next 1, signature 1']);
  });

  it('has no answer without a grammar', async () => {
    expect(await parseSymbols(sample('Session.swift'), languageById('swift'))).toBeUndefined();
  });
});
