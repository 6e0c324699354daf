/** Secrets that are known by their name: find the name, read the value that it is bound to, and grade that. */
import { assigned, called, type Candidate, fallback, nextArgument, type Site, spaced } from './bindings';
import type { Dialect } from './dialects';
import { quotedAt, wholeOf } from './literals';
import { gradeAskedBy, NAME_HINT } from './names';
import { element, entriesOf, itemsOf, valueField } from './nested';
import { neighboursOf } from './neighbours';
import { after, Grade, type Secret, type Span, stricter } from './secret';
import { gradeOf, repeatsName } from './values';

const BINDINGS = [fallback, assigned, nextArgument, called, element, valueField, spaced];

const REST_OF_NAME = { code: /\w*(?:-\w+)*/y, other: /\w*(?:[.-]\w+)*/y };
const MAX_NAME = 100;
const UNBROKEN = 200;
const JOIN = /\s{0,80}[+.\\]?\s{0,80}/y;

export function namedSecrets(text: string, dialectAt: (at: number) => Dialect): Secret[] {
  const secrets: Secret[] = [];
  const grades = new Map<string, Grade | undefined>();
  for (let at = 0; (at = after(NAME_HINT, text, at) ?? -1) >= 0;) {
    const dialect = dialectAt(at);
    const start = startOfName(text, at);
    const end = (at = after(REST_OF_NAME[dialect === 'code' ? 'code' : 'other'], text, at)!);
    if (end - start > MAX_NAME) continue;
    const name = text.slice(start, end);
    if (!grades.has(dialect + name)) grades.set(dialect + name, gradeAskedBy(name, dialect));
    const asked = grades.get(dialect + name);
    if (asked === undefined || isDisowned(text, name, start)) continue;
    for (const span of valuesAt({ text, name, start, end, dialect, asked })) {
      secrets.push({ ...span, kind: 'secret' });
      at = Math.max(at, span.end);
    }
  }
  return secrets;
}

/** "Public key", or a few letters in the middle of encoded data. */
function isDisowned(text: string, name: string, start: number): boolean {
  const before = text.slice(Math.max(0, start - UNBROKEN), start);
  if (/^public $/i.test(before.slice(-7))) return true;
  return (
    before.length === UNBROKEN && !/[\s"'&]|[;?<]$/.test(before) && !/passw|secret|token|api/i.test(name)
  );
}

function startOfName(text: string, within: number): number {
  let start = within;
  while (start > 0 && within - start <= MAX_NAME && /[\w.-]/.test(text[start - 1]!)) start--;
  return start;
}

function valuesAt(site: Site): Span[] {
  const { text, name, dialect, asked } = site;
  const isSecret = ({ start, end, least = Grade.word }: Candidate) => {
    const value = text.slice(start, end);
    // Under a plain `secret`, a config may as well give the name of one.
    return (
      gradeOf(value, name === 'secret' ? 'code' : dialect) >= stricter(asked, least) &&
      !repeatsName(value, name)
    );
  };
  for (const binding of BINDINGS) {
    const value = binding(site);
    if (value && isSecret(value)) return [wholeOf(text, value), ...joinedTo(text, value)];
  }
  const items = [...itemsOf(site), ...entriesOf(site)].filter(isSecret);
  const values = items.length > 0 ? items : neighboursOf(site).filter(isSecret).slice(0, 1);
  return values.map((value) => wholeOf(text, value));
}

/** The rest of a value that is split over several strings. */
function joinedTo(text: string, { end, next }: Candidate): Span[] {
  const parts: Span[] = [];
  for (let at = next; next > end;) {
    const part = quotedAt(text, after(JOIN, text, at)!);
    const isPart = part && gradeOf(text.slice(part.start, part.end), 'code') >= Grade.mixed;
    if (!isPart || after(/ ?[:=]/y, text, part.next) !== undefined) break;
    parts.push({ start: part.start, end: part.end });
    at = part.next;
  }
  return parts;
}
