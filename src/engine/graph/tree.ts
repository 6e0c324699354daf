import type { Corpus } from '../index/corpus';
import { normalizePath, pathIndexOf } from '../index/path-index';
import { roleOf } from '../index/roles';
import type { Tree } from '../languages/imports/dialect';
import type { SourceFile } from '../languages/language';
import { topLevelSymbols } from './definitions';

/** The corpus as a language's imports see it. Every file that they ask about came from it. */
export function treeOf(corpus: Corpus): Tree {
  const { byPath, byName } = pathIndexOf(corpus);
  const indexed = ({ path }: SourceFile) => byPath.get(path)!;
  return {
    files: corpus.files,
    fileAt: (path) => byPath.get(path),
    filesNamed: (name) => byName.get(normalizePath(name)) ?? [],
    read: (file) => corpus.read(indexed(file)),
    topLevelSymbols: (file) => topLevelSymbols(indexed(file)),
    isSource: (file) => roleOf(indexed(file)) === 'source',
  };
}
