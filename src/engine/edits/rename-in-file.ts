import { isInGoReceiver, occurrencesOf } from '../graph/occurrences';
import { isShorthandAt } from '../graph/usages/shorthand';
import type { Usage } from '../graph/usages/usages';
import type { IndexedFile } from '../index/corpus';
import { type CodeText, codeTextOf } from '../languages/code-text';
import { LineKind } from '../languages/symbols';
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
  const { lineAt } = source;
  const { sure, unsure } = judgeUses(file, text, source, renaming);

  for (const [end, reason] of mentionsIn(file, text, source, name))
    if (!sure.has(end) && !unsure.has(end)) unsure.set(end, reason);

  // From the last, so that the columns before it stay true.
  for (const [end, { length }] of [...sure].sort(([a], [b]) => b - a)) {
    const column = end - text.lastIndexOf('\n', end - 1) - 1;
    const renamed = (line: string) => line.slice(0, column - length) + newName + line.slice(column);
    rewriteLine(document, lineAt(end) - 1, renamed);
  }

  const byLine = new Map([...unsure].sort(([a], [b]) => a - b).map(([end, reason]) => [lineAt(end), reason]));
  return Array.from(byLine, ([line, reason]) => ({ path: file.path, line, reason }));
}

/** The declarations and the uses that the graph has found, each by the offset at which its name ends. */
function judgeUses(file: IndexedFile, text: string, source: CodeText, { name, declared, usages }: Renaming) {
  const { code } = source;
  const inCode = [...occurrencesOf(source, [name])].filter((it) => !isInGoReceiver(code, it));
  /** With the way in which the name is written there. */
  const sure = new Map(
    declared
      .flatMap(([first, last]) => inCode.find(({ line }) => line >= first && line <= last) ?? [])
      .map(({ end }) => [end, name]),
  );
  const unsure = new Map<number, Doubt['reason']>();
  const hasObjects = /^(?:javascript|typescript|tsx|vue|svelte|astro)$/.test(file.language.id);
  for (const { kind, places } of usages) {
    const isImport = kind === 'import';
    for (const { end: endInCode, isByName, isShorthand } of places) {
      const start = endInCode - name.length;
      const written = writingsOf(name, file).find((it) => isWordAt(text, start + it.length, it, file));
      // Under an alias the name is another, and stays.
      if (!written || isModuleAt(code, endInCode, isImport)) continue;
      const end = start + written.length;
      if (isByName) unsure.set(end, 'matched by name alone');
      else if (isShorthand ?? (hasObjects && !isImport && isShorthandAt(code, end, name)))
        unsure.set(end, 'a shorthand property');
      else sure.set(end, written);
    }
  }
  return { sure, unsure };
}

/** Each place of the word in a file's whole text, by its end, but for the names of modules in imports. */
export function* mentionsIn(file: IndexedFile, text: string, source: CodeText, name: string) {
  const { code, lineAt } = source;
  for (const end of wordEnds(text, name, file)) {
    // Markup, which is blank in both texts of a component's scripts, may use the name.
    const isText =
      file.language.category === 'prose' || (code[end - 1] === ' ' && source.text[end - 1] !== ' ');
    const isImport = file.analysis.lineKinds[lineAt(end) - 1] === LineKind.import;
    const isPath = isImport && isText && /^ *["']/.test(code.slice(end, end + 200));
    if (isPath || isModuleAt(code, end, isImport)) continue;
    yield [end, isText ? 'in a string or a comment' : 'matched by name alone'] as const;
  }
}

/** In Vue, `<user-card>` is `UserCard` too. */
function writingsOf(name: string, { language }: IndexedFile): string[] {
  const kebab = name.replace(/(?!^)(?=[A-Z])/g, '-').toLowerCase();
  return language.id === 'vue' && /^[A-Z]/.test(name) && kebab.includes('-') ? [name, kebab] : [name];
}

function* wordEnds(text: string, name: string, file: IndexedFile): Generator<number> {
  for (const word of writingsOf(name, file))
    for (let at = text.indexOf(word); at >= 0; at = text.indexOf(word, at + word.length))
      if (isWordAt(text, at + word.length, word, file)) yield at + word.length;
}

function isWordAt(text: string, end: number, word: string, { language }: IndexedFile): boolean {
  const before = text[end - word.length - 1] ?? ' ';
  // Svelte's `$count` is the store `count`.
  const isStart = !WORD.test(before) || (before === '$' && language.id === 'svelte');
  return isStart && text.endsWith(word, end) && !WORD.test(text[end] ?? ' ');
}

/** As the first `cart` in `from cart import cart`, or in `use cart::cart`. */
const isModuleAt = (code: string, end: number, isImport: boolean) =>
  isImport && /^(?:\.\w|::| import\b)/.test(code.slice(end, end + 8));
