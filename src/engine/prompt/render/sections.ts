import { sum } from '../../base/collections';
import type { IndexedFile } from '../../index/corpus';
import type { CodeSymbol } from '../../languages/symbols';
import type { Detail } from '../../task/steering';
import { covers, type LineRange } from '../../text/ranges';
import { type SourceText, textIn } from '../../text/redacted-text';
import { printable } from '../../text/strings';
import { countTokens } from '../../text/tokens/count';
import type { Format, Part } from './formats';

/** What a prompt shows of one file. With neither lines nor signatures, it shows the path. */
export interface Section {
  file: IndexedFile;
  source?: SourceText;
  /** Merged, in order. */
  lines: LineRange[];
  signatures: CodeSymbol[];
  /** Of its likeliest symbols, to go beside the path. */
  names?: string[];
}

const MAX_SIGNATURE_LINES = 6;
const MAX_SIGNATURE_LINE_LENGTH = 200;

export function detailOf({ source, lines, signatures }: Section): Detail {
  if (source && covers(lines, [1, source.lineEnds.length])) return 'full';
  return lines.length > 0 ? 'slices' : signatures.length > 0 ? 'signatures' : 'path';
}

interface Rendered {
  prompt: string;
  /** In o200k_base. */
  tokens: number;
  /** What each section and each extra takes of that. */
  shares: Map<Section | Part, number>;
}

export function renderSections(format: Format, task: string, sections: Section[], extras: Part[]): Rendered {
  const paths = sections.filter((section) => detailOf(section) === 'path');
  const blocks = new Map<Section | Part, string>([
    ...sections.flatMap((it) => (detailOf(it) === 'path' ? [] : [[it, format.part(partOf(it))] as const])),
    ...extras.map((extra) => [extra, format.part(extra)] as const),
  ]);
  const [before, after] = format.frame(task, sections.length + extras.length > 0);
  const end = (paths.length > 0 ? format.paths(paths.map(labelOf)) : '') + after;
  const prompt = before + [...blocks.values()].join('') + end;

  const shares = new Map([...blocks].map(([source, text]) => [source, countTokens(text)]));
  // No token spans a line break and the `#`, `<` or `=` that starts a block, so the blocks need no second count.
  const addsUp = /(^|\n)$/.test(before) && /^[#<=]/.test(end);
  const tokens = addsUp
    ? countTokens(before) + sum(shares.values(), (count) => count) + countTokens(end)
    : countTokens(prompt);
  for (const section of paths) shares.set(section, pathTokens(section));
  return { prompt, tokens, shares };
}

type Listed = Pick<Section, 'file' | 'names'>;

const labelOf = ({ file, names }: Listed) =>
  names?.length ? `${file.path}: ${names.join(', ')}` : file.path;
export const pathTokens = (listed: Listed) => countTokens(`- ${printable(labelOf(listed))}\n`);

function partOf(section: Section): Part {
  const { file, lines } = section;
  const source = section.source!;
  const total = source.lineEnds.length;
  const part = { kind: 'file', title: file.path, language: file.language.id } as const;
  switch (detailOf(section)) {
    case 'full':
      return { ...part, note: `lines 1-${total}`, text: source.text };
    case 'slices':
      return {
        ...part,
        note: `excerpts from ${total} lines`,
        text: lines.map((range) => marker(range) + textIn(source, range)).join(''),
      };
    default:
      return {
        ...part,
        note: 'signatures',
        text: shownLines(section)
          .map(([line]) => numberedLine(source, line))
          .join(''),
      };
  }
}

/** The lines of which a section shows any part. */
export function shownLines({ lines, signatures }: Section): LineRange[] {
  if (lines.length > 0) return lines;
  return [...new Set(signatures.flatMap(signatureLines))].sort((a, b) => a - b).map((line) => [line, line]);
}

export function signatureLines({ signature: [first, last], docLine }: CodeSymbol): number[] {
  const lines = Array.from({ length: Math.min(MAX_SIGNATURE_LINES, last - first + 1) }, (_, i) => first + i);
  return docLine > 0 && !lines.includes(docLine) ? [...lines, docLine] : lines;
}

export function numberedLine(source: SourceText, line: number): string {
  const text = textIn(source, [line, line]);
  if (text.length - 1 <= MAX_SIGNATURE_LINE_LENGTH) return `${line}: ${text}`;
  // Half of a surrogate pair is not text, and some APIs refuse a request that holds one.
  return `${line}: ${text.slice(0, MAX_SIGNATURE_LINE_LENGTH).replace(/\p{Cs}$/u, '')}…\n`;
}

/** Numbers the lines that follow, and marks that those before are left out, for far less than a number on each line. */
function marker([first, last]: LineRange): string {
  return first === last ? `@@ line ${first} @@\n` : `@@ lines ${first}-${last} @@\n`;
}
