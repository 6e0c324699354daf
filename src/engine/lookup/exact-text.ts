import type { Corpus } from '../index/corpus';
import { escapeRegExp } from '../text/strings';
import { type FileHits, grepFiles } from './grep';
import { compilePattern } from './pattern';

const WORD = String.raw`[\w\u00c0-\u024f]`;

/** The lines that hold a text as it is, source files first. One with no space is not found within a longer word. */
export function findExactText(corpus: Corpus, text: string, limit: number): Promise<FileHits[]> {
  const isWhole = !/\s/.test(text);
  const before = isWhole && /^\w/.test(text) ? `(?<!${WORD})` : '';
  const after = isWhole && /\w$/.test(text) ? `(?!${WORD})` : '';
  const line = new RegExp(before + escapeRegExp(text) + after);
  return grepFiles(corpus, { files: corpus.files }, { ...compilePattern(text), line }, limit);
}
