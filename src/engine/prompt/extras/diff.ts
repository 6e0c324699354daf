import { structuredPatch } from 'diff';
import { best, remembered } from '../../base/collections';
import type { Change } from '../../index/changes';
import type { Corpus, IndexedFile } from '../../index/corpus';
import { sourceTextOf } from '../../index/source-text';
import type { LineRange } from '../../text/ranges';
import { redact, type SourceText } from '../../text/redacted-text';
import { printable } from '../../text/strings';
import type { Extra, Piece } from './extra';

/** Finding the shortest diff takes time in the square of its length. */
const MAX_EDITED_LINES = 2000;
/** A longer hunk, such as a whole new file, is cut into pieces, so that some of it fits. */
const HUNK_LINES = 80;

/** With its lines in the file as it is now, and those of them at which something was added or removed. */
type Hunk = Piece & { lines?: LineRange; edited?: number[] };

const known = remembered<Change, { hunks?: Hunk[] }>(() => ({}));

/**
 * Both sides are redacted whole before they are compared: a hunk alone can hold the rows of a key without the marker
 * that tells what they are.
 */
export async function diffExtra(
  corpus: Corpus,
  changes: Change[],
  title: string,
  barred: Map<IndexedFile, LineRange[]>,
): Promise<Extra & { edited: Map<IndexedFile, number[]> }> {
  const diffs: { file?: IndexedFile; pieces: Hunk[] }[] = [];
  for (const change of changes) {
    const hunks = (known(change).hunks ??= await hunksOf(corpus, change));
    const ranges = (change.file && barred.get(change.file)) ?? [];
    const isBarred = ({ lines }: Hunk) =>
      lines && ranges.some(([first, last]) => first <= lines[1] && lines[0] <= last);
    diffs.push({ file: change.file, pieces: hunks.filter((hunk) => !isBarred(hunk)) });
  }
  return {
    kind: 'diff',
    title,
    language: 'diff',
    edited: new Map(
      diffs.flatMap(({ file, pieces }) => (file ? [[file, pieces.flatMap((it) => it.edited ?? [])]] : [])),
    ),
    pieces(files) {
      const chosen = new Set<IndexedFile | undefined>(files);
      return best(diffs, Infinity, ({ file }) => Number(chosen.has(file))).flatMap(({ pieces }) => pieces);
    },
  };
}

async function hunksOf(corpus: Corpus, { path, oldPath, file, before, isOpaque }: Change): Promise<Hunk[]> {
  const side = (letter: string, name?: string) => (name ? printable(`${letter}/${name}`) : '/dev/null');
  const heading = `--- ${side('a', oldPath)}\n+++ ${side('b', file && path)}\n`;
  // A deleted file is only named, as its text would tell little for its tokens.
  if (!file) return [{ text: heading }];
  if (isOpaque)
    return [{ text: `${heading}@@ git keeps the old text behind a filter, so no lines are shown @@\n` }];
  const [old, now] = await Promise.all([redact(before, file.language), sourceTextOf(corpus, file)]);
  if (!now) return [];
  const patch = structuredPatch('', '', old.text, now.text, '', '', {
    context: 3,
    maxEditLength: MAX_EDITED_LINES,
  });
  const hunks = old.text === '' ? [wholeOf(now)] : patch?.hunks;
  if (!hunks) return [{ text: `${heading}@@ more than ${MAX_EDITED_LINES} lines changed @@\n` }];
  if (old.text === now.text) return oldPath === path ? [] : [{ text: heading }];

  return hunks
    .map((hunk) => ({ ...hunk, lines: paired(hunk.lines) }))
    .flatMap(({ oldStart, newStart, lines }) =>
      Array.from({ length: Math.ceil(lines.length / HUNK_LINES) }, (_, index): Hunk => {
        const own = lines.slice(index * HUNK_LINES, (index + 1) * HUNK_LINES);
        const from = sideOf(old, oldStart, own.filter((line) => line[0] !== '+').length);
        const to = sideOf(now, newStart, own.filter((line) => line[0] !== '-').length);
        const shown: LineRange = [newStart, to.next - 1];
        [oldStart, newStart] = [from.next, to.next];
        return {
          lines: shown,
          edited: editedIn(own, shown[0]),
          heading,
          text: `@@ -${from.range} +${to.range} @@\n${own.join('\n')}\n`,
          redactions: [...from.redactions, ...to.redactions].map((redaction) => ({ path, ...redaction })),
        };
      }),
    );
}

function editedIn(lines: string[], first: number): number[] {
  const edited: number[] = [];
  let line = first;
  for (const [sign] of lines) {
    if (sign !== ' ') edited.push(line);
    if (sign !== '-') line++;
  }
  return edited;
}

/** Old and new lines take turns in a long rewrite, or its first piece alone would read as a deletion. */
function paired(lines: string[]): string[] {
  const result: string[] = [];
  for (let start = 0, end = 0; start < lines.length; start = end) {
    while (end < lines.length && lines[end]![0] !== ' ') end++;
    const sides = ['-', '+'].map((sign) => lines.slice(start, end).filter((line) => line[0] === sign));
    for (let at = 0; at < end - start; at += HUNK_LINES / 4)
      result.push(...sides.flatMap((side) => side.slice(at, at + HUNK_LINES / 4)));
    if (end < lines.length) result.push(lines[end++]!);
  }
  return result;
}

function wholeOf({ text }: SourceText) {
  const lines = text.split('\n').slice(0, -1);
  return { oldStart: 1, newStart: 1, lines: lines.map((line) => `+${line}`) };
}

function sideOf({ redactions }: SourceText, start: number, count: number) {
  return {
    range: `${count === 0 ? start - 1 : start},${count}`,
    next: start + count,
    redactions: redactions.filter(({ line }) => line >= start && line < start + count),
  };
}
