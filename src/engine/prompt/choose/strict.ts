import { append } from '../../base/collections';
import type { Corpus, IndexedFile } from '../../index/corpus';
import { layoutOf } from '../../index/layout';
import { inNamedFolders } from '../../task/named';
import type { Task } from '../../task/task';
import { gapsIn, type LineRange, mergeRanges } from '../../text/ranges';

/** All that a strict prompt may show: named files and folders, and of other files only the named symbols and frames. */
export function strictChoice(corpus: Corpus, { query, named, limits }: Task) {
  const { files, symbols, frames } = named;
  const open = new Set([
    ...files,
    ...inNamedFolders(corpus, query),
    ...limits.flatMap((it) => (it.kind === 'only' ? [...it.files] : [])),
  ]);
  const parts = new Map<IndexedFile, LineRange[]>();
  for (const { file, symbol } of symbols) append(parts, file, symbol.lines);
  for (const { file, line } of frames)
    append(parts, file, layoutOf(file.analysis).chunks.find(({ lines }) => lines[1] >= line)!.lines);
  const barred = new Map<IndexedFile, LineRange[]>();
  for (const [file, ranges] of parts) {
    parts.set(file, mergeRanges(ranges));
    if (!open.has(file)) barred.set(file, gapsIn([1, file.analysis.lineKinds.length], parts.get(file)!));
  }
  return { files, parts, barred, allows: (file: IndexedFile) => open.has(file) || parts.has(file) };
}
