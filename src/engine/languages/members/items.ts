/** Cuts the body of a type, a parameter list or an object into its items, however they are spread over lines. */
import { remembered } from '../../base/collections';
import { enclosureEnd } from '../outliner/enclosures';
import type { Enclosure, Syntax } from '../outliner/syntax';

export interface Item {
  start: number;
  end: number;
  /** On one line, with comments dropped and brackets emptied: `Map<> sizes = new HashMap<>()`. */
  head: string;
  /** The offset of each outermost opening bracket. */
  openers: number[];
  /** Where to read on. */
  next: number;
}

export interface Source {
  text: string;
  syntax: Syntax;
}

/** What ends an item beside `;`, a closing bracket and a line that is indented no deeper. */
type Ending = 'statement' | 'comma' | 'body';

const MAX_HEAD = 300;
const PAIRS: Record<string, string> = { '(': '()', '[': '[]', '{': '{}' };
const TOKEN = /[\w$\u00aa-\uffff]+|[ \t]+|[-=]>|<[<=]|[^]/y;
const NEXT_LINE = /\s*\n([ \t]*)(?=(\S))/y;
const NEXT_DECLARATION = /[ \t]*(?!as |satisfies\b|else\b)[\w@#~]/y;

const enclosuresOf = remembered(({ enclosures }: Syntax) => {
  const byOpener = new Array<Enclosure[] | undefined>(128).fill(undefined);
  for (const enclosure of enclosures) (byOpener[enclosure.open.charCodeAt(0)] ??= []).push(enclosure);
  return byOpener;
});

function enclosureAt({ text, syntax }: Source, at: number) {
  for (const enclosure of enclosuresOf(syntax)[text.charCodeAt(at)] ?? []) {
    const end = enclosureEnd(text, at, enclosure);
    if (end > at) return { end, isComment: enclosure.type === 'comment' };
  }
  return undefined;
}

/** The offset after the bracket that closes the one at `opener`. */
function groupEnd(source: Source, opener: number, limit: number): number {
  const { text } = source;
  const enclosures = enclosuresOf(source.syntax);
  let depth = 0;
  for (let at = opener; at < limit; at++) {
    const code = text.charCodeAt(at);
    const enclosure = code < 128 && enclosures[code] && enclosureAt(source, at);
    if (enclosure) at = enclosure.end - 1;
    else if (code === 40 || code === 91 || code === 123) depth++;
    else if ((code === 41 || code === 93 || code === 125) && --depth === 0) return at + 1;
  }
  return limit;
}

/** The offset of the next thing that is neither space, comment, directive nor separator. */
export function itemStart(source: Source, from: number, limit: number): number {
  const { text, syntax } = source;
  let at = from;
  while (at < limit) {
    if (text.charCodeAt(at) <= 32 || text[at] === ';' || text[at] === ',') at++;
    else if (syntax.preprocessor && text[at] === '#') at = text.indexOf('\n', at) + 1 || limit;
    else {
      const enclosure = enclosureAt(source, at);
      if (!enclosure?.isComment) break;
      at = enclosure.end;
    }
  }
  return at;
}

export const isCloser = (character = '') => character === ')' || character === ']' || character === '}';

/** With the ending `body`, the item stops at its first `{`, which is then the last of its openers. */
export function readItem(source: Source, start: number, limit: number, ending: Ending): Item {
  const { text } = source;
  const item: Item = { start, end: start + 1, head: '', openers: [], next: limit };
  let indent: number | undefined;
  let angles = 0;
  let at = start;
  while (at < limit && !isCloser(text[at]) && text[at] !== ';') {
    if (text[at] === ',' && ending === 'comma' && angles === 0) break;
    const enclosure = enclosureAt(source, at);
    const pair = PAIRS[text[at]!];
    let shown = ' ';
    if (enclosure) {
      const literal = text.slice(at, Math.min(enclosure.end, at + 80));
      if (!enclosure.isComment) shown = /^(['"`])[\w$-]+\1$/.test(literal) ? literal : '""';
      at = Math.min(limit, enclosure.end);
    } else if (pair) {
      if (angles === 0) item.openers.push(at);
      if (pair === '{}' && ending === 'body' && angles === 0) break;
      shown = pair;
      at = groupEnd(source, at, limit);
    } else if (text[at] === '\n') {
      const next = matchAt(NEXT_LINE, text, at);
      if (!next) break;
      indent ??= indentAt(text, start);
      if (ending !== 'body' && next[1]!.length <= indent && !'{.>'.includes(next[2]!)) break;
      at += next[0].length;
    } else {
      shown = matchAt(TOKEN, text, at)![0];
      if (shown === '<' && /\w/.test(text.charAt(at - 1)) && angles++ === 0) item.head += '<';
      else if (shown === '>' && angles > 0) angles--;
      at += shown.length;
      if (shown.trim() === '') shown = ' ';
    }
    if (shown !== ' ') item.end = at;
    if (angles === 0 && item.head.length < MAX_HEAD && !(shown === ' ' && item.head.endsWith(' ')))
      item.head += shown;
    if (shown === '{}' && angles === 0 && ending !== 'body' && endsWithBody(item, text)) break;
  }
  item.head = item.head.slice(0, MAX_HEAD).trim();
  item.next = Math.max(at, start + 1);
  return item;
}

/** As in `a() {} b() {}`, but not in `union {} value`. */
function endsWithBody({ head, end }: Item, text: string): boolean {
  return matchAt(NEXT_DECLARATION, text, end) !== null && !/^(?:struct|union|enum)\b/.test(head);
}

function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

function indentAt(text: string, offset: number): number {
  const before = text.slice(Math.max(0, offset - MAX_HEAD), offset);
  return /^[ \t]*/.exec(before.slice(before.lastIndexOf('\n') + 1))![0].length;
}
