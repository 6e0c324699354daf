import { analyse } from 'chardet';
import iconv from 'iconv-lite';

const DECLARATION = /^.{0,200}?(?:coding[:=]\s*|charset\s*=?\s*)["']?([\w-]+)/i;
/** iconv knows these, but the bytes already belie them, or they are no character set. */
const NO_CODE_PAGE = /^(utf|ucs|unicode|(us-)?ascii|base64|hex|binary)/i;
const MULTI_BYTE = ['Shift_JIS', 'EUC-JP', 'EUC-KR', 'GB18030', 'Big5'];
const CYRILLIC = ['windows-1251', 'KOI8-R'];
const SAMPLE_BYTES = 64 * 1024;

export function decodeAs(bytes: Buffer, encoding: string): string {
  return iconv.decode(bytes, encoding);
}

/** Of what is not valid UTF-8: its own declaration if it has one, else the likeliest code page. */
export function legacyEncodingOf(bytes: Buffer): string {
  return declaredEncoding(bytes) ?? likeliestEncoding(bytes);
}

function declaredEncoding(bytes: Buffer): string | undefined {
  return bytes
    .toString('latin1', 0, 500)
    .split(/\r\n?|\n/, 2)
    .map((line) => DECLARATION.exec(line)?.[1])
    .find((name) => name !== undefined && !NO_CODE_PAGE.test(name) && iconv.encodingExists(name));
}

function likeliestEncoding(bytes: Buffer): string {
  // Source code is nearly all ASCII, which drowns the evidence, so only the words with high bytes are judged.
  const words = bytes
    .toString('latin1')
    .split(/[^\x40-\xff]+/)
    .filter((word) => /[\x80-\xff]/.test(word));
  const evidence = words.join(' ').slice(0, SAMPLE_BYTES);
  const sample = Buffer.from(evidence, 'latin1');

  const asUtf8 = sample.toString();
  const broken = asUtf8.split('\ufffd').length - 1;
  const isDamagedUtf8 = (asUtf8.match(/[^\p{ASCII}\ufffd]/gu)?.length ?? 0) > 2 * broken;
  if (isDamagedUtf8) return 'utf8';

  const highBytes = evidence.match(/[\x80-\xff]/g)?.length ?? 0;
  const inRuns = evidence.match(/[\x80-\xff]{3,}|(?:[\x81-\x9f][\x40-\xfc]){2,}/g)?.join('').length ?? 0;
  const isAccentedLatin = inRuns < highBytes / 2;
  if (isAccentedLatin) return 'windows-1252';

  const decodable = [...MULTI_BYTE, ...CYRILLIC].filter(
    (name) => !decodeAs(sample, name).slice(0, -1).includes('\ufffd'),
  );
  const confidence = new Map<string, number>(analyse(sample).map((match) => [match.name, match.confidence]));
  const likelihood = (name: string) => 100 * commonShare(sample, name) + (confidence.get(name) ?? 0) / 2;
  return decodable.sort((a, b) => likelihood(b) - likelihood(a))[0] ?? 'windows-1252';
}

/** Each code page keeps its everyday characters in one region. A short comment is too little for chardet alone. */
const COMMON_CHARACTERS: Record<string, { pattern: RegExp; weight: number }> = {
  Shift_JIS: { pattern: /[\x81-\x83\x88-\x98][\x40-\xfc]/g, weight: 1 },
  'EUC-JP': { pattern: /[\xa1\xa4\xa5\xb0-\xcf][\xa1-\xfe]/g, weight: 0.96 },
  'EUC-KR': { pattern: /[\xa1\xb0-\xc8][\xa1-\xfe]/g, weight: 1 },
  GB18030: { pattern: /[\xa1\xa3\xb0-\xd7][\xa1-\xfe]/g, weight: 0.98 },
  Big5: { pattern: /[\xa1\xa4-\xc6][\x40-\xfe]/g, weight: 0.94 },
  'windows-1251': {
    pattern: /[\xc0-\xdf]?[\xb8\xe0-\xff]{2,}|(?<![\x80-\xff])[\xc0-\xff](?![\x80-\xff])/g,
    weight: 0.9,
  },
  'KOI8-R': {
    pattern: /[\xe0-\xff]?[\xa3\xc0-\xdf]{2,}|(?<![\x80-\xff])[\xc0-\xff](?![\x80-\xff])/g,
    weight: 0.88,
  },
};

function commonShare(sample: Buffer, encoding: string): number {
  const { pattern, weight } = COMMON_CHARACTERS[encoding]!;
  const bytes = sample.toString('latin1');
  const countHigh = (text: string) => text.replace(/[^\x80-\xff]+/g, '').length;
  return weight * (1 - countHigh(bytes.replace(pattern, '')) / countHigh(bytes));
}
