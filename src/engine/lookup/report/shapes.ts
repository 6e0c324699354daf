/** A function's code as a set of short runs of tokens, without what a copy most often changes. */
import { hashTerm } from '../../text/terms';

const TOKEN = /[A-Za-z_$\u00aa-\uffff][\w$\u00aa-\uffff]*|\d[\w.]*|[^\s;,]/g;
const KEYWORDS = new Set(
  'and await break case catch continue else except false for if in match new nil None not null or raise return switch throw true try while yield'.split(
    ' ',
  ),
);
const RUN = 4;
const [ANY_NAME, ANY_NUMBER] = [1, 2];

/** `code` has no comments, and empty strings. Only keywords, and names that are called or follow a dot, keep their spelling. */
export function tokensOf(code: string): number[] {
  const tokens: number[] = [];
  TOKEN.lastIndex = 0;
  for (let match; (match = TOKEN.exec(code));) {
    const { 0: text, index } = match;
    const first = text.charCodeAt(0);
    const isName = first >= 0xaa || first === 95 || ((first | 32) >= 97 && (first | 32) <= 122);
    if (!isName) tokens.push(first >= 48 && first <= 57 ? ANY_NUMBER : first);
    else if (code[index - 1] === '.' || code[index + text.length] === '(' || KEYWORDS.has(text))
      tokens.push(hashTerm(text));
    else tokens.push(ANY_NAME);
  }
  return tokens;
}

/** The hash of each run, once, in order of size. */
export function shapeOf(tokens: number[]): Uint32Array {
  const runs = new Uint32Array(Math.max(0, tokens.length - RUN + 1));
  for (let at = 0; at < runs.length; at++) {
    let hash = 0;
    for (let i = at; i < at + RUN; i++) hash = Math.imul(hash ^ (hash >>> 15) ^ tokens[i]!, 0x9e3779b1);
    runs[at] = hash ^ (hash >>> 16);
  }
  return runs.sort().filter((hash, at) => at === 0 || hash !== runs[at - 1]);
}

/** The share of their runs that two shapes have in common, from 0 to 1. */
export function likeness(a: Uint32Array, b: Uint32Array): number {
  let shared = 0;
  for (let i = 0, j = 0; i < a.length && j < b.length;) {
    const difference = a[i]! - b[j]!;
    if (difference === 0) shared++;
    if (difference <= 0) i++;
    if (difference >= 0) j++;
  }
  return (2 * shared) / (a.length + b.length);
}

const KEYS = 10;

/** Shapes that are much alike almost surely share one of these, and others rarely do. */
export function keysOf(shape: Uint32Array): number[] {
  const least = new Uint32Array(2 * KEYS);
  for (const hash of shape) least[hash % least.length] ||= hash;
  const keys = Array.from({ length: KEYS }, (_, at) => least[2 * at]! ^ Math.imul(least[2 * at + 1]!, 31));
  return keys.filter((key) => key !== 0);
}
