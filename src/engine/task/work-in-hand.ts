/** "Review my change" shares no word with its code. The diff says what it is about. */
import { best } from '../base/collections';
import type { Corpus, Excerpt, IndexedFile } from '../index/corpus';
import { layoutOf } from '../index/layout';
import { roleOf } from '../index/roles';
import { mayHoldSecret } from '../index/shown-symbols';
import { namedIn } from './named';
import { readQuery } from './query';
import type { Task } from './task';
import { speaksOfTheWork, THE_WORK } from './vague';

const MAX_NAMES = 5;

/** Such a task as one that names what changed, and the code around each change. Any other task stays as it is. */
export function aimAtChanges(
  corpus: Corpus,
  task: Task,
  edited: Map<IndexedFile, number[]>,
): { task: Task; changed: Excerpt[] } {
  const { text } = task.query;
  if (edited.size === 0 || !speaksOfTheWork(text)) return { task, changed: [] };
  const files = best([...edited.keys()], Infinity, (file) => Number(roleOf(file) === 'source'));
  const changed = files.flatMap((file) => changedChunksOf(file, edited.get(file)!));
  const names = [
    ...new Set(changed.flatMap(({ name }) => (name && !mayHoldSecret(name) ? `\`${name}\`` : []))),
  ];
  const subject = names.length > 0 ? names : files.map(({ path }) => path);
  const query = readQuery(corpus, `${subject.slice(0, MAX_NAMES).join(' ')}\n${text.replace(THE_WORK, '')}`);
  return { task: { ...task, query, named: namedIn(corpus, query) }, changed };
}

function changedChunksOf(file: IndexedFile, edited: number[]) {
  const { chunks, symbols, lineKinds } = layoutOf(file.analysis);
  const distinct = [...new Set(edited)];
  // The diff shows all of a new file.
  if (file.language.category !== 'code' || distinct.length >= lineKinds.length) return [];
  return chunks
    .filter(({ lines: [first, last] }) => distinct.some((line) => first <= line && line <= last))
    .map(({ lines, symbol }) => ({ file, lines, name: symbols[symbol]?.name }));
}
