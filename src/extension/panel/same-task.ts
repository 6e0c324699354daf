/** Tells a task that is being refined from one that has been replaced, by its characters alone, in any language. */

/** In UTF-8 bytes, which say about as much in every script. */
const MIN_TASK_BYTES = 10;
const SUBSTANTIAL_BYTES = 24;
const COMPARED_CHARACTERS = 2000;

const bytesOf = (text: string) => Buffer.byteLength(text);
let segmenter: Intl.Segmenter | undefined;

/**
 * The wording to compare the next edit with, or undefined if `task` replaces `known`. It does not follow deletions,
 * or a task that is erased key by key would never be replaced. While it is empty, any task continues it.
 */
export function continued(known: string, typed: string): string | undefined {
  const task = typed.trim();
  if (known === '') return bytesOf(task) < MIN_TASK_BYTES ? '' : task;
  if (task === '') return undefined;
  if (known.includes(task)) return known;
  const kept = bytesOf(task.includes(known) ? known : commonEnds(known, task));
  const isOneEdit = 2 * kept > Math.min(bytesOf(known), bytesOf(task));
  if (!isOneEdit) return isReworded(known, task) ? task : undefined;
  return kept >= Math.min(SUBSTANTIAL_BYTES, bytesOf(known) / 2) ? task : known;
}

/** Whether most of each text is words of the other. */
export function isReworded(first: string, second: string, share = 0.5): boolean {
  const [one, other] = [wordsOf(first), wordsOf(second)];
  const shared = [...one].filter((word) => other.has(word));
  const sizeOf = (words: Iterable<string>) => bytesOf([...words].join(''));
  return sizeOf(shared) > share * Math.max(sizeOf(one), sizeOf(other));
}

function commonEnds(one: string, other: string): string {
  const most = Math.min(one.length, other.length);
  let start = 0;
  while (start < most && one[start] === other[start]) start++;
  let end = 0;
  while (start + end < most && one.at(-1 - end) === other.at(-1 - end)) end++;
  return one.slice(0, start) + one.slice(one.length - end);
}

function wordsOf(text: string): Set<string> {
  segmenter ??= new Intl.Segmenter('en', { granularity: 'word' });
  const segments = [...segmenter.segment(text.slice(0, COMPARED_CHARACTERS).toLowerCase())];
  return new Set(segments.flatMap(({ segment, isWordLike }) => (isWordLike ? segment : [])));
}
