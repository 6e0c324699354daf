import { isUtf8 } from 'node:buffer';

const BINARY_SAMPLE_BYTES = 8000;
const UTF8_MARK = 'efbbbf';

/**
 * The text of a file in any common encoding, with `\n` line ends and no byte-order mark; undefined if it is binary.
 * This is the one place where bytes become text.
 */
export async function decodeText(
  bytes: Buffer,
  keepLineEnds?: 'keep line ends',
): Promise<string | undefined> {
  const text = await decode(bytes);
  if (text === undefined) return undefined;
  const unmarked = text.startsWith('\ufeff') ? text.slice(1) : text;
  return !keepLineEnds && unmarked.includes('\r') ? unmarked.replace(/\r\n?/g, '\n') : unmarked;
}

async function decode(bytes: Buffer): Promise<string | undefined> {
  const encoding = await encodingOf(bytes);
  if (encoding === undefined || encoding === 'utf-8') return encoding && bytes.toString();
  const text = (await loadCodePages()).decodeAs(bytes, encoding);
  return looksBinary(text) ? undefined : text;
}

// The tables are large and rarely needed.
const loadCodePages = () => import('./legacy-encodings');

/** As iconv names it. Undefined if the bytes are plainly binary. */
export async function encodingOf(bytes: Buffer): Promise<string | undefined> {
  const sample = bytes.subarray(0, BINARY_SAMPLE_BYTES);
  const wide = wideEncodingOf(sample);
  if (wide || sample.includes(0)) return wide;
  if (isUtf8(bytes) || sample.toString('hex', 0, 3) === UTF8_MARK) return 'utf-8';
  return (await loadCodePages()).legacyEncodingOf(bytes);
}

function wideEncodingOf(sample: Buffer): string | undefined {
  const mark = sample.toString('hex', 0, 4);
  if (mark === 'fffe0000') return 'utf-32le';
  if (mark === '0000feff') return 'utf-32be';
  if (mark.startsWith('fffe')) return 'utf-16le';
  if (mark.startsWith('feff')) return 'utf-16be';
  if (!sample.includes(0)) return undefined;

  // With no mark, source code in UTF-16 is mostly ASCII, which has a zero in every other byte.
  let even = 0;
  let odd = 0;
  for (let i = 0; i + 1 < sample.length; i += 2) {
    if (sample[i] === 0) even++;
    if (sample[i + 1] === 0) odd++;
  }
  if (Math.max(even, odd) < sample.length / 4 || Math.min(even, odd) > sample.length / 40) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

function looksBinary(text: string): boolean {
  const sample = text.slice(0, BINARY_SAMPLE_BYTES);
  const controls = sample.match(/[^\P{Cc}\t\n\f\r]/gu)?.length ?? 0;
  return sample.includes('\0') || controls > 2 + sample.length / 50;
}
