import { append, countWhile, remembered } from '../base/collections';
import { blank } from '../text/strings';
import type { Language } from './language';
import { enclosureEnd } from './outliner/enclosures';
import { scriptsOnly } from './outliner/script-elements';
import type { Enclosure, Syntax } from './outliner/syntax';

/** A file twice over, with the same offsets in both. */
export interface CodeText {
  text: string;
  /** Comments and the insides of strings are spaces. Code that is interpolated in a string stays. */
  code: string;
  lineAt: (offset: number) => number;
}

const NEWLINE = 10;
const SPACE = 32;
/** Strings within interpolations within strings: deeper ones are blanked whole. */
const MAX_NESTING = 3;
/** Svelte's `$count` reads the store `count`. */
const STORE_MARK = /(?<![\w$]|[^.]\.)\$(?=[A-Za-z_]\w*\b(?![(<]))/g;

const enclosuresByOpener = remembered(({ enclosures }: Syntax) => {
  const groups = new Map<string, Enclosure[]>();
  for (const enclosure of enclosures) append(groups, enclosure.open[0]!, enclosure);
  const characters = [...groups.keys()].map((it) => `\\u${it.charCodeAt(0).toString(16).padStart(4, '0')}`);
  return { groups, openers: `[${characters.join('')}]` };
});

export function codeTextOf(whole: string, language: Language): CodeText {
  return plainCodeOf(language.syntax.scriptElements ? scriptsOnly(whole, blank) : whole, language);
}

/** Of a text that has no markup. */
export function plainCodeOf(text: string, language: Language): CodeText {
  const bytes = Buffer.allocUnsafeSlow(2 * text.length);
  bytes.write(text, 'utf16le');
  blankEnclosures(text, new Uint16Array(bytes.buffer), language, 0);
  const code = bytes.toString('utf16le');
  return {
    text,
    code: language.id === 'svelte' ? code.replace(STORE_MARK, ' ') : code,
    lineAt: lineFinder(text),
  };
}

export function lineFinder(text: string): (offset: number) => number {
  const ends: number[] = [];
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) ends.push(at);
  return (offset) => countWhile(ends, (end) => end < offset) + 1;
}

/** The string whose opening quote is at `offset`. */
export function stringAt({ text }: CodeText, offset: number): string | undefined {
  return /^(["'`])([^"'`\n]*)\1/.exec(text.slice(offset, offset + 300))?.[2];
}

function blankEnclosures(text: string, codes: Uint16Array, language: Language, nesting: number): void {
  const { groups, openers } = enclosuresByOpener(language.syntax);
  const opener = new RegExp(openers, 'g');
  while (opener.test(text)) {
    const start = opener.lastIndex - 1;
    for (const enclosure of groups.get(text[start]!)!) {
      const end = enclosureEnd(text, start, enclosure);
      if (end < 0) continue;
      const quotes = enclosure.type === 'comment' ? 0 : 1;
      for (let at = start + quotes; at < end - quotes; at++) if (codes[at] !== NEWLINE) codes[at] = SPACE;
      const mark = quotes && nesting < MAX_NESTING && interpolationMark(text, start, enclosure, language);
      for (const [from, to] of mark ? interpolations(text.slice(start, end), mark) : []) {
        const inner = codes.subarray(start + from, start + to);
        for (let at = 0; at < inner.length; at++) inner[at] = text.charCodeAt(start + from + at);
        blankEnclosures(text.slice(start + from, start + to), inner, language, nesting + 1);
      }
      opener.lastIndex = Math.max(end, start + 1);
      break;
    }
  }
}

function interpolationMark(
  text: string,
  start: number,
  enclosure: Enclosure,
  { id }: Language,
): string | false {
  if (enclosure.interpolates || (id === 'kotlin' && enclosure.open[0] === '"')) return '${';
  if (id === 'ruby') return enclosure.open !== "'" && '#{';
  if (id === 'csharp') return text[start - 1] === '$' && '{';
  return id === 'python' && (text[start - 1] === 'f' || text.startsWith('fr', start - 2)) && '{';
}

/** Each from its opening brace to after its closing one. */
function* interpolations(literal: string, mark: string): Generator<[number, number]> {
  for (let at = literal.indexOf(mark); at >= 0; at = literal.indexOf(mark, at)) {
    const from = (at += mark.length) - 1;
    let depth = 1;
    for (; at < literal.length && depth > 0; at++)
      depth += Number(literal[at] === '{') - Number(literal[at] === '}');
    if (depth === 0 && literal[from + 1] !== '{') yield [from, at];
  }
}
