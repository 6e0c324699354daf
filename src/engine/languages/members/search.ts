/** The state of one search for members, and how a member is put on record. */
import { countWhile } from '../../base/collections';
import { isType } from '../outliner/assemble';
import type { MemberSyntax, Rule } from '../outliner/syntax';
import { type CodeSymbol, LineKind, type Outline, type SymbolKind } from '../symbols';
import { isCloser, type Item, itemStart, readItem, type Source } from './items';

export interface Search extends Source, Outline {
  rules: MemberSyntax;
  /** The offset of each line, from index 0, and then the end of the text. */
  lineStarts: number[];
  /** Each symbol by the line of its declaration. */
  byLine: Map<number, CodeSymbol>;
  members: CodeSymbol[];
  taken: Set<string>;
}

export type Span = Pick<Item, 'start' | 'end'>;

export const MAX_DEPTH = 6;
const MAX_MEMBERS = 5000;
const MAX_NAME = 120;
const NAME_IN_LIST = /#?[A-Za-z_$\u00aa-\uffff][\w$\u00aa-\uffff]*(?=(?:\[\]|\(\))* ?(?:$|=|\{|: ?\d))/;
const ATTRIBUTES = /^(?:(?:@[\w.:]+(?:\(\))?|#?\[\]|(?:public|protected|private) ?:(?!:)) ?)+/;

export const lineAt = ({ lineStarts }: Search, offset: number) =>
  countWhile(lineStarts, (start) => start <= offset);

export function spanOf({ lineStarts, text }: Search, first: number, last: number): Span {
  return { start: lineStarts[first - 1] ?? text.length, end: (lineStarts[last] ?? text.length + 1) - 1 };
}

/** The items from `from` to a closing bracket, without those that are symbols already. */
export function* itemsFrom(search: Search, from: number, limit: number, commas = false): Generator<Item> {
  const ownLine = lineAt(search, from - 1);
  let attributesStart: number | undefined;
  for (let at = itemStart(search, from, limit); at < limit && !isCloser(search.text[at]);) {
    const line = lineAt(search, at);
    const symbol = line > ownLine ? search.byLine.get(line) : undefined;
    const item = symbol ? undefined : readItem(search, at, limit, commas ? 'comma' : 'statement');
    const head = item?.head.replace(ATTRIBUTES, '');
    if (item && head) yield { ...item, head, start: attributesStart ?? at };
    attributesStart = head === '' && !item!.head.endsWith(':') ? (attributesStart ?? at) : undefined;
    at = itemStart(search, item?.next ?? spanOf(search, line, symbol!.lines[1]).end, limit);
  }
}

export const headBefore = (text: string, at: number) =>
  text
    .slice(Math.max(0, at - 60), at)
    .split('\n')
    .at(-1)!;
export const textOf = ({ text }: Search, { start, end }: Span) =>
  text.slice(start, Math.min(end, start + 2000));

export const isCode = (search: Search, offset: number) =>
  search.lineKinds[lineAt(search, offset) - 1] === LineKind.code;

export const namesIn = (list: string) =>
  list.split(',').flatMap((part) => NAME_IN_LIST.exec(part.trim())?.[0] ?? []);

/** Returns the last member that it added. */
export function addByRules(search: Search, rules: readonly Rule[], item: Item, parent: number) {
  for (const { pattern, kind } of rules) {
    const captured = kind && pattern.exec(item.head)?.slice(1).find(Boolean);
    if (!captured) continue;
    const names = kind === 'variable' ? namesIn(captured) : [captured];
    const own = kind === 'function' && isType(symbolOf(search, parent)?.kind) ? 'method' : kind;
    return names.map((name) => add(search, name, own, item, parent, names.length > 1)).at(-1);
  }
  return undefined;
}

const symbolOf = ({ symbols, members }: Search, index: number) =>
  symbols[index] ?? members[index - symbols.length];

export function startsLine(search: Search, { start }: Span): boolean {
  const lineStart = search.lineStarts[lineAt(search, start) - 1]!;
  return start - lineStart < 200 && search.text.slice(lineStart, start).trim() === '';
}

export function add(
  search: Search,
  name: string,
  kind: SymbolKind,
  span: Span,
  parent: number,
  isInList = false,
) {
  const { members, taken, lineKinds } = search;
  // A field that is declared and then assigned is one field. Overloads are several.
  const key = `${parent} ${name} ${kind === 'variable' ? '' : span.start}`;
  if (taken.has(key) || name === '_' || name.length > MAX_NAME || members.length >= MAX_MEMBERS)
    return undefined;
  taken.add(key);

  const [start, last] = [lineAt(search, span.start), lineAt(search, span.end - 1)];
  const first = lineAt(search, span.start + (start < last ? nameOffset(textOf(search, span), name) : 0));
  const rest = textOf(search, { start: span.end, end: spanOf(search, last, last).end });
  const isAlone = !isInList && startsLine(search, span) && /^\s*[,;]?\s*(?:$|\/[/*]|#)/.test(rest);
  let lead = start;
  while (isAlone && lineKinds[lead - 2] === LineKind.comment && !endsDocstring(search, lead - 1)) lead--;
  const member: CodeSymbol = {
    name,
    kind,
    lines: [lead, last],
    signature: [first, first],
    docLine: lead < start ? lead + Number(/^\W*$/.test(textOf(search, spanOf(search, lead, lead)))) : 0,
    parent,
    member: isAlone ? 'own-lines' : 'shared-line',
  };
  members.push(member);
  return member;
}

/** Past the lines of attributes, which may hold the name too. */
function nameOffset(text: string, name: string): number {
  return Math.max(0, text.indexOf(name, /^(?:\s*(?:@|#?\[).*\n)*/.exec(text)![0].length));
}

const endsDocstring = (search: Search, line: number) =>
  /["']{3}\s*$/.test(textOf(search, spanOf(search, line, line)));
