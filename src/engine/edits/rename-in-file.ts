import { isInGoReceiver, occurrencesOf } from '../graph/occurrences';
import type { Usage } from '../graph/usages/usages';
import type { IndexedFile } from '../index/corpus';
import { type CodeText, codeTextOf } from '../languages/code-text';
import type { LineRange } from '../text/ranges';
import { type Document, rewriteLine, textOf } from './document';

/** A line that has the old name and is left as it is. */
export interface Doubt {
  path: string;
  line: number;
  reason:
    | 'still uses it'
    | 'matched by name alone'
    | 'a definition of the same name'
    | 'a shorthand property'
    | 'in a string or a comment';
}

const WORD = /[\p{L}\p{N}_$]/u;
const IMPORT_LINE = /^\s*(?:from|import|use)\b/;

interface Renaming {
  name: string;
  newName: string;
  /** The lines of its declarations in this file. */
  declared: LineRange[];
  usages: Usage[];
}

/** Changes the name where it surely means the symbol, and returns the other lines that have it. */
export function renameIn(document: Document, file: IndexedFile, renaming: Renaming): Doubt[] {
  const { name, newName } = renaming;
  const text = textOf(document);
  const source = codeTextOf(text, file.language);
  const { code, lineAt } = source;
  const { sure, unsure } = judgeUses(file, text, source, renaming);

  for (const end of wordEnds(text, name)) {
    if (sure.has(end) || unsure.has(end)) continue;
    const isImport = IMPORT_LINE.test(document.lines[lineAt(end) - 1]!.text);
    if (isModuleAt(code, end, isImport)) continue;
    unsure.set(end, code[end - 1] === ' ' ? 'in a string or a comment' : 'matched by name alone');
  }

  // From the last, so that the columns before it stay true.
  for (const end of [...sure].sort((a, b) => b - a)) {
    const column = end - text.lastIndexOf('\n', end - 1) - 1;
    const renamed = (line: string) => line.slice(0, column - name.length) + newName + line.slice(column);
    rewriteLine(document, lineAt(end) - 1, renamed);
  }

  const byLine = new Map([...unsure].sort(([a], [b]) => a - b).map(([end, reason]) => [lineAt(end), reason]));
  return Array.from(byLine, ([line, reason]) => ({ path: file.path, line, reason }));
}

/** The declarations and the uses that the graph has found, each by the offset at which its name ends. */
function judgeUses(file: IndexedFile, text: string, source: CodeText, { name, declared, usages }: Renaming) {
  const { code } = source;
  const inCode = [...occurrencesOf(source, [name])].filter((it) => !isInGoReceiver(code, it));
  const sure = new Set(
    declared.flatMap(([first, last]) => inCode.find(({ line }) => line >= first && line <= last)?.end ?? []),
  );
  const unsure = new Map<number, Doubt['reason']>();
  for (const { kind, places } of usages) {
    const isImport = kind === 'import';
    for (const { end, isByName } of places) {
      // Under an alias the name is another, and stays.
      if (!isWordAt(text, end, name) || isModuleAt(code, end, isImport)) continue;
      if (isByName) unsure.set(end, 'matched by name alone');
      else if (!isImport && isShorthandAt(file, code, end, name)) unsure.set(end, 'a shorthand property');
      else sure.add(end);
    }
  }
  return { sure, unsure };
}

function* wordEnds(text: string, name: string): Generator<number> {
  for (let at = text.indexOf(name); at >= 0; at = text.indexOf(name, at + name.length))
    if (isWordAt(text, at + name.length, name)) yield at + name.length;
}

const isWordAt = (text: string, end: number, name: string) =>
  text.endsWith(name, end) && !WORD.test(text[end] ?? ' ') && !WORD.test(text[end - name.length - 1] ?? ' ');

/** As the first `cart` in `from cart import cart`, or in `use cart::cart`. */
const isModuleAt = (code: string, end: number, isImport: boolean) =>
  isImport && /^(?:\.\w|::| import\b)/.test(code.slice(end, end + 8));

/** In `{ total }` the name is a key too, which others may read. */
function isShorthandAt({ language }: IndexedFile, code: string, end: number, name: string): boolean {
  if (!/^(?:javascript|typescript|tsx|vue|svelte)$/.test(language.id)) return false;
  const start = end - name.length;
  if (
    !/^\s*[,}]/.test(code.slice(end, end + 200)) ||
    !/[{,]\s*$/.test(code.slice(Math.max(0, start - 200), start))
  )
    return false;
  let opener = start - 1;
  for (let depth = 0; opener >= 0; opener--) {
    depth += Number(')]}'.includes(code[opener]!)) - Number('([{'.includes(code[opener]!));
    if (depth < 0) break;
  }
  // An export list, an interpolation and a JSX expression have no keys.
  return (
    code[opener] === '{' &&
    !/(?:\bexport(?: type)?\s*|\bmodule\.exports\s*=\s*|[\w-]=|[>}]\s*|^\s*)$/.test(
      code.slice(Math.max(0, opener - 20), opener).replace(/=>\s*$/, '('),
    )
  );
}
