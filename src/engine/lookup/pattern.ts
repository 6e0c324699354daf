import { messageOf, PithError } from '../base/errors';
import { escapeRegExp } from '../text/strings';

export interface Pattern {
  /** Tried on one line at a time. */
  line: RegExp;
  /** A plain text that every match holds. Looking for it takes linear time. */
  required: RegExp;
}

/** An escape, a class, a quantifier or one character. */
const TOKEN = /\\(?:x\w\w|u\w{4}|c\w|k<[^>]*>|\d+|[^])|\[(?:\\[^]|[^\]\\])*\]|\{\d+(?:,\d*)?\}|[^]/g;

export function compilePattern(text: string, { regex = false, ignoreCase = false } = {}): Pattern {
  const flags = ignoreCase ? 'i' : '';
  const source = regex ? text : escapeRegExp(text);
  try {
    return {
      line: new RegExp(source, flags),
      required: new RegExp(escapeRegExp(requiredText(source)), flags),
    };
  } catch (error) {
    const problem = messageOf(error).split(': ').at(-1)!.toLowerCase();
    throw new PithError(
      'invalid-input',
      `The pattern is not a JavaScript regular expression (${problem}). Correct it, or search for it as plain text.`,
    );
  }
}

/** The longest run of plain characters outside all groups, or nothing if the pattern has alternatives there. */
export function requiredText(source: string): string {
  const runs = [''];
  let depth = 0;
  for (const token of source.match(TOKEN) ?? []) {
    if (token === '|' && depth === 0) return '';
    depth += token === '(' ? 1 : token === ')' ? -1 : 0;
    if (depth === 0 && /^(?:\\\W|[^\\^$.*+?()[|])$/.test(token)) runs.push(runs.pop()! + token.at(-1)!);
    else if (/^[*?{]/.test(token)) runs.push(runs.pop()!.slice(0, -1), '');
    else runs.push('');
  }
  return runs.reduce((longest, run) => (run.length > longest.length ? run : longest));
}
