/**
 * For syntax that no binding reads, as `{password, <<"…">>}` or `fill('#password').with('…')`: the literals of the same
 * statement. Nearness proves little, so only a value that could hardly be anything else counts.
 */
import type { Candidate, Site } from './bindings';
import { Grade, lineBefore, matchAt } from './secret';

/** The rest of the line, and the next one if it gives the name's value. */
const STATEMENT =
  /[^\n;]{0,240}(?:\n\s{0,40}(?:\{\s{1,40})?(?:return|get\b|=|\.\w+\(|--value|(?=\S{8,200}\n\s{0,40}(?:end|\})))[^\n;]{0,200})?/y;
const QUOTED = /(?<=(["']))[^\s"'\\<>]{8,200}(?=\1)/g;
const WORD = /(?<=[\s"'`|])[^\s"'`|=<>()\\:]{8,200}={0,2}(?=[\s"'`|]|$)/g;
/** From here on the values are those of another name. */
const OTHER_NAME = /[,{(&] ?(?:["']\w{1,40}["']|\w{1,40}) ?(?:=>|[:=])(?!=)|["'] \w{1,40}=|["'] ?[:=]/;
/** The name is a key whose own value was no secret, or one of a list of names. */
const NO_STATEMENT = /["']?: ?[[{"']|(?:["'], ?["'][\w-]{1,40}){3}/y;
const COMPARED =
  /["']([^\s"']{6,200})["'](?:(?: ?[!=]==? ?|\.equals\()(?:[\w.]{1,40}[([]["'])?|, for\w+: "|[,;]? *(?:#|\/\/) *(?:\w+ )?)\$?$/di;
/** A sentence goes on to a commit or an address. */
const CITES = /\b(?:in|at|since|after|by|from|commit|see) [(`]?$/i;
const MAX_DISTANCE = 80;

export function neighboursOf({ text, name, start, end, dialect, asked }: Site): Candidate[] {
  if (asked === Grade.longRandom || /^(?:pass|pwd)$/i.test(name) || matchAt(NO_STATEMENT, text, end))
    return [];
  const least = asked <= Grade.strong && !/auth$/i.test(name) ? Grade.strong : Grade.longRandom;
  const [statement = ''] = matchAt(STATEMENT, text, end)![0].split(OTHER_NAME, 1);
  const values = [...statement.matchAll(dialect === 'code' ? QUOTED : WORD)]
    .filter(({ index }) => index <= MAX_DISTANCE && !CITES.test(statement.slice(0, index)))
    .map(({ 0: { length }, index }): [number, number] => [end + index, end + index + length]);
  const before = lineBefore(text, start);
  const compared = COMPARED.exec(before)?.indices![1];
  if (compared) values.push([start - before.length + compared[0], start - before.length + compared[1]]);
  return values.map(([from, to]) => ({ start: from, end: to, next: to, least }));
}
