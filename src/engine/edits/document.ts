/** A file as lines that each keep their own bytes, so that an edit changes no byte of any other line. */
import { diffArrays } from 'diff';
import iconv from 'iconv-lite';
import { PithError } from '../base/errors';
import { encodingOf } from '../files/read/decode';
import { redact } from '../text/redacted-text';

interface Line {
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

const MARKER = /\[REDACTED [\w ]+\]/;

export const emptyDocument = (path: string): Document => ({
  path,
  encoding: 'utf-8',
  mark: Buffer.alloc(0),
  lines: [],
});
export const hasSecrets = ({ lines }: Document) => lines.some(({ text, shown }) => text !== shown);
export const hasNewMarker = ({ lines }: Document) =>
  lines.some(({ text, bytes }) => !bytes && MARKER.test(text));
export const textOf = ({ lines }: Document) => lines.map(({ text, end }) => text + (end && '\n')).join('');

export async function readDocument(path: string, bytes: Buffer): Promise<Document> {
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

  const document = { path, encoding, mark: bytes.subarray(0, first), lines };
  const shown = (await redact(textOf(document))).text.split('\n');
  lines.forEach((line, at) => (line.shown = shown[at] ?? line.text));
  return document;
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
  const result: Line[] = [];
  let next = 0;
  // The real text of a redacted line counts as the same too.
  const real = new Map(old.map(({ text, shown }) => [text, shown]));
  const wanted = texts.map((text) => real.get(text) ?? text);
  const seen = old.map(({ shown }) => shown);
  for (const { added, removed, value } of diffArrays(seen, wanted)) {
    for (const text of value) {
      if (!added) next++;
      if (removed) continue;
      const same = added ? old.find(({ shown }) => shown === text && MARKER.test(text)) : old[next - 1];
      result.push(same ? { ...same } : { text, shown: text, end: usualEnd });
    }
  }
  document.lines = [...lines.slice(0, at), ...result, ...lines.slice(at + count)];
  for (const line of document.lines) line.end ||= usualEnd;
  const last = document.lines.at(-1);
  if (last && lacksLastBreak) last.end = '';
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
