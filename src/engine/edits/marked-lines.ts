/** Lines in which Pith has put a marker: what stands behind one, and the rule that none is written into a file. */
import { PithError } from '../base/errors';
import { holdsMarker, MARKERS } from '../text/markers';

export interface MarkedLine {
  text: string;
  shown: string;
  /** Set while the line is as it was read. */
  bytes?: Buffer;
}

/** As a prompt numbers an excerpt. */
const EXCERPT_MARKER = /^\s*(@@ lines? \d+(?:-\d+)? @@)\s*$/;

/** The part of `text` behind each marker of `shown`. Undefined if `shown` is not `text` with markers in it. */
export function hiddenIn(text: string, shown: string): { marker: string; value: string }[] | undefined {
  const [first = '', ...parts] = shown.split(MARKERS);
  if (parts.length === 0 || !text.startsWith(first) || !text.endsWith(parts.at(-1)!)) return undefined;
  const hidden = [];
  let start = first.length;
  for (const [at, marker] of shown.match(MARKERS)!.entries()) {
    const part = parts[at]!;
    const end = at === parts.length - 1 ? text.length - part.length : text.indexOf(part, start + 1);
    if (end <= start) return undefined;
    hidden.push({ marker, value: text.slice(start, end) });
    start = end + part.length;
  }
  return hidden;
}

function markersIn(text: string): string[] {
  const excerpt = text.includes('@@') ? EXCERPT_MARKER.exec(text)?.[1] : undefined;
  return excerpt ? [excerpt] : (text.match(MARKERS) ?? []);
}

function counts(lines: MarkedLine[]) {
  const tally = (side: 'text' | 'shown') => {
    const found = new Map<string, number>();
    for (const line of lines)
      for (const marker of markersIn(line[side])) found.set(marker, (found.get(marker) ?? 0) + 1);
    return (marker: string) => found.get(marker) ?? 0;
  };
  const [written, shown] = [tally('text'), tally('shown')];
  return { written, hiding: (marker: string) => shown(marker) - written(marker) };
}

/**
 * Text that looks like a marker, and that the files held already, may be changed and moved. It may not grow in number,
 * nor be rewritten while a value behind the same marker goes.
 */
export function refuseNewMarkers(before: MarkedLine[], files: { path: string; lines: MarkedLine[] }[]): void {
  const [old, now] = [counts(before), counts(files.flatMap(({ lines }) => lines))];
  const isNew = (marker: string) =>
    now.written(marker) > old.written(marker) || now.hiding(marker) < old.hiding(marker);
  for (const { path, lines } of files)
    for (const [at, { text, bytes }] of lines.entries()) {
      const marker = bytes ? undefined : markersIn(text).find(isNew);
      if (marker === undefined) continue;
      const what = !holdsMarker(marker) ? 'code' : marker.includes('REDACTED') ? 'a secret' : 'a long value';
      throw new PithError(
        'edit-refused',
        `The edit would write Pith's marker ${marker} in place of ${what} in ${path}:${at + 1}. Leave that line out of the edit, or change it by hand.`,
      );
    }
}
