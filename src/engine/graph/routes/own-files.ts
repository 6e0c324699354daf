import { characterCount } from '../../index/analysis';
import type { Corpus, IndexedFile } from '../../index/corpus';
import { isOwnWork } from '../../index/roles';

/** A larger file is a bundle or a table of data. */
const MAX_CHARACTERS = 1_000_000;

/** The files in these languages that people wrote for this project. */
export function ownFiles({ files }: Corpus, languages: string[]): IndexedFile[] {
  return files.filter(
    (file) =>
      languages.includes(file.language.id) &&
      characterCount(file.analysis) <= MAX_CHARACTERS &&
      isOwnWork(file),
  );
}
