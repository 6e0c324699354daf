/** Windows PowerShell's `>>` adds UTF-16 to a file of any encoding, and other shells add UTF-8 to what it made. */
import { isUtf8 } from 'node:buffer';
import { decodeText } from './decode';

const NEWLINE = 10;
const WIDE_NEWLINE = Buffer.from('\n', 'utf16le');
const WIDE_MARK = Buffer.from('\ufeff', 'utf16le');
const OTHER_WIDE_MARKS = /^(feff|0000feff|fffe0000|00)/;

/**
 * The lines of a file in which each may have an encoding of its own. Where a line's start could be either, both
 * readings are given. Undefined if the file is binary.
 */
export async function decodeLines(bytes: Buffer): Promise<string | undefined> {
  if (OTHER_WIDE_MARKS.test(bytes.toString('hex', 0, 4))) return decodeText(bytes);
  let text = '';
  for (let start = 0; start < bytes.length;) {
    const found = bytes.indexOf(WIDE_NEWLINE, start);
    const end = found < 0 ? bytes.length : found + WIDE_NEWLINE.length;
    const piece = bytes.subarray(start, end);
    text += await (found < 0 ? lastPiece(piece, start > 0) : endingWide(piece, start > 0));
    start = end;
  }
  const lines = text.replaceAll('\ufeff', '').replace(/\r\n?/g, '\n');
  return lines.includes('\0') ? undefined : lines;
}

/** Any narrow lines, and then a wide one. */
async function endingWide(piece: Buffer, followsWide: boolean): Promise<string> {
  const isAligned = (at: number) => (piece.length - at) % 2 === 0;
  const zero = piece.indexOf(0);
  const mark = piece.subarray(0, zero < 0 ? undefined : zero).indexOf(WIDE_MARK);
  const surelyWide = mark >= 0 ? mark : Math.max(0, isAligned(zero) ? zero : zero - 1);
  const split = async (at: number) => (await narrow(piece.subarray(0, at))) + piece.toString('utf16le', at);

  // Letters of other scripts have no zero byte, so the wide line may start earlier: where a line does.
  let start = surelyWide;
  while (start > 0 && piece[start - 1] !== NEWLINE) start -= 2;
  if (mark >= 0 || start < 0) return split(surelyWide);
  const between = piece.subarray(start, surelyWide);
  const mayBeNarrow = between.length > 0 && !(followsWide && start === 0) && isPlainText(between);
  return (mayBeNarrow ? await split(surelyWide) : '') + (await split(start));
}

/** What follows the last wide line break. */
async function lastPiece(piece: Buffer, followsWide: boolean): Promise<string> {
  const isMarked = piece.subarray(0, 2).equals(WIDE_MARK);
  const afterZero = piece.lastIndexOf(0) + 1;
  const rest = piece.subarray(afterZero);
  const whole = piece.length % 2 === 0 && (followsWide || isMarked || afterZero > 0);
  if (afterZero === 0 && !isMarked && !(whole && !/[\r\n]$/.test(rest.toString()))) return narrow(piece);
  const wide = (part: Buffer) => endingWide(Buffer.concat([part, WIDE_NEWLINE]), followsWide);
  if (!isPlainText(rest)) return wide(piece);
  const asNarrow = (await wide(piece.subarray(0, afterZero))) + (await narrow(rest));
  return whole && rest.length > 0 && rest.at(-1) !== NEWLINE ? asNarrow + (await wide(piece)) : asNarrow;
}

const isPlainText = (bytes: Buffer) => isUtf8(bytes) && !/[^\P{Cc}\t\n\r]/u.test(bytes.toString());

/** Ends in a line break. PowerShell's Add-Content writes the system's code page among lines of UTF-8. */
async function narrow(bytes: Buffer): Promise<string> {
  if (isUtf8(bytes)) return bytes.toString().replace(/[^\n]$/, '$&\n');
  const lines = bytes
    .toString('latin1')
    .split(/\r\n?|\n/)
    .map((line) => Buffer.from(`${line}\n`, 'latin1'));
  const legacy = await decodeText(Buffer.concat(lines.filter((line) => !isUtf8(line))));
  const decoded = legacy?.split('\n').values();
  return lines
    .map((line) => (isUtf8(line) ? line.toString() : `${decoded?.next().value ?? '\0'}\n`))
    .join('');
}
