import type { LineRange } from '../../engine/text/ranges';
import { type SourceText, textIn } from '../../engine/text/redacted-text';

const MAX_EXCERPT = 140;

/** Some lines of a file as one short line. */
export function excerpt(source: SourceText | undefined, lines: LineRange): string {
  const text = source ? textIn(source, lines).slice(0, 2000).replace(/\s+/g, ' ').trim() : '';
  return text.length > MAX_EXCERPT ? `${text.slice(0, MAX_EXCERPT).replace(/[\ud800-\udbff]$/, '')}…` : text;
}

export const mark = ({ isByName }: { isByName: boolean }) => (isByName ? '?' : '');

/** The lines as a text, with the meaning of `?` if they may hold one. */
export function toText(lines: string[], marked: { isByName: boolean }[]): string {
  const legend = marked.some(({ isByName }) => isByName) ? ['? = found by name alone'] : [];
  return [...lines, ...legend].map((line) => `${line}\n`).join('');
}

/** Nothing, if there are no lines. */
export function section(title: string, lines: string[]): string[] {
  return lines.length === 0 ? [] : [`${title} (${lines.length}):`, ...lines.map((line) => `  ${line}`)];
}
