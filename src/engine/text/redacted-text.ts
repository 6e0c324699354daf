import { countWhile } from '../base/collections';
import type { LineRange } from './ranges';
import { findSecrets } from './secrets';
import { countTokens } from './tokens/count';

/** A text as it may be shown: redacted, with every line in its place. */
export interface SourceText {
  text: string;
  /** Where each line ends in `text`, after its line break. */
  lineEnds: number[];
  redactions: { line: number; kind: string }[];
  /** What tokensIn has counted so far. */
  counted: Map<string, number>;
}

export async function redact(original: string, isFreeOfSecrets = false): Promise<SourceText> {
  const redactions: SourceText['redactions'] = [];
  let text = '';
  let copied = 0;
  let line = 1;
  for (const { start, end, kind } of isFreeOfSecrets ? [] : await findSecrets(original)) {
    const before = original.slice(copied, start);
    const breaks = original.slice(start, end).replace(/[^\n]/g, '');
    line += before.split('\n').length - 1;
    redactions.push({ line, kind });
    text += `${before}[REDACTED ${kind}]${breaks}`;
    line += breaks.length;
    copied = end;
  }
  text += original.slice(copied);
  if (text !== '' && !text.endsWith('\n')) text += '\n';
  const lineEnds: number[] = [];
  for (let end = text.indexOf('\n') + 1; end > 0; end = text.indexOf('\n', end) + 1) lineEnds.push(end);
  return { text, lineEnds, redactions, counted: new Map() };
}

/** With the last line's break. */
export function textIn({ text, lineEnds }: SourceText, [first, last]: LineRange): string {
  return text.slice(lineEnds[first - 2] ?? 0, lineEnds[last - 1]);
}

export function charactersIn({ lineEnds }: SourceText, [first, last]: LineRange): number {
  return lineEnds[last - 1]! - (lineEnds[first - 2] ?? 0);
}

export function tokensIn(source: SourceText, range: LineRange): number {
  const key = range.join();
  let tokens = source.counted.get(key);
  if (tokens === undefined) source.counted.set(key, (tokens = countTokens(textIn(source, range))));
  return tokens;
}

export function lineAt({ lineEnds }: SourceText, offset: number): number {
  return countWhile(lineEnds, (end) => end <= offset) + 1;
}
