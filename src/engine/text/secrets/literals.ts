/** Reads the literal at an offset, in the notations of all languages at once. */
import { after, matchAt, type Span } from './secret';

export interface Literal extends Span {
  /** The offset after its closing quote. */
  next: number;
}

/** With a prefix as in `b"`, `@"`, `r#"` and `N'`. Inside another string, the quote is escaped. */
const OPENING =
  /(?:[bruf]{1,2}#?|u8|[@$LNE]|~[sc])?(?:("""|''')\s{0,80}|(\\?["'`]|&quot;))|(\[\[|%[qQ]?[({]|qq?\{)(?=\w)/y;
const BRACKETS: Partial<Record<string, string>> = { '[': ']]', '(': ')', '{': '}' };
const MAX_QUOTED = 20_000;

export function quotedAt(text: string, at: number): Literal | undefined {
  const opening = matchAt(OPENING, text, at);
  if (!opening) return undefined;
  const [{ length }, triple, quote, bracket] = opening;
  const closing = triple ?? quote ?? BRACKETS[bracket!.at(-1)!]!;
  const start = at + length;
  const limit = Math.min(text.length, start + (bracket ? 200 : MAX_QUOTED));
  for (let end = start; end < limit; end++) {
    const character = text[end];
    if (character === closing[0] && text.startsWith(closing, end))
      return { start, end, next: end + closing.length };
    if (character === '\n') return triple ? { start, end, next: end } : undefined;
    if (character === '\\') end++;
  }
  return undefined;
}

const WORD = /(?:[^\s"'`\\]|\\(?![nrt\s"']))[^\s"'`]{0,300}/y;
const REST_OF_WORD = /[^\s"'`<]*/y;

/** A value with no quotes. `stop` finds where its surroundings end it before a space does. */
export function bareAt(text: string, at: number, stop?: RegExp): Literal | undefined {
  const word = matchAt(WORD, text, at)?.[0];
  if (!word) return undefined;
  const cut = stop ? word.search(stop) : -1;
  const end = at + (cut < 0 ? word.length : cut);
  return { start: at, end, next: end };
}

/** A bare value is judged by its start, and hidden to its end. */
export function wholeOf(text: string, { start, end, next }: Literal): Span {
  return { start, end: end === next && end - start > 300 ? after(REST_OF_WORD, text, end)! : end };
}

/** The quote that is open at the end of `line`. */
export function openQuoteIn(line: string): string | undefined {
  let open: string | undefined;
  for (let at = 0; at < line.length; at++) {
    const character = line[at]!;
    if (character === '\\') at++;
    else if (character === open) open = undefined;
    else if (!open && '"\'`'.includes(character)) open = character;
  }
  return open;
}

const MAX_ARGUMENTS_LENGTH = 400;
const SPACE = /\s{0,80}/y;

/** The argument at a position of the list that begins at `start`, if it is a string. */
export function literalArgument(text: string, start: number, position: number): Literal | undefined {
  let at = start;
  for (let depth = 0, commas = 0; commas < position; at++) {
    const character = text[at];
    if (character === undefined || depth < 0 || at - start > MAX_ARGUMENTS_LENGTH) return undefined;
    if ('"\'`'.includes(character)) at = (quotedAt(text, at)?.next ?? text.length) - 1;
    else if ('([{'.includes(character)) depth++;
    else if (')]}'.includes(character)) depth--;
    else if (character === ',' && depth === 0) commas++;
  }
  return quotedAt(text, after(SPACE, text, at)!);
}
