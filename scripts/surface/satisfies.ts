/** A line on record is kept by itself, or by one that accepts all that it did. */
import { PROFILES } from '../../src/mcp/profiles';

interface Widening {
  /** Its first group is what the line is about, and its second is what is asked. */
  line: RegExp;
  asksNoMore: (now: string, before: string) => boolean;
}

const isAmong = (now: string[], before: string[]) => now.every((word) => before.includes(word));
const rankOf = (profile: string) => PROFILES.findIndex((it) => it === profile);

const WIDENINGS: Widening[] = [
  {
    line: /^(mcp \S+) from profile (\S+)$/,
    asksNoMore: (now, before) => rankOf(now) <= rankOf(before),
  },
  {
    line: /^(cli .+) needs (\d+.*)$/,
    asksNoMore: (now, before) =>
      parseInt(now) <= parseInt(before) && isAmong(now.split(' ').slice(1), before.split(' ')),
  },
  {
    line: /^(cli .+) argument (\d+(?:\.\.\.)?)$/,
    asksNoMore: (now, before) => now.endsWith('...') && parseInt(now) <= parseInt(before),
  },
  {
    line: /^((?:mcp|config|vscode) .+) needs (.+)$/,
    asksNoMore: (now, before) => now === 'nothing' || isAmong(now.split(' '), before.split(' ')),
  },
  {
    // Only a method's arguments: a field of a result that becomes optional breaks its readers.
    line: /^(type Pith\.\w+)(\(\d.*)$/,
    asksNoMore: (now, before) => !/\(.*\(/.test(before) && onlyAddsMarks(now, before),
  },
];

/** The lines of `recorded` that `current` no longer keeps. */
export function brokenLines(recorded: string[], current: string[]): string[] {
  return recorded.filter(
    (before) => !current.includes(before) && !current.some((now) => widens(now, before)),
  );
}

function widens(now: string, before: string): boolean {
  return WIDENINGS.some(({ line, asksNoMore }) => {
    const [is, was] = [line.exec(now), line.exec(before)];
    return is && was && is[1] === was[1] && asksNoMore(is[2]!, was[2]!);
  });
}

/** Whether `now` is `before` with some more `?` in it. */
function onlyAddsMarks(now: string, before: string): boolean {
  let matched = 0;
  for (const character of now) {
    if (character === before[matched]) matched++;
    else if (character !== '?') return false;
  }
  return matched === before.length;
}
