import type { CodeText } from '../languages/code-text';
import { escapeRegExp } from '../text/strings';

/** A name in the code. */
export interface Occurrence {
  name: string;
  /** With what qualifies it, by dots whatever the language writes. It starts with a dot after an expression. */
  chain: string;
  /** Where the chain starts. */
  start: number;
  /** After the name. */
  end: number;
  line: number;
}

const WORD = String.raw`[\w$\u00aa-\uffff]`;
/** Matched backwards from a name. A call counts as its callee, so that `Cart().add` is `Cart.add`. */
const QUALIFIER = new RegExp(
  String.raw`(?<=((?:(?<!${WORD})(${WORD}{1,120})(\([^()]{0,200}\))?)?\s{0,100}(?:[?!&]?(?<!\.)\.|::|\??->(?! )|\\)(?:[ \t]{0,9}\n\s{0,100})?))`,
  'y',
);
const MAX_QUALIFIERS = 8;

export function* occurrencesOf({ code, lineAt }: CodeText, names: Iterable<string>): Generator<Occurrence> {
  const alternatives = [...names].filter(Boolean).map(escapeRegExp);
  if (alternatives.length === 0) return;
  const anyName = new RegExp(`(?<!${WORD})(?:${alternatives.join('|')})(?!${WORD})`, 'g');
  for (const { 0: name, index } of code.matchAll(anyName)) {
    let [chain, start] = [name, index];
    for (let count = 0; count < MAX_QUALIFIERS; count++) {
      QUALIFIER.lastIndex = start;
      const [, whole, word = '', call] = QUALIFIER.exec(code) ?? [];
      if (whole === undefined) break;
      // A leading backslash in PHP, or `::` in C++, only says that the name is global.
      if (/^\s*\\$|\s(?:\\|::)$/.test(whole)) break;
      chain = `${word}${call ? '()' : ''}.${chain}`;
      start -= whole.length;
      if (word === '') break;
    }
    yield { name, chain, start, end: index + name.length, line: lineAt(index) };
  }
}

/** The code just before an occurrence and just after it, without the spaces between. */
export function surroundings(code: string, { start, end }: Occurrence) {
  return {
    before: code
      .slice(Math.max(0, start - 200), start)
      .trimEnd()
      .slice(-40),
    after: code.slice(end, end + 200).trimStart(),
  };
}

/** In `func (e Error) Error()` the name that the line defines is not its first. */
export const isInGoReceiver = (code: string, { start }: Occurrence) =>
  /^func \([^)]*$/.test(code.slice(code.lastIndexOf('\n', start) + 1, start));

export const lastPart = (dotted: string) => dotted.slice(dotted.lastIndexOf('.') + 1);
