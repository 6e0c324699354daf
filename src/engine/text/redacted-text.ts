import { countWhile } from '../base/collections';
import { findOpaque } from './folds';
import { foldMarker, redactionMarker } from './markers';
import type { LineRange } from './ranges';
import type { Notation } from './secrets/dialects';
import { findSecrets } from './secrets/find';
import type { Span } from './secrets/secret';
import { countTokens } from './tokens/count';

/** A text as it may be shown: redacted and folded, with every line in its place. */
export interface SourceText {
  text: string;
  /** Where each line ends in `text`, after its line break. */
  lineEnds: number[];
  redactions: { line: number; kind: string }[];
  /** Set if a literal was folded. */
  unfolded?: SourceText;
  /** What tokensIn has counted so far. */
  counted: Map<number, number>;
}

/** Hides secrets and folds opaque literals. The language says what a word with no quotes is. */
export async function redact(
  original: string,
  language?: Notation,
  isFreeOfSecrets = false,
): Promise<SourceText> {
  const secrets = isFreeOfSecrets ? [] : await findSecrets(original, language);
  const redactions: SourceText['redactions'] = [];
  let line = 1;
  const text = replaceSpans(original, secrets, ({ start, end, kind }, before) => {
    const breaks = original.slice(start, end).replace(/[^\n]/g, '');
    line += before.split('\n').length - 1;
    redactions.push({ line, kind });
    line += breaks.length;
    return redactionMarker(kind) + breaks;
  });
  const unfolded = sourceOf(text, redactions);
  const opaque = findOpaque(text);
  if (opaque.length === 0) return unfolded;
  const folded = replaceSpans(text, opaque, ({ start, end }) => foldMarker(end - start));
  return { ...sourceOf(folded, redactions), unfolded };
}

function replaceSpans<T extends Span>(text: string, spans: T[], by: (span: T, before: string) => string) {
  let result = '';
  let copied = 0;
  for (const span of spans) {
    const before = text.slice(copied, span.start);
    result += before + by(span, before);
    copied = span.end;
  }
  return result + text.slice(copied);
}

function sourceOf(lines: string, redactions: SourceText['redactions']): SourceText {
  const text = lines === '' || lines.endsWith('\n') ? lines : `${lines}\n`;
  const lineEnds: number[] = [];
  for (let end = text.indexOf('\n') + 1; end > 0; end = text.indexOf('\n', end) + 1) lineEnds.push(end);
  return { text, lineEnds, redactions, counted: new Map() };
}

/** For an answer that is asked for exactly, and so is only redacted. */
export const unfoldedOf = (source: SourceText): SourceText => source.unfolded ?? source;

/** With the last line's break. */
export function textIn({ text, lineEnds }: SourceText, [first, last]: LineRange): string {
  return text.slice(lineEnds[first - 2] ?? 0, lineEnds[last - 1]);
}

export function charactersIn({ lineEnds }: SourceText, [first, last]: LineRange): number {
  return lineEnds[last - 1]! - (lineEnds[first - 2] ?? 0);
}

export function tokensIn(source: SourceText, range: LineRange): number {
  const pastEnd = source.lineEnds.length + 1;
  const key = range[0] * pastEnd + Math.min(range[1], pastEnd - 1);
  let tokens = source.counted.get(key);
  if (tokens === undefined) source.counted.set(key, (tokens = countTokens(textIn(source, range))));
  return tokens;
}

export function lineAt({ lineEnds }: SourceText, offset: number): number {
  return countWhile(lineEnds, (end) => end <= offset) + 1;
}
