import { type Definition, definitionsIn } from '../graph/definitions';
import type { Corpus, Excerpt, IndexedFile } from '../index/corpus';
import { isCallable } from '../languages/symbols';

export type NamedExcerpt = Excerpt & { symbol?: string };

/** Of a longer function, this many lines around the one that was asked for. */
const MAX_FUNCTION_LINES = 200;
/** A constant or a type stands in for a function if it is no longer than this. */
const MAX_OTHER_LINES = 40;

/** The innermost function or test around a line of code, or else a short declaration. */
export async function functionAround(
  corpus: Corpus,
  file: IndexedFile,
  line: number,
): Promise<NamedExcerpt | undefined> {
  if (file.language.category !== 'code') return undefined;
  const around = (await definitionsIn(corpus, file)).filter(
    ({ symbol: { lines } }) => lines[0] <= line && line <= lines[1] && lines[0] < lines[1],
  );
  const isShort = ({ symbol: { lines } }: Definition) => lines[1] - lines[0] < MAX_OTHER_LINES;
  const found =
    around.findLast(({ symbol }) => isCallable(symbol)) ??
    around.findLast((it) => it.symbol.kind === 'section' || isShort(it));
  if (!found) return undefined;
  const [first, last] = found.symbol.lines;
  if (last - first < MAX_FUNCTION_LINES) return { file, lines: [first, last], symbol: found.qualifiedName };
  const start = Math.max(first, Math.min(line - MAX_FUNCTION_LINES / 2, last + 1 - MAX_FUNCTION_LINES));
  return { file, lines: [start, start + MAX_FUNCTION_LINES - 1], symbol: `part of ${found.qualifiedName}` };
}
