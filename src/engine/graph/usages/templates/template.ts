import { type CodeText, plainCodeOf } from '../../../languages/code-text';
import type { Language } from '../../../languages/language';
import { blank } from '../../../text/strings';

/** The code that markup holds, at the offsets of its file. */
export interface Template {
  source: CodeText;
  /** What the markup itself declares, such as the item of a loop. Their scopes are not followed. */
  locals: Set<string>;
  /** Where a name ends that is an attribute's name too, as in `<Row {total} />`. */
  shorthands: Set<number>;
}

/** A template as it is read. */
export interface Draft extends Omit<Template, 'source'> {
  text: string;
  /** Blank, but for the code that has been found. */
  characters: string[];
  /** The names of components, each at the offset of its `<`. */
  tags: Map<number, string>;
  /** Of markup in code in markup. */
  nesting: number;
}

export const draftOf = (text: string): Draft => ({
  text,
  characters: blank(text).split(''),
  tags: new Map(),
  locals: new Set(),
  shorthands: new Set(),
  nesting: 0,
});

export function keep({ text, characters }: Draft, from: number, to: number): void {
  for (let at = from; at < to; at++) characters[at] = text[at]!;
}

export function erase({ characters }: Draft, from: number, to: number): void {
  for (let at = from; at < to; at++) if (characters[at] !== '\n') characters[at] = ' ';
}

/** Square brackets in the place of its delimiters keep an expression apart, and make no call or object of it. */
export function enclose({ characters }: Draft, open: number, close: number): void {
  if (characters[open] !== '\n') characters[open] = '[';
  if (close < characters.length && characters[close] !== '\n') characters[close] = ']';
}

export function declare({ locals }: Draft, pattern = ''): void {
  for (const name of pattern.match(/[\w$]+/g) ?? []) locals.add(name);
}

export function finish({ characters, tags, locals, shorthands }: Draft, language: Language): Template {
  const source = plainCodeOf(characters.join(''), language);
  // Only now, or the slash of a closing tag would open a regular expression.
  const code = source.code.split('');
  for (const [start, tag] of tags) for (let at = 0; at < tag.length; at++) code[start + at] = tag[at]!;
  return { source: { ...source, code: code.join('') }, locals, shorthands };
}
