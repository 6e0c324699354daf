import type { Enclosure } from './syntax';

const NEWLINE = 10;
const DOLLAR = 36;
const BACKSLASH = 92;
const OPEN_BRACE = 123;
const CLOSE_BRACE = 125;

/** The offset after the enclosure that opens at `offset`, or -1 if none does. An unclosed enclosure takes all that it may. */
export function enclosureEnd(text: string, offset: number, enclosure: Enclosure): number {
  if (enclosure.open.length > 1 && !text.startsWith(enclosure.open, offset)) return -1;
  let from = offset + enclosure.open.length;
  let close = enclosure.close;
  if (enclosure.when) {
    enclosure.when.lastIndex = offset;
    const match = enclosure.when.exec(text);
    if (!match) return -1;
    from = enclosure.when.lastIndex;
    close = close?.replace('$1', match[1] ?? '');
  }
  if (close === undefined) return lineEnd(text, from);
  if (enclosure.heredoc) return heredocEnd(text, from, close);
  if (enclosure.interpolates) return templateEnd(text, from, close);
  return enclosure.multiline ? multilineEnd(text, from, close, enclosure) : singleLineEnd(text, from, close);
}

export function lineEnd(text: string, from: number): number {
  const newline = text.indexOf('\n', from);
  return newline < 0 ? text.length : newline;
}

function singleLineEnd(text: string, from: number, close: string): number {
  const quote = close.charCodeAt(0);
  for (let offset = from; offset < text.length; offset++) {
    const code = text.charCodeAt(offset);
    if (code === quote) return offset + 1;
    if (code === NEWLINE) return offset;
    if (code === BACKSLASH) offset++;
  }
  return text.length;
}

function multilineEnd(text: string, from: number, close: string, enclosure: Enclosure): number {
  for (let at = text.indexOf(close, from); at >= 0; at = text.indexOf(close, at + 1)) {
    let backslashes = 0;
    while (enclosure.escapes && text.charCodeAt(at - backslashes - 1) === BACKSLASH) backslashes++;
    if (backslashes % 2 === 0) return at + close.length;
  }
  return text.length;
}

/** Only `${` nests: a plain brace may be in a string, and to count too few does less harm than too many. */
function templateEnd(text: string, from: number, close: string): number {
  const quote = close.charCodeAt(0);
  let depth = 0;
  for (let offset = from; offset < text.length; offset++) {
    const code = text.charCodeAt(offset);
    if (code === BACKSLASH) offset++;
    else if (code === quote && depth === 0) return offset + 1;
    else if (code === OPEN_BRACE && text.charCodeAt(offset - 1) === DOLLAR) depth++;
    else if (code === CLOSE_BRACE && depth > 0) depth--;
  }
  return text.length;
}

function heredocEnd(text: string, from: number, tag: string): number {
  for (let start = lineEnd(text, from) + 1; start < text.length;) {
    const end = lineEnd(text, start);
    const line = text.slice(start, end).trimStart();
    if (line.startsWith(tag) && !/\w/.test(line.charAt(tag.length))) return end - line.length + tag.length;
    start = end + 1;
  }
  return text.length;
}
