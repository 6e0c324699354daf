import { pack, unpack, type Unpacked } from '../base/packed';
import { LineKind } from '../languages/symbols';
import type { LineRange } from '../text/ranges';
import { SYMBOLS } from './packed-symbols';

const FIRST_PASS = {
  terms: 'u32',
  counts: 'u16',
  /** For each of `terms`, how many defined names have it as a part. */
  inNames: 'u8',
  /** The terms of its import lines, each once. */
  imported: 'u32',
  stream: 'u16',
  lineEnds: 'u32',
  lineKinds: 'u8',
  /** The number of characters, 1 if a tool wrote the file, and 1 for a notebook in conflict. */
  facts: 'u32',
  /** The names of fields and other members, one to a line. Ranking does not see them. */
  memberNames: 'u8',
  ...SYMBOLS,
} as const;

const SECOND_PASS = { tokens: 'u32', isFreeOfSecrets: 'u8', ...SYMBOLS } as const;

/** What the first pass knows of a file: all that ranking files needs. */
export type Analysis = Unpacked<typeof FIRST_PASS>;

/** What the second pass adds: the parser's symbols, the exact token count, and whether a prompt has anything to redact. */
export type Parsed = Unpacked<typeof SECOND_PASS>;

export const packAnalysis = (analysis: Analysis) => pack(FIRST_PASS, analysis);
export const unpackAnalysis = (blob: Uint8Array): Analysis => unpack(FIRST_PASS, blob);
export const packParsed = (parsed: Parsed) => pack(SECOND_PASS, parsed);
export const unpackParsed = (blob: Uint8Array): Parsed => unpack(SECOND_PASS, blob);

/** The part of the term stream that these lines hold. */
export const streamIn = (
  { stream, lineEnds }: Pick<Analysis, 'stream' | 'lineEnds'>,
  [first, last]: LineRange,
) => stream.subarray(lineEnds[first - 2] ?? 0, lineEnds[last - 1]);

/** The same for each import line. */
export function importLinesOf(analysis: Pick<Analysis, 'stream' | 'lineEnds' | 'lineKinds'>): Uint16Array[] {
  const lines: Uint16Array[] = [];
  for (let at = -1; (at = analysis.lineKinds.indexOf(LineKind.import, at + 1)) >= 0;)
    lines.push(streamIn(analysis, [at + 1, at + 1]));
  return lines;
}

export const characterCount = (analysis: Analysis) => analysis.facts[0]!;
export const isMachineWritten = (analysis: Analysis) => analysis.facts[1] === 1;
export const isNotebookInConflict = (analysis: Analysis) => analysis.facts[2] === 1;
