import { LineRole, type Lines } from './lines';

const MAX_LINES = 40;
const MAX_SOURCE = 3000;
const MAX_HEAD = 300;

const TOKEN = new RegExp(
  [
    /operator\s*(?:\(\)|\[\]=?|[^\w\s(]+)/,
    // The `(*name)` of a function pointer.
    /\(\s*(?:\w+(?:::)?\s*)?\*\s*(\w+)\s*\)(?=\s*\()/,
    /"(?:[^"\\]|\\.)*"?|\/\*.*?(?:\*\/|$)/,
    // Arrows and comparisons, which are not angle brackets.
    /[-=]>|(?<!template) <[<=]? /,
    /[\w$]+|\s+|./,
  ]
    .map(({ source }) => source)
    .join('|'),
  'g',
);

/**
 * A C-like declaration on one line, up to its `{`, `;` or `=`, without parameters, type arguments, strings and
 * comments. `template <class T>\nstatic T parse(Text<T> text) {` gives `template  static T parse() {`.
 */
export function declarationHead(lines: Lines, first: number, last: number): string {
  let head = '';
  let brackets = 0;
  let angles = 0;
  for (const [token, functionPointer] of joinCode(lines, first, last).matchAll(TOKEN)) {
    if (token === '(' || token === '[') {
      if (brackets++ === 0 && angles === 0) head += token === '(' ? '()' : '[]';
    } else if (token === ')' || token === ']') brackets = Math.max(0, brackets - 1);
    else if (brackets > 0 || token.startsWith('"') || token.startsWith('/*')) continue;
    else if (token === '<') angles++;
    else if (token === '>') angles = Math.max(0, angles - 1);
    else if (angles === 0) {
      head += functionPointer ? ` ${functionPointer}` : token.trim() || ' ';
      if (token === '{' || token === ';' || token === '=' || token === '=>' || head.length > MAX_HEAD) break;
    }
  }
  return head.slice(0, MAX_HEAD);
}

function joinCode({ text, roles, starts, ends }: Lines, first: number, last: number): string {
  let source = '';
  for (let line = first; line <= Math.min(last, first + MAX_LINES) && source.length < MAX_SOURCE; line++) {
    if (roles[line] !== LineRole.code && roles[line] !== LineRole.attribute) continue;
    source += text.slice(starts[line], Math.min(ends[line]!, starts[line]! + MAX_SOURCE)) + ' ';
  }
  return source;
}
