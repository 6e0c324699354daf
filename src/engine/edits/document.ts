/** A file as lines that each keep their own bytes, so that an edit changes no byte of any other line. */
import { diffArrays } from 'diff';
import iconv from 'iconv-lite';
import { PithError } from '../base/errors';
import { encodingOf } from '../files/read/decode';
import { languageOf } from '../languages/registry';
import { holdsMarker } from '../text/markers';
import { redact } from '../text/redacted-text';

export interface Line {
  text: string;
  /** After redaction, which is all that a model has seen of it. */
  shown: string;
  /** Empty for a last line with no break. */
  end: string;
  /** Of `text`, while it is unchanged. */
  bytes?: Buffer;
}

export interface Document {
  path: string;
  encoding: string;
  /** The byte-order mark, if any. */
  mark: Buffer;
  lines: Line[];
}

export const emptyDocument = (path: string): Document => ({
  path,
  encoding: 'utf-8',
  mark: Buffer.alloc(0),
  lines: [],
});
export const textOf = ({ lines }: Document) => lines.map(({ text, end }) => text + (end && '\n')).join('');

export async function readDocument(path: string, bytes: Buffer): Promise<Document> {
  const document = { path, ...(await splitLines(bytes)) };
  const text = textOf(document);
  const shown = (await redact(text, languageOf(path, text))).text.split('\n');
  document.lines.forEach((line, at) => (line.shown = shown[at] ?? line.text));
  return document;
}

/** The byte-order mark and each line with its end, at a letter for each byte. */
export async function piecesOf(bytes: Buffer): Promise<string[]> {
  const { encoding, mark, lines } = await splitLines(bytes);
  const whole = lines.map((line) => Buffer.concat([line.bytes!, iconv.encode(line.end, encoding)]));
  return [mark, ...whole].map((piece) => piece.toString('latin1'));
}

async function splitLines(bytes: Buffer): Promise<Omit<Document, 'path'>> {
  const encoding = (await encodingOf(bytes)) ?? 'utf-8';
  const encode = (text: string) => iconv.encode(text, encoding);
  const [mark, lf, cr] = [encode('\ufeff'), encode('\n'), encode('\r')];
  const isAt = (unit: Buffer, at: number) =>
    bytes[at] === unit[0] && unit.equals(bytes.subarray(at, at + unit.length));
  const first = /^utf/i.test(encoding) && isAt(mark, 0) ? mark.length : 0;
  const lines: Line[] = [];
  let start = first;
  const add = (stop: number, end: string) => {
    const own = bytes.subarray(start, stop);
    const text = iconv.decode(own, encoding, { stripBOM: false });
    lines.push({ text, shown: text, end, bytes: own });
    start = stop + end.length * lf.length;
  };
  for (let at = start; at < bytes.length; at = Math.max(start, at + lf.length)) {
    if (isAt(lf, at)) add(at, '\n');
    else if (isAt(cr, at)) add(at, isAt(lf, at + lf.length) ? '\r\n' : '\r');
  }
  if (start < bytes.length) add(bytes.length, '');
  return { encoding, mark: bytes.subarray(0, first), lines };
}

export function bytesOf({ path, encoding, mark, lines }: Document): Buffer {
  const encode = (text: string) => {
    const bytes = iconv.encode(text, encoding);
    if (iconv.decode(bytes, encoding, { stripBOM: false }) === text) return bytes;
    throw new PithError(
      'edit-refused',
      `${path} is in ${encoding}, which cannot hold all of the new text. Convert the file to UTF-8 first.`,
    );
  };
  return Buffer.concat([
    mark,
    ...lines.flatMap(({ text, end, bytes }) => [bytes ?? encode(text), iconv.encode(end, encoding)]),
  ]);
}

/** Puts `texts` in the place of `count` lines from index `at`. A line that comes back as it was shown is kept as it is. */
export function replaceLines(document: Document, at: number, count: number, texts: string[]): void {
  const { lines } = document;
  const old = lines.slice(at, at + count);
  const lacksLastBreak = lines.at(-1)?.end === '';
  const usualEnd = lines[at]?.end || lines[at - 1]?.end || lines[0]?.end || '\n';
  const result = linesFor(document.path, old, texts, usualEnd);
  document.lines = [...lines.slice(0, at), ...result, ...lines.slice(at + count)];
  for (const line of document.lines) line.end ||= usualEnd;
  const last = document.lines.at(-1);
  if (last && lacksLastBreak) last.end = '';
}

function linesFor(path: string, old: Line[], texts: string[], end: string): Line[] {
  const given = new Set(texts);
  // The real text of a redacted line counts as the same too.
  const seen = old.map(({ text, shown }) => (given.has(text) ? text : shown));
  const result: Line[] = [];
  let next = 0;
  for (const { added, removed, value } of diffArrays(seen, texts)) {
    for (const text of value) {
      if (!added && !removed) {
        result.push({ ...old[next++]! });
        continue;
      }
      const alike = given.has(text) && holdsMarker(text) ? old.filter(({ shown }) => shown === text) : [];
      if (alike.some((line) => line.text !== alike[0]!.text))
        throw new PithError(
          'edit-refused',
          `Several lines of ${path} read ${JSON.stringify(text.trim().slice(0, 80))} and hide different values, so Pith cannot tell which is meant. Change one at a time, or by hand.`,
        );
      if (removed) next++;
      else result.push(alike[0] ? { ...alike[0] } : { text, shown: text, end });
    }
  }
  return result;
}

/** Changes one line within itself, which its bytes must allow. */
export function rewriteLine(
  { path, encoding, lines }: Document,
  at: number,
  change: (text: string) => string,
): void {
  const { text, shown, end, bytes } = lines[at]!;
  if (bytes && !bytes.equals(iconv.encode(text, encoding)))
    throw new PithError(
      'edit-refused',
      `Line ${at + 1} of ${path} has bytes that are not ${encoding}, and would lose them. Change it by hand.`,
    );
  lines[at] = { text: change(text), shown: shown === text ? change(text) : shown, end };
}
