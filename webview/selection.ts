/** What each click does to the selection. */
import type { Detail, Draft, Selection, Suggestion } from '../src/protocol';
import { LAST_LINE, type Lines } from './lines';

type Change = Partial<Draft>;

const LINES = /:(\d+)-(\d+)$/;

export const pathOf = (target: string) => target.replace(LINES, '');
const targetOf = (path: string, lines: Lines) => `${path}:${lines.join('-')}`;
const withoutFile = (targets: string[], path: string) => targets.filter((it) => pathOf(it) !== path);
const withoutKey = (details: Selection['detail'], path: string) =>
  Object.fromEntries(Object.entries(details).filter(([each]) => each !== path));

export function isSteered({ pin, exclude, detail, within }: Selection): boolean {
  return pin.length + exclude.length + Object.keys(detail).length > 0 || within !== undefined;
}

export function untick(selection: Selection, path: string): Change {
  return { ...unpin(selection, path), exclude: [...withoutFile(selection.exclude, path), path] };
}

/** A file that Pith itself had chosen only has to be let back in. */
export function tick({ pin, exclude }: Selection, path: string, wasChosen: boolean): Change {
  return { pin: wasChosen ? pin : [...withoutFile(pin, path), path], exclude: withoutFile(exclude, path) };
}

export function unpin({ pin, detail }: Selection, path: string): Change {
  return { pin: withoutFile(pin, path), detail: withoutKey(detail, path) };
}

export function setDetail({ pin, detail, exclude }: Selection, path: string, level: Detail): Change {
  return {
    pin: level === 'slices' ? pin : withoutFile(pin, path),
    exclude: level === 'full' ? withoutFile(exclude, path) : exclude,
    detail: { ...detail, [path]: level },
  };
}

export function tickSlice(
  { pin, exclude, detail }: Selection,
  path: string,
  lines: Lines,
  isTicked: boolean,
): Change {
  const target = targetOf(path, lines);
  const others = { pin: withoutLines(pin, path, lines), exclude: withoutLines(exclude, path, lines) };
  if (!isTicked) return { ...others, exclude: [...others.exclude, target] };
  const hidesLines = detail[path] === 'signatures' || detail[path] === 'path';
  return { ...others, pin: [...others.pin, target], detail: hidesLines ? withoutKey(detail, path) : detail };
}

/** Exactly these lines of the file. With none, the choice is Pith's again. */
export function setLines(selection: Selection, path: string, ranges: Lines[]): Change {
  const pinned = ranges.map((lines) => targetOf(path, lines));
  const whole = ranges.length > 0 ? [targetOf(path, [1, LAST_LINE])] : [];
  const others = ranges.reduce((targets, lines) => withoutLines(targets, path, lines), whole);
  return {
    pin: [...withoutFile(selection.pin, path), ...pinned],
    exclude: [...withoutFile(selection.exclude, path), ...others],
    detail: withoutKey(selection.detail, path),
  };
}

/** What the user has said of these very lines, if anything. */
export function choiceFor({ pin, exclude }: Selection, path: string, lines: Lines): boolean | undefined {
  const target = targetOf(path, lines);
  return exclude.includes(target) ? false : pin.includes(target) || undefined;
}

function withoutLines(targets: string[], path: string, [first, last]: Lines): string[] {
  return targets.flatMap((target) => {
    const [, from, to] = LINES.exec(target) ?? [];
    if (!from || pathOf(target) !== path) return target;
    const rest: Lines[] = [
      [Number(from), Math.min(Number(to), first - 1)],
      [Math.max(Number(from), last + 1), Number(to)],
    ];
    return rest.filter(([start, end]) => start <= end).map((lines) => targetOf(path, lines));
  });
}

export function follow(
  draft: Draft,
  { kind, budget, within, exclude, replace }: Suggestion,
): Change | undefined {
  if (budget !== undefined) return { budget };
  if (within !== undefined) return { within };
  if (exclude !== undefined) return untick(draft, exclude);
  if (!replace) return undefined;
  if (kind === 'secret-in-task') return { task: draft.task.replace(replace.from, () => replace.to) };
  const word = new RegExp(
    `(?<![\\p{L}\\d_])${replace.from.replace(/[^\p{L}\d_]/gu, '.')}(?![\\p{L}\\d_])`,
    'gu',
  );
  return { task: draft.task.replace(word, () => replace.to) };
}
