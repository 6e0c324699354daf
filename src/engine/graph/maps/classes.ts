import type { Corpus, IndexedFile } from '../../index/corpus';
import { layoutOf } from '../../index/layout';
import { codeTextOf } from '../../languages/code-text';
import { isType } from '../../languages/outliner/assemble';
import { outlinedIn } from '../definitions';
import { basesOf } from '../inheritance';
import type { MapEntry } from './entry';
import { originFinder } from './origins';

/** The types in `files`, with those that they extend or implement. */
export async function classMap(corpus: Corpus, files: IndexedFile[]): Promise<MapEntry[]> {
  const originOf = await originFinder(corpus);
  const entries = new Map<string, MapEntry>();
  for (const file of files) {
    if (
      file.language.category !== 'code' ||
      !layoutOf(file.analysis).symbols.some(({ kind }) => isType(kind))
    )
      continue;
    const text = (await corpus.read(file)) ?? '';
    const codeLines = codeTextOf(text, file.language).code.split('\n');
    for (const type of outlinedIn(file, text)) {
      const { name, kind, signature } = type.symbol;
      if (!isType(kind)) continue;
      // Each `impl` block of a Rust type adds to the same entry.
      const key = `${type.qualifiedName} ${file.path}`;
      if (!entries.has(key)) entries.set(key, { name, path: file.path, line: signature[0], links: [] });
      entries.get(key)!.links.push(...basesOf(type, codeLines).map((base) => originOf(file, base)));
    }
  }
  return [...entries.values()];
}
