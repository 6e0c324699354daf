/** Long literals that cost many tokens and tell a reader nothing: base64, hex, escaped bytes, and runs of numbers. */
import { matchAt, type Span } from './secrets/secret';

const MIN_ENCODED = 256;
const MIN_NUMBERS = 600;
/** Wrapped base64 or hex: rows of one length. A list of hashes looks the same, but has commas or more words. */
const BLOCK = { row: 60, rows: 8 };

const ENCODED = /[\w+/=%\\-]+/g;
const NUMBERS = /-?\d[\d\s.,xa-fA-FmMlLhHvVsSqQtTzZ-]*/g;
const INSIDE_ROW = /[A-Za-z\d+/]{30}/y;
const ROW = /^([\s"'`+.#*/b]*?)([A-Za-z\d+/]{60,}={0,2})(?:\\n)?["'`]?[\s+.\\;)]*$/;

/** In order, and each within one line. */
export function findOpaque(text: string): Span[] {
  const found: Span[] = [];
  let rows: Span[] = [];
  const endBlock = () => {
    if (rows.length >= BLOCK.rows) for (const row of rows) found.push(row);
    if (rows.length > 0) rows = [];
  };
  for (let start = 0, end; start < text.length; start = end + 1) {
    end = text.indexOf('\n', start);
    if (end < 0) end = text.length;
    const mayBeRow =
      end - start >= BLOCK.row && end - start < MIN_ENCODED && matchAt(INSIDE_ROW, text, end - 50);
    const row = mayBeRow && rowIn(text.slice(start, end), start);
    if (row) rows.push(row);
    else endBlock();
    if (end - start >= MIN_ENCODED)
      for (const span of runsIn(text.slice(start, end), start)) found.push(span);
  }
  endBlock();
  return found;
}

function rowIn(line: string, offset: number): Span | undefined {
  const [, lead = '', row] = ROW.exec(line) ?? [];
  if (!row || !isNoise(row)) return undefined;
  return { start: offset + lead.length, end: offset + lead.length + row.length };
}

function runsIn(line: string, offset: number): Span[] {
  const spansOf = (pattern: RegExp, isOpaque: (run: string) => boolean) =>
    [...line.matchAll(pattern)].flatMap(({ 0: run, index }) =>
      isOpaque(run)
        ? { start: offset + index, end: offset + index + run.replace(/[\s,\\]$/, '').length }
        : [],
    );
  const encoded = spansOf(ENCODED, (run) => run.length >= MIN_ENCODED && isNoise(run));
  return encoded.length > 0 ? encoded : spansOf(NUMBERS, (run) => run.length >= MIN_NUMBERS);
}

/** Words, paths and rules of dashes are mostly small letters or signs. Encoded data is full of digits or capitals. */
function isNoise(run: string): boolean {
  const share = (pattern: RegExp) => 1 - run.replace(pattern, '').length / run.length;
  return share(/[\dA-Z]/g) > 0.25 && share(/[_-]/g) < 0.08;
}
