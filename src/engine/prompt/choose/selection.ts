import { PithError } from '../../base/errors';
import type { Root } from '../../files/roots';
import type { Corpus, IndexedFile } from '../../index/corpus';
import { requireTarget, type Target, toWorkspacePath } from '../../index/targets';
import type { Steering } from '../../task/steering';
import { covers, gapsIn, type LineRange, mergeRanges } from '../../text/ranges';
import type { Pin } from '../pack/pins';

export interface Selection {
  pins: Map<IndexedFile, Pin>;
  barred: Map<IndexedFile, LineRange[]>;
  /** Files that were taken out one by one. */
  unticked: Set<IndexedFile>;
  /** False outside `within`, and in an excluded folder. */
  isInScope: (file: IndexedFile) => boolean;
  isAllInScope: boolean;
  /** Why a pin or `within` had no effect. */
  faults: PithError[];
  /** Why an exclusion had none. */
  doubts: PithError[];
}

export function select(corpus: Corpus, roots: Root[], atPins: Target[], choices: Steering): Selection {
  const faults: PithError[] = [];
  const doubts: PithError[] = [];
  const required = (typed: string, errors = faults): Target | undefined => {
    try {
      return requireTarget(corpus, roots, typed);
    } catch (error) {
      if (!(error instanceof PithError)) throw error;
      return void errors.push(error);
    }
  };

  const exclusions = choices.exclude.flatMap((typed) => {
    const target = required(typed, doubts);
    return target ? { ...target, path: toWorkspacePath(roots, typed) } : [];
  });
  const { barred, unticked, excluded } = sortExclusions(exclusions);
  /** A folder around a pin does not count against it. */
  const excludedIn = (typed: string) => {
    const pinned = toWorkspacePath(roots, typed);
    const others = exclusions.filter(({ path }) => !pinned.startsWith(`${path}/`));
    return others.length < exclusions.length ? sortExclusions(others).excluded : excluded;
  };

  const pins = new Map<IndexedFile, Pin>();
  const pin = ({ files, lines, isOneFile }: Target, reason: string, ruledOut = excluded) => {
    for (const file of files) {
      // The narrower choice wins: a pin over an excluded folder or excluded lines around it.
      if (unticked.has(file) || (ruledOut.has(file) && !isOneFile)) continue;
      const ranges = barred.get(file);
      if (lines && ranges && covers(ranges, lines)) barred.set(file, reopen(ranges, lines));
      const earlier = pins.get(file);
      const isWhole = !lines || (earlier && !earlier.lines);
      pins.set(file, {
        reason,
        lines: isWhole ? undefined : mergeRanges([...(earlier?.lines ?? []), lines]),
      });
    }
  };
  for (const target of atPins) pin(target, 'named with @');
  for (const typed of choices.pin) {
    const target = required(typed);
    if (target) pin(target, 'pinned', excludedIn(typed));
  }
  for (const [path, detail] of Object.entries(choices.detail)) {
    for (const file of required(path)?.files ?? []) {
      const lines = detail === 'slices' ? pins.get(file)?.lines : undefined;
      if (!unticked.has(file)) pins.set(file, { reason: 'pinned', lines, detail });
    }
  }

  const scope = choices.within === undefined ? undefined : required(choices.within);
  const inside = scope && new Set(scope.files);
  const isInScope = (file: IndexedFile) =>
    pins.has(file) || (!excluded.has(file) && (inside?.has(file) ?? true));
  return { pins, barred, unticked, isInScope, isAllInScope: excluded.size === 0 && !inside, faults, doubts };
}

/** Into lines, single files, and the files of folders and globs. */
function sortExclusions(targets: Target[]) {
  const barred = new Map<IndexedFile, LineRange[]>();
  const unticked = new Set<IndexedFile>();
  const excluded = new Set<IndexedFile>();
  for (const { files, lines, isOneFile } of targets) {
    for (const file of files) {
      if (lines) barred.set(file, mergeRanges([...(barred.get(file) ?? []), lines]));
      else (isOneFile ? unticked : excluded).add(file);
    }
  }
  return { barred, unticked, excluded };
}

/** Takes pinned lines out of the barred ones. A range that is both pinned and barred stays barred. */
function reopen(barred: LineRange[], pinned: LineRange): LineRange[] {
  const isPinned = ([first, last]: LineRange) => first === pinned[0] && last === pinned[1];
  return barred.flatMap((range) => (isPinned(range) ? [range] : gapsIn(range, [pinned])));
}
