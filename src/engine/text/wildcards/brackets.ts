/** Sets of characters, such as `[a-z]`, as git reads them. */

/** Each pair of characters is a range. */
const NAMED_SETS = new Map(
  Object.entries({
    alnum: '09AZaz',
    alpha: 'AZaz',
    blank: '\t\t  ',
    cntrl: '\0\x1f\x7f\x7f',
    digit: '09',
    graph: '!~',
    lower: 'az',
    print: ' ~',
    punct: '!/:@[`{~',
    space: '\t\n\r\r  ',
    upper: 'AZ',
    xdigit: '09AFaf',
  }),
);
/** Or a run of open brackets would be read again from each of them. */
const MAX_SET_LENGTH = 256;
const MEMBER = /\[:(\w*):\]|\\?([^])(?:-(?!\])\\?([^]))?/uy;

/** The set that opens at `start`, and where it ends. Undefined if it is never closed or has an unknown name. */
export function readSet(pattern: string, start: number) {
  const isNegated = pattern[start + 1] === '!' || pattern[start + 1] === '^';
  const first = start + 1 + Number(isNegated);
  if (!pattern.slice(first + 1, first + MAX_SET_LENGTH).includes(']')) return undefined;
  const ranges: [low: number, high: number][] = [];
  let at = first;
  // A closing bracket that comes first is a member.
  for (; at === first || pattern[at] !== ']'; at = MEMBER.lastIndex) {
    MEMBER.lastIndex = at;
    const [member, name = '', low, high = low] = MEMBER.exec(pattern) ?? [];
    const ends = low && high ? low + (high < low ? low : high) : NAMED_SETS.get(name);
    if (!member || !ends || at > first + MAX_SET_LENGTH) return undefined;
    const codes = Array.from(ends, (end) => end.codePointAt(0)!);
    for (let i = 0; i < codes.length; i += 2) ranges.push([codes[i]!, codes[i + 1]!]);
  }
  const fits = (code: number) => ranges.some(([low, high]) => low <= code && code <= high) !== isNegated;
  return { fits, end: at + 1 };
}
