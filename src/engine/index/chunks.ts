import { isCallable, LineKind } from '../languages/symbols';
import { lineCount, type LineRange } from '../text/ranges';
import type { Extent } from './packed-symbols';

/** The unit of scoring and of slicing: a whole definition where it is short, else a run of its paragraphs. */
export interface Chunk {
  lines: LineRange;
  /** The innermost symbol that it belongs to, or -1. */
  symbol: number;
}

const WHOLE_LINES = 50;
const PART_LINES = 28;
/** A shorter chunk takes in its neighbour: one-line constants and getters mean little alone. */
const MIN_LINES = 4;
const LONG_COMMENT_LINES = 12;
const MAX_DEPTH = 12;

/** Cuts a file into chunks that cover every line once, in order. */
export function chunksOf(symbols: Extent[], lineKinds: Uint8Array): Chunk[] {
  const children: number[][] = [[], ...symbols.map(() => [])];
  symbols.forEach(({ parent }, index) => children[parent + 1]!.push(index));
  const chunks: Chunk[] = [];
  const kindAt = (line: number) => lineKinds[line - 1];
  const isFunction = (symbol: number) => symbol >= 0 && isCallable(symbols[symbol]!);

  function add(first: number, last: number, symbol: number): void {
    const previous = chunks.at(-1);
    while (previous && first <= last && kindAt(first) === LineKind.blank) previous.lines[1] = first++;
    if (first > last) return;
    const isSmall = last - first + 1 < MIN_LINES;
    const isCloser =
      previous &&
      isSmall &&
      symbol < previous.symbol &&
      lineKinds.subarray(first, last).every((kind) => kind === LineKind.blank);
    const isSibling =
      previous &&
      isSmall &&
      !isFunction(symbol) &&
      lineCount(previous.lines) < PART_LINES / 2 &&
      !isFunction(previous.symbol);
    if (isCloser || isSibling) previous.lines[1] = last;
    else chunks.push({ lines: [first, last], symbol });
  }

  /** Lines with no definition of their own. A long comment is kept apart, so that code can be shown without it. */
  function addText(first: number, last: number, symbol: number, limit: number): void {
    let start = first;
    for (let line = first; line <= last; line++) {
      if (kindAt(line) !== LineKind.comment) continue;
      let end = line;
      while (end < last && (kindAt(end + 1) === LineKind.comment || kindAt(end + 1) === LineKind.blank))
        end++;
      if (end - line + 1 >= LONG_COMMENT_LINES) {
        // The few lines of a signature stay with their docstring.
        if (line - start >= 2 * MIN_LINES) addParts(start, (start = line) - 1, symbol, limit);
        addParts(start, end, symbol, 2 * WHOLE_LINES);
        start = end + 1;
      }
      line = end;
    }
    addParts(start, last, symbol, limit);
  }

  function addParts(first: number, last: number, symbol: number, limit: number): void {
    while (last - first + 1 > limit) {
      const size = Math.ceil(
        (last - first + 1) / Math.ceil((last - first + 1) / Math.max(PART_LINES, limit * 0.6)),
      );
      const cut = paragraphStartNear(first + size, size >> 1);
      add(first, cut - 1, symbol);
      first = cut;
    }
    add(first, last, symbol);
  }

  function paragraphStartNear(line: number, reach: number): number {
    const startsParagraph = (at: number) =>
      kindAt(at) !== LineKind.blank &&
      (kindAt(at - 1) === LineKind.blank ||
        (kindAt(at) === LineKind.comment && kindAt(at - 1) !== LineKind.comment));
    for (let distance = 0; distance < reach; distance++) {
      if (startsParagraph(line - distance)) return line - distance;
      if (startsParagraph(line + distance)) return line + distance;
    }
    return line;
  }

  function addSymbol([first, last]: LineRange, symbol: number, depth: number): void {
    const own = symbols[symbol];
    const isWhole =
      own && (last - first < (isCallable(own) ? WHOLE_LINES : PART_LINES / 2) || depth > MAX_DEPTH);
    const limit = own && children[symbol + 1]!.length === 0 ? WHOLE_LINES : PART_LINES;
    if (isWhole) return addText(first, last, symbol, WHOLE_LINES);
    let next = first;
    for (const child of children[symbol + 1]!) {
      const start = Math.max(next, symbols[child]!.lines[0]);
      const end = Math.min(last, symbols[child]!.lines[1]);
      if (start > end) continue;
      addText(next, start - 1, symbol, limit);
      addSymbol([start, end], child, depth + 1);
      next = end + 1;
    }
    addText(next, last, symbol, limit);
  }

  addSymbol([1, lineKinds.length], -1, 0);
  return chunks;
}
