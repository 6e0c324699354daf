/** An index that leans on another of the same roots holds the same contents and entries, wherever their files agree. */
import type { IndexState } from '../index-state';
import type { Snapshot } from './snapshot';

/** Takes over the lender's records, whose stamps are then checked as any others. Says whether a file has changed. */
export function adoptRecords(state: IndexState, lent: IndexState, paths: Iterable<string>): boolean {
  let isChanged = false;
  for (const path of paths) {
    const [own, record] = [state.files.get(path), lent.files.get(path)];
    if (!record) continue;
    isChanged ||= own?.content !== record.content || own?.skipped !== record.skipped;
    state.files.set(path, record);
  }
  return isChanged;
}

export function adoptLogs(state: IndexState, lent: IndexState): boolean {
  const differing = [...lent.logs].filter(([prefix, log]) => state.logs.get(prefix) !== log);
  for (const [prefix, log] of differing) state.logs.set(prefix, log);
  return differing.length > 0;
}

/** Then one can stand for the other, and what is derived from a corpus is held once. */
export function isSameCorpus(one: Snapshot, other: Snapshot): boolean {
  return (
    one.files.length === other.files.length &&
    one.logs.length === other.logs.length &&
    one.files.every((entry, at) => entry === other.files[at]) &&
    one.logs.every(({ log }, at) => log === other.logs[at]!.log)
  );
}
