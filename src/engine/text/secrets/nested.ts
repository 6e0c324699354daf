/** The ways in which XML, YAML and JSON keep a value apart from its name. */
import { asking, type Binding, type Candidate, type Site } from './bindings';
import { bareAt, type Literal, quotedAt } from './literals';
import { after, Grade, lineBefore, matchAt } from './secret';

const CONTENT = /\s{0,80}(?:<!\[CDATA\[([^\n]{1,2000}?)\]\]>|([^\s<](?:[^\n<]{0,2000}[^\s<])?))\s{0,80}<\//dy;
const TAG_END = /(?: [^<>\n]{0,200})?(?<!\/)>/y;
const NAMED_TAG_END = /["'](?: [^<>\n]{0,200})?(?<!\/)>(?:\s{0,80}<value>)?/y;
const SIBLING = /<\/(?:key|name|param-name|env-entry-name)>\s{0,80}<(?:string|[\w-]{0,12}value)>/iy;

/** `<password>…`, `<entry key="password">…` and `<key>password</key><string>…`. */
export const element: Binding = ({ text, name, start, end }) => {
  // In a property list, it holds a name.
  if (name === 'key') return undefined;
  const before = text.slice(Math.max(0, start - 20), start);
  const at = /<(?:\w+:)?$/.test(before)
    ? after(TAG_END, text, end)
    : after(/\b(?:name|key)=["']$/i.test(before) ? NAMED_TAG_END : SIBLING, text, end);
  const spans = at === undefined ? undefined : matchAt(CONTENT, text, at)?.indices;
  const span = spans?.[1] ?? spans?.[2];
  return span && { start: span[0], end: span[1], next: span[1] + 1 };
};

const IS_NAME =
  /(?:(?:name|key|id|type)["']?[ \t]*(?:=>|[:=])[ \t]*["']?(?:[\w/]*\/)?|\bvariable "|\benv:"|(?:argument|option)\((?:["']-\w["'], )?["'])$/i;
const VALUE_FIELD =
  /(?<![\w-])(?:(?:parameter|default)?value|(?:env)?default|content(?==))["']?[ \t]{0,40}(?:=>|[:=])[ \t]{0,40}/i;
const OTHER_ENTRY = /[}>]\s|\n\s*- |\n\s*\n|\b(?:name|key)["']? *[:=]/i;
const VALUE_FIRST =
  /(?:\bvalue=|- value: |\{\s*"value": ?)(?=("[^"\n]*"|\S+),?\s+"?(?:name|key)"?[:=] ?"?$)/i;
const OPENS_MAP = /["']?:[ \t]{0,40}\{?\r?\n|["']?: ?\{/y;
const ENTRY_LENGTH = 240;

/** `name: PASSWORD` with a `value` beside it, and `password:` with a `value` or a `default` below it. */
export const valueField: Binding = ({ text, start, end, dialect }) => {
  const isNamed = IS_NAME.test(text.slice(Math.max(0, start - 48), start));
  if (!isNamed && after(OPENS_MAP, text, end) === undefined) return undefined;
  const literalAt = (at: number) =>
    quotedAt(text, at) ?? (dialect === 'code' ? undefined : bareAt(text, at, /[,}]$/));
  const entry = text.slice(end, end + ENTRY_LENGTH);
  const field = VALUE_FIELD.exec(entry);
  const between = entry.slice(0, field?.index);
  if (field && !OTHER_ENTRY.test(between) && (isNamed || staysBelow(lineBefore(text, start), between)))
    return literalAt(end + field.index + field[0].length);
  const from = Math.max(0, start - ENTRY_LENGTH);
  const first = isNamed ? VALUE_FIRST.exec(text.slice(from, start)) : null;
  return first ? literalAt(from + first.index + first[0].length) : undefined;
};

const indentOf = (line: string) => line.search(/[^ \t]|$/);

function staysBelow(line: string, following: string): boolean {
  const [, ...below] = following.split('\n');
  return below.every((it) => indentOf(it) > indentOf(line));
}

const BLOCK =
  /["']?[ \t]{0,40}[:=][ \t]{0,40}(?:[|>][+-]?|\\|<<[-~]?["']?\w{1,20}["']?(?:\.\w{1,20})?)?[ \t]{0,40}(?=\r?\n)/y;
const ROW = /\r?\n([ \t]{0,80})(- )?/y;
const ROW_END = /[ \t]{0,80}(?=\r?\n|$)/y;
const LIST = /["']?\]?[ \t]{0,40}(?:=>|:?=|:)[ \t]{0,40}(?:\[\]string\{|\[)\s{0,80}/y;
const LIST_COMMA = /,\s{0,80}/y;
const MAX_ITEMS = 200;

/** The rows or the items under a name, each a value of its own. */
export function itemsOf({ text, start, end, dialect }: Site): Candidate[] {
  const items: Candidate[] = [];
  for (let at = after(LIST, text, end); at !== undefined && items.length < MAX_ITEMS;) {
    const item = quotedAt(text, at);
    if (item) items.push(asking(Grade.mixed, item)!);
    at = item && after(LIST_COMMA, text, item.next);
  }
  let at = after(BLOCK, text, end);
  if (at === undefined) return items;
  const isHeredoc = text.slice(end, at).includes('<<');
  if (dialect === 'code' && !isHeredoc) return items;
  // The next item of a list is beside a name that is in one, and not under it.
  const indent = isHeredoc ? -1 : /^[ \t]*(?:- )?/.exec(lineBefore(text, start))![0].length;
  while (at !== undefined && items.length < MAX_ITEMS) {
    const row = matchAt(ROW, text, at);
    if (!row || row[1]!.length + (row[2] ? 1 : 0) <= indent) break;
    const item: Literal | undefined =
      quotedAt(text, at + row[0].length) ?? bareAt(text, at + row[0].length, /:$/);
    at = item && after(ROW_END, text, item.next);
    const isSure = dialect === 'config' && !row[2] && !isHeredoc;
    if (at !== undefined) items.push(asking(isSure ? Grade.word : Grade.mixed, item)!);
  }
  return items;
}

const OPENS_ENTRIES = /["']?[ \t]{0,40}(?:=>|[:=])[ \t]{0,40}(?:[{[]|(?=\r?\n))/y;
const ENTRY = /,?(\s{0,80})["']?[\w.@-]{1,60}["']?[ \t]{0,40}(?:=>|[:=])[ \t]{0,40}/y;

/** The values of a map whose name is a plural, as `passwords`. */
export function entriesOf({ text, name, start, end, dialect }: Site): Candidate[] {
  const values: Candidate[] = [];
  let at = /(?:word|key|token|secret)s$/i.test(name) ? after(OPENS_ENTRIES, text, end) : undefined;
  const indent = at === undefined || '{['.includes(text[at - 1]!) ? -1 : indentOf(lineBefore(text, start));
  while (at !== undefined && values.length < MAX_ITEMS) {
    const entry = matchAt(ENTRY, text, at);
    if (!entry || entry[1]!.split('\n').at(-1)!.length <= indent) break;
    at += entry[0].length;
    const value: Literal | undefined =
      quotedAt(text, at) ?? (dialect === 'code' ? undefined : bareAt(text, at));
    if (value) values.push({ ...value, least: Grade.strong });
    at = value?.next;
  }
  return values;
}
