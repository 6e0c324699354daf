import { c } from './families/c/imports';
import { csharp } from './families/csharp/imports';
import { go } from './families/go/imports';
import { javascript } from './families/javascript/imports';
import { jvm } from './families/jvm/imports';
import { php } from './families/php/imports';
import { python } from './families/python/imports';
import { ruby } from './families/ruby/imports';
import { rust } from './families/rust/imports';
import type { Dialect } from './imports/dialect';
import type { SourceFile } from './language';

export const DIALECTS = [javascript, python, go, rust, jvm, csharp, c, php, ruby];

const byLanguage = new Map(DIALECTS.flatMap((dialect) => dialect.languages.map((id) => [id, dialect])));

export const dialectOf = (file: SourceFile): Dialect | undefined => byLanguage.get(file.language.id);

/** Whether code in one file can use what the other defines. */
export const areKin = (a: SourceFile, b: SourceFile) =>
  (dialectOf(a) ?? a.language) === (dialectOf(b) ?? b.language);

/** A language whose imports are not read counts as one of globals. */
export function isGlobal(file: SourceFile): boolean {
  const dialect = dialectOf(file);
  return !dialect || dialect.isGlobal === true;
}
