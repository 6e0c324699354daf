import type { CodeText } from '../../code-text';
import { ALL, bindingsIn, type ImportStatement, linesOf } from '../../imports/dialect';

/** An import, or else the start of any other line. */
const STATEMENT =
  /(?:^|[;:])([ \t]*)(?:from[ \t]{1,40}([\w.\u00aa-\uffff]{1,300})[ \t\\\n]{0,80})?\bimport\b[ \t]*(\([^()]*\)|(?:[^\n;\\]|\\\n){1,20000})|^([ \t]*)(?:(if (?:\w+\.)?TYPE_CHECKING\b)|((?:async )?def )|(?=[^\s)]))/gm;

export function readImports(source: CodeText): ImportStatement[] {
  const imports: ImportStatement[] = [];
  // The indentation of the outermost function and of the `if TYPE_CHECKING` that are open.
  let [functionIndent, typesIndent] = [Infinity, Infinity];
  const pattern = new RegExp(STATEMENT);
  const lastImport = source.code.lastIndexOf('import');
  for (let match; pattern.lastIndex <= lastImport && (match = pattern.exec(source.code));) {
    const [whole, importIndent, from, list, otherIndent, checksTypes, defines] = match;
    if (whole === '') pattern.lastIndex++;
    const indent = /^[;:]/.test(whole) ? Infinity : (importIndent ?? otherIndent!).length;
    if (indent < Infinity && indent <= functionIndent) functionIndent = defines ? indent : Infinity;
    if (indent < Infinity && indent <= typesIndent) typesIndent = checksTypes ? indent : Infinity;
    if (list === undefined) continue;
    const isDeferred = functionIndent < Infinity;
    const lines = linesOf(source, match.index, whole.length);
    const traits = { lines, isDeferred, isTypeOnly: typesIndent < Infinity, isReExport: !isDeferred };
    if (from) imports.push({ ...traits, specifier: from, bindings: bindingsIn(list) });
    else
      for (const { name, local } of bindingsIn(list))
        imports.push({ ...traits, specifier: name, bindings: [{ name: ALL, local }] });
  }
  return imports;
}
