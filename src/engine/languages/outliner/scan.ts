import { LineKind } from '../symbols';
import { enclosureEnd, lineEnd } from './enclosures';
import { allocateLines, lastCharacter, LineRole, type Lines } from './lines';
import type { Enclosure, Syntax } from './syntax';

const TAB = 9;
const SPACE = 32;
const HASH = 35;

/** What a character can do, as bits. Most can do nothing, and cost the scan one lookup. */
const OPENS_BRACKET = 1;
const CLOSES_BRACKET = 2;
const OPENS_ENCLOSURE = 4;

interface Alphabet {
  effects: Uint8Array;
  enclosuresByOpener: Enclosure[][];
}

const alphabets = new WeakMap<Syntax, Alphabet>();

function alphabetOf(syntax: Syntax): Alphabet {
  let alphabet = alphabets.get(syntax);
  if (alphabet) return alphabet;
  alphabet = { effects: new Uint8Array(128), enclosuresByOpener: Array.from({ length: 128 }, () => []) };
  for (const bracket of '([{') alphabet.effects[bracket.charCodeAt(0)] = OPENS_BRACKET;
  for (const bracket of ')]}') alphabet.effects[bracket.charCodeAt(0)] = CLOSES_BRACKET;
  for (const enclosure of syntax.enclosures) {
    alphabet.effects[enclosure.open.charCodeAt(0)]! |= OPENS_ENCLOSURE;
    alphabet.enclosuresByOpener[enclosure.open.charCodeAt(0)]!.push(enclosure);
  }
  alphabets.set(syntax, alphabet);
  return alphabet;
}

/** What one line leaves for the next. */
interface Scan extends Alphabet {
  lines: Lines;
  hasPreprocessor: boolean;
  /** The line of each bracket that is still open. */
  brackets: number[];
  depthsAtIf: number[];
  spanStop: number;
  enclosureRole: number;
}

/** Tells code from comments and strings, and pairs brackets, in one pass. */
export function scanLines(text: string, syntax: Syntax): Lines {
  const { effects, enclosuresByOpener } = alphabetOf(syntax);
  const scan: Scan = {
    effects,
    enclosuresByOpener,
    lines: allocateLines(text),
    hasPreprocessor: Boolean(syntax.preprocessor),
    brackets: [],
    depthsAtIf: [],
    spanStop: 0,
    enclosureRole: LineRole.blank,
  };
  for (let line = 0, start = 0; line < scan.lines.count; line++) start = scanLine(scan, line, start) + 1;
  return scan.lines;
}

/** Returns where the line ends. A function of its own, or V8 would compile it anew for each loop that it enters by. */
function scanLine(scan: Scan, line: number, lineStart: number): number {
  const { lines, effects, brackets } = scan;
  const { text } = lines;
  const end = lineEnd(text, lineStart);
  const first = skipSpaces(text, lineStart, end);
  const inEnclosure = lineStart < scan.spanStop;
  const inString = inEnclosure && scan.enclosureRole === LineRole.stringTail;
  let start = inEnclosure && !inString ? skipSpaces(text, scan.spanStop, end) : first;
  let stop = end;
  let role: number = inString ? LineRole.stringTail : LineRole.code;

  if (scan.hasPreprocessor) {
    if (line > 0 && continuesDirective(lines, line - 1)) role = LineRole.directiveTail;
    else if (!inEnclosure && text.charCodeAt(first) === HASH) {
      role = LineRole.directive;
      followConditional(text.slice(first, end), brackets, scan.depthsAtIf);
    }
  }
  const pairsBrackets = role !== LineRole.directive && role !== LineRole.directiveTail;

  for (let offset = Math.max(start, scan.spanStop); offset < end; offset++) {
    const code = text.charCodeAt(offset);
    const effect = code < 128 ? effects[code]! : 0;
    if (effect === 0) continue;
    if (effect & OPENS_ENCLOSURE && openEnclosure(scan, offset, offset - start)) {
      if (scan.enclosureRole !== LineRole.stringTail) {
        const next = skipSpaces(text, scan.spanStop, end);
        if (scan.enclosureRole === LineRole.docstring || offset === start) start = next;
        else if (next >= end) stop = offset;
      }
      offset = scan.spanStop - 1;
    } else if (pairsBrackets && effect & OPENS_BRACKET) brackets.push(line);
    else if (pairsBrackets && effect & CLOSES_BRACKET) {
      const opener = brackets.pop() ?? line;
      if (opener < line) lines.closers[opener] = line;
    }
  }

  const hasCode = start < end;
  if (!hasCode) start = first;
  while (stop > start && text.charCodeAt(stop - 1) <= SPACE) stop--;
  lines.kinds[line] = hasCode ? LineKind.code : first < end ? LineKind.comment : LineKind.blank;
  lines.roles[line] = hasCode ? role : first < end || inEnclosure ? scan.enclosureRole : LineRole.blank;
  lines.indents[line] = indentation(text, lineStart, first);
  lines.starts[line] = start;
  lines.ends[line] = stop;
  return end;
}

/** Says whether a comment or a string starts at `offset`, which is `column` characters into its line's code. */
function openEnclosure(scan: Scan, offset: number, column: number): boolean {
  const { text } = scan.lines;
  for (const enclosure of scan.enclosuresByOpener[text.charCodeAt(offset)]!) {
    const after = enclosureEnd(text, offset, enclosure);
    if (after < 0) continue;
    // One letter may precede a docstring, as in r""".
    const isDocstring = enclosure.type === 'docstring' && column <= 1 && scan.brackets.length === 0;
    scan.spanStop = after;
    scan.enclosureRole = isDocstring
      ? LineRole.docstring
      : enclosure.type === 'comment'
        ? LineRole.comment
        : LineRole.stringTail;
    return true;
  }
  return false;
}

function skipSpaces(text: string, from: number, end: number): number {
  let offset = from;
  while (offset < end && text.charCodeAt(offset) <= SPACE) offset++;
  return offset;
}

function indentation(text: string, lineStart: number, first: number): number {
  let width = first - lineStart;
  for (let offset = lineStart; offset < first && text.charCodeAt(offset) === TAB; offset++) width += 7;
  return width;
}

function continuesDirective(lines: Lines, line: number): boolean {
  const role = lines.roles[line];
  return (
    (role === LineRole.directive || role === LineRole.directiveTail) && lastCharacter(lines, line) === '\\'
  );
}

/** Both branches of an `#if` may open the same brace. Only the last branch's stays open. */
function followConditional(directive: string, brackets: number[], depthsAtIf: number[]): void {
  const keyword = /^#\s*(if|el|endif)/.exec(directive)?.[1];
  if (keyword === 'if') depthsAtIf.push(brackets.length);
  else if (keyword === 'endif') depthsAtIf.pop();
  else if (keyword === 'el') brackets.length = Math.min(brackets.length, depthsAtIf.at(-1) ?? Infinity);
}
