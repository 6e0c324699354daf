import { mapInBatches } from '../../base/batches';
import type { Corpus, IndexedFile } from '../../index/corpus';
import { filesWithAny } from '../../index/holders';
import { isOwnWork } from '../../index/roles';
import { sourceTextOf } from '../../index/source-text';
import { LineKind } from '../../languages/symbols';
import { clip } from '../../text/strings';
import { roleOrderOf } from '../filters';

export interface Todo {
  path: string;
  line: number;
  /** From the tag to the end of its line. */
  text: string;
}

const TAGS = ['TODO', 'FIXME', 'HACK', 'XXX'];
const TAG = `(?:${TAGS.join('|')})\\b`;
/** A tag opens its comment or its line. Elsewhere it is only spoken of. */
const IN_COMMENT = new RegExp(`(?<=^[\\s\\W]{0,80}|(?:^|\\s)(?://|#|/\\*|--|;)[ @]{0,3})${TAG}`);
const AFTER_CODE = new RegExp(`(?<=(?:^|[\\s;{])(?://|#|/\\*|--|<!--)[ @]{0,3})${TAG}`);
const MAX_TEXT = 120;

/** Those of source files first. Other people's code is left out. */
export async function findTodos(corpus: Corpus, files: IndexedFile[]): Promise<Todo[]> {
  const own = filesWithAny(files, TAGS).filter(isOwnWork);
  const todos = await mapInBatches(
    own.sort((a, b) => roleOrderOf(a) - roleOrderOf(b)),
    async (file) => {
      const lines = (await sourceTextOf(corpus, file))?.text.split('\n') ?? [];
      return lines.flatMap((text, at) => {
        if (!TAGS.some((tag) => text.includes(tag))) return [];
        const column = text.search(
          file.analysis.lineKinds[at] === LineKind.comment ? IN_COMMENT : AFTER_CODE,
        );
        if (column < 0) return [];
        const todo = clip(text.slice(column), MAX_TEXT).replace(/(?:\*\/|-->)\s*$/, '');
        return { path: file.path, line: at + 1, text: todo.trim() };
      });
    },
  );
  return todos.flat();
}
