import type { CodeSymbol } from '../languages/symbols';
import { type SourceText, textIn } from '../text/redacted-text';
import { clip } from '../text/strings';

const MAX_READ = 2000;
const LINE_COMMENT = /(?<=[\s(,{:])(?:#|\/\/) .*/g;

/** A declaration on one line, without comments or the bracket that opens its body. */
export function signatureOf(source: SourceText, { signature, kind }: CodeSymbol, length: number): string {
  const lines = textIn(source, signature).slice(0, MAX_READ);
  if (kind === 'section') return clip(oneLine(lines.split('\n')[0]!).replace(/ ?[{[]$/, ''), length);
  const text = oneLine(lines.replace(LINE_COMMENT, ''))
    .replace(/([([]|\w<) /g, '$1')
    .replace(/,? ([)\]])/g, '$1')
    .replace(/(?: =>?)? ?[{[(:]$| =$/, '');
  // Between two parameters is the best place to stop.
  const comma = text.length > length ? text.lastIndexOf(', ', length - 3) : -1;
  return comma > length / 3 ? `${text.slice(0, comma)}, …` : clip(text, length);
}

/** The first line of a symbol's documentation, without comment marks. */
export function docOf(source: SourceText, { docLine }: CodeSymbol, length: number): string | undefined {
  if (docLine === 0) return undefined;
  const text = oneLine(textIn(source, [docLine, docLine]));
  return clip(text.replace(/^(?:r?"""|r?'''|[/*#!;-]+) ?| ?(?:\*\/|"""|''')$/g, ''), length) || undefined;
}

function oneLine(text: string): string {
  return text.slice(0, MAX_READ).replace(/\s+/g, ' ').trim();
}
