/** Reads calls and their arguments from text, in one pass over its brackets. */
import { lineAt, type SourceText } from '../../text/redacted-text';

export interface Call {
  /** What the groups of the pattern caught. */
  groups: (string | undefined)[];
  start: number;
  /** After the closing bracket. */
  end: number;
  line: number;
  args: string[];
}

/** The calls that `callee` finds outside comments and strings. It is global, and ends with the opening bracket. */
export type FindCalls = (callee: RegExp) => Call[];

const MAX_ARGUMENT = 500;
const QUOTED = String.raw`"(?:\\.|[^"\\\n])*"?|'(?:\\.|[^'\\\n])*'?|\\.|[()[\]{},]`;
const C_TOKENS = new RegExp(String.raw`//.*|/\*[^]*?(?:\*/|$)|\x60[^\x60]*\x60?|${QUOTED}`, 'g');
const PYTHON_TOKENS = new RegExp(String.raw`#.*|"""[^]*?(?:"""|$)|'''[^]*?(?:'''|$)|${QUOTED}`, 'g');

export function callsIn(source: SourceText, isPython: boolean): FindCalls {
  const { text } = source;
  // For each opening bracket: itself, its commas and its closing bracket.
  const stops = new Map<number, number[]>();
  const open: number[][] = [];
  for (const { 0: token, index } of text.matchAll(isPython ? PYTHON_TOKENS : C_TOKENS)) {
    if ('([{'.includes(token)) {
      open.push([index]);
      stops.set(index, open.at(-1)!);
    } else if (token === ',') open.at(-1)?.push(index);
    else if (')]}'.includes(token)) open.pop()?.push(index);
  }
  return (callee) =>
    [...text.matchAll(callee)].flatMap((match) => {
      const at = stops.get(match.index + match[0].length - 1);
      if (!at) return [];
      const args = at
        .slice(1)
        .map((stop, i) => text.slice(at[i]! + 1, Math.min(stop, at[i]! + MAX_ARGUMENT)).trim())
        .filter(Boolean);
      const line = lineAt(source, match.index);
      return { groups: match.slice(1), start: match.index, end: at.at(-1)! + 1, line, args };
    });
}

/** The value of an argument that is one string literal. */
export function stringOf(argument = ''): string | undefined {
  return /^r?(["'`])((?:(?!\1).)*)\1$/.exec(argument)?.[2];
}

/** The values of a literal, or of a list of them. */
export function stringsOf(argument = ''): string[] {
  if (/^(?:[[({]|arrayOf\()/.test(argument))
    return [...argument.matchAll(/(["'`])(.*?)\1/g)].map((match) => match[2]!);
  const value = stringOf(argument);
  return value === undefined ? [] : [value];
}

/** The argument given as `name=value` or `name: value`. */
export function named(args: string[], name: string): string | undefined {
  const label = new RegExp(String.raw`^(?:${name})\s*[=:]\s*`);
  return args.find((argument) => label.test(argument))?.replace(label, '');
}

/** The string that an object literal gives for `name`. */
export function propertyOf(argument: string | undefined, name: string): string | undefined {
  return new RegExp(String.raw`\b${name}\s*:\s*(["'\x60])(.*?)\1`).exec(argument ?? '')?.[2];
}

/** The function that an argument names, defines or makes. An anonymous one has no name. */
export function handlerOf(argument = ''): string | undefined {
  const [, name, next] = /^(?:async\s+)?(?:function\s+)?([\w$.]+)\s*(=>)?/.exec(argument) ?? [];
  return next || /^(?:async|function|func|lambda)$/.test(name ?? '')
    ? undefined
    : name?.replace(/\.as_view$/, '');
}
