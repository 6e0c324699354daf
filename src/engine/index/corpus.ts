import type { Role } from '../files/role-rules';
import type { SourceFile } from '../languages/language';
import type { LineRange } from '../text/ranges';
import type { Analysis } from './analysis';
import type { CommitLog } from './commit-log';
import type { PackedSymbols } from './packed-symbols';

/** The same object stands for a file until its content or role changes, so what is derived from it can be remembered. */
export interface IndexedFile extends SourceFile {
  /** A hash of its content. */
  key: string;
  analysis: Analysis;
  /** Only where the workspace says otherwise than the file alone does. Ask `roleOf`. */
  role?: Role;
}

export interface Excerpt {
  file: IndexedFile;
  lines: LineRange;
}

/** A workspace at one moment: all that ranking and packing may look at. */
export interface Corpus {
  /** In path order. */
  files: IndexedFile[];
  /** One for each root that has a git history. */
  logs: { prefix: string; log: CommitLog }[];
  /** The file's text, or undefined if it is no longer what was indexed. */
  read(file: IndexedFile): Promise<string | undefined>;
  /** The parser's symbols. The file is parsed now if the second pass has not reached it. */
  symbolsOf(file: IndexedFile): Promise<PackedSymbols>;
  /** In o200k_base, if the second pass has counted them. */
  tokensOf?(file: IndexedFile): number | undefined;
  /** True if the second pass has found nothing to redact in the file. */
  isFreeOfSecrets?(file: IndexedFile): boolean;
}
