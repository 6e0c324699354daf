/** Searches the names of definitions as text, for what is half typed. */
import { remembered } from '../base/collections';
import { decodeUtf8 } from '../base/packed';
import { escapeRegExp } from '../text/strings';
import type { Analysis } from './analysis';
import type { IndexedFile } from './corpus';

/** One name to a line, with a line break before the first. */
const namesOf = remembered(({ symbolNames }: Analysis) => `\n${decodeUtf8(symbolNames)}`);

/** The names that hold `part`, in any case. */
export function* namesWith(
  files: IndexedFile[],
  part: string,
): Generator<{ file: IndexedFile; name: string }> {
  const pattern = new RegExp(escapeRegExp(part), 'gi');
  for (const file of files) {
    const names = namesOf(file.analysis);
    for (let match; (match = pattern.exec(names));) {
      const end = names.indexOf('\n', match.index + 1);
      if (end < 0) break;
      yield { file, name: names.slice(names.lastIndexOf('\n', match.index) + 1, end) };
      pattern.lastIndex = end;
    }
  }
}

const memberNamesOf = remembered(({ memberNames }: Analysis) => `\n${decodeUtf8(memberNames)}`);

/** The files that have a field or another member called `name`. */
export const filesWithMember = (files: readonly IndexedFile[], name: string) =>
  files.filter(({ analysis }) => memberNamesOf(analysis).includes(`\n${name}\n`));

/** The files that have a member whose name holds `part`, in any case. */
export function filesWithMemberLike(files: IndexedFile[], part: string): IndexedFile[] {
  const pattern = new RegExp(escapeRegExp(part), 'i');
  return files.filter(({ analysis }) => pattern.test(memberNamesOf(analysis)));
}
