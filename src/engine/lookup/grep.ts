import { batchesOf } from '../base/batches';
import { PithError } from '../base/errors';
import type { Corpus, IndexedFile } from '../index/corpus';
import { layoutOf } from '../index/layout';
import { sourceTextOf } from '../index/source-text';
import { symbolAt } from '../languages/enclosing';
import { type SourceText, unfoldedOf } from '../text/redacted-text';
import { clip } from '../text/strings';
import { finishesWithin } from './deadline';
import { roleOrderOf, type Scope } from './filters';
import type { Pattern } from './pattern';

export interface Hit {
  line: number;
  /** The line without its indentation, or the part of a long one that has the match. */
  text: string;
}

export interface FileHits {
  file: IndexedFile;
  count: number;
  /** Empty once the limit is reached. */
  hits: Hit[];
}

/** The time that matching may take: in one batch of files, during which the thread does nothing else, and in all. */
const BATCH_MS = 2000;
const TOTAL_MS = 20_000;
const MAX_TEXT = 200;
const BEFORE_MATCH = 60;

/** Counts every matching line and keeps the first `limit`, source files first. */
export async function grepFiles(
  corpus: Corpus,
  scope: Scope,
  pattern: Pattern,
  limit: number,
): Promise<FileHits[]> {
  const found: FileHits[] = [];
  let timeLeft = TOTAL_MS;
  let room = limit;
  for (const batch of batchesOf(scope.files.toSorted((a, b) => roleOrderOf(a) - roleOrderOf(b)))) {
    const sources = await Promise.all(batch.map((file) => sourceIfPossible(corpus, file, pattern)));
    if (!sources.some(Boolean)) continue;
    let at = 0;
    const start = performance.now();
    const isDone = finishesWithin(Math.min(BATCH_MS, timeLeft), () => {
      for (; at < batch.length; at++) {
        const fileHits = sources[at] && hitsIn(batch[at]!, sources[at]!, pattern, scope, room);
        if (!fileHits?.count) continue;
        found.push(fileHits);
        room -= fileHits.hits.length;
      }
    });
    timeLeft -= performance.now() - start;
    if (!isDone)
      throw new PithError(
        'invalid-input',
        `The pattern took too long, and was stopped in ${(batch[at] ?? batch[0]!).path}. Avoid repeats within repeats, such as (a+)+, or search fewer files.`,
      );
  }
  return found;
}

/**
 * Redaction costs more than reading, so it is spared where no match is possible. The pattern itself never sees
 * a secret: even whether it ran out of time would tell something of one.
 */
async function sourceIfPossible(corpus: Corpus, file: IndexedFile, { required }: Pattern) {
  const text = await corpus.read(file);
  const source = text !== undefined && required.test(text) ? await sourceTextOf(corpus, file) : undefined;
  return source && unfoldedOf(source);
}

function hitsIn(
  file: IndexedFile,
  source: SourceText,
  pattern: Pattern,
  { allowsSymbol }: Scope,
  room: number,
) {
  const found: FileHits = { file, count: 0, hits: [] };
  const lines = source.text.split('\n', source.lineEnds.length);
  for (let at = 0; at < lines.length; at++) {
    const text = lines[at]!;
    const column = (source.redactions.length > 0 ? withoutMarks(text) : text).search(pattern.line);
    if (column < 0 || allowsSymbol?.(symbolAt(layoutOf(file.analysis).symbols, at + 1)) === false) continue;
    if (found.count++ < room) found.hits.push({ line: at + 1, text: excerpt(text, column) });
  }
  return found;
}

/** A match in the mark would tell that the hidden text passed the test for `required`. */
function withoutMarks(text: string): string {
  return text.replace(/\[REDACTED [^\]]{1,60}\]/g, (mark) => '\n'.repeat(mark.length));
}

function excerpt(text: string, column: number): string {
  if (text.trim().length <= MAX_TEXT || column <= BEFORE_MATCH) return clip(text.trim(), MAX_TEXT);
  const rest = text.slice(column - BEFORE_MATCH).replace(/^\p{Cs}/u, '');
  return clip(`…${rest.trim()}`, MAX_TEXT);
}
