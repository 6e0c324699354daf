import { PithError } from '../base/errors';
import type { Definition } from '../graph/definitions';
import { findSymbol } from '../graph/find-symbol';
import { type Usage, usagesOf } from '../graph/usages/usages';
import { codeTextOf } from '../languages/code-text';
import type { Language } from '../languages/language';
import { outline } from '../languages/outline';
import { LineKind } from '../languages/symbols';
import { type Document, replaceLines, textOf } from './document';
import type { Doubt } from './rename-in-file';
import type { Worktable } from './worktable';

type SymbolAction = 'replace' | 'before' | 'after' | 'remove';

const NEXT_STATEMENT =
  /^(?:;[ \t]*(?!end\b)\w|\}[ \t]*(?:(?:function|class|const|let|var|export|fn|func)\b|\w+\())/;

const isBlank = ({ lines }: Document, at: number) => lines[at]?.text.trim() === '';
const indentOf = (text = '') => /^[ \t]*/.exec(text)![0];

/** A symbol is its whole lines, with the comment and the decorators above it, as `pith source` shows it. */
export async function editSymbol(
  table: Worktable,
  action: SymbolAction,
  reference: string,
  code = '',
): Promise<void> {
  const overloads = await findSymbol(table.corpus, table.checkout.roots, reference);
  if (overloads.length > 1 && action !== 'remove') {
    const places = overloads.map(({ file, symbol }) => `${file.path}:${symbol.signature[0]}`);
    throw new PithError(
      'invalid-input',
      `"${reference}" has ${places.length} definitions. Give one of ${places.join(', ')}.`,
    );
  }
  for (const definition of overloads.toSorted((a, b) => b.symbol.lines[0] - a.symbol.lines[0])) {
    const document = await table.open(definition.file.path);
    if (action === 'replace' || action === 'remove' || definition.symbol.member)
      checkOwnLines(document, definition);
    const [start, end] = [definition.symbol.lines[0] - 1, definition.symbol.lines[1]];
    const [above, below] = [blanksFrom(document, start - 1, -1), blanksFrom(document, end, 1)];
    const lines = indented(code, indentOf(document.lines[start]!.text), definition.file.language);
    const gap = Array<string>(Math.max(1, Math.min(2, below || above))).fill('');
    if (action === 'replace') replaceLines(document, start, end - start, lines);
    else if (action === 'before') replaceLines(document, start, 0, [...lines, ...gap]);
    else if (action === 'after') replaceLines(document, end, 0, [...gap, ...lines]);
    // One of the two gaps goes with it: the one above, if it is the last of its block.
    else if (above > 0 && (below === 0 || below > above))
      replaceLines(document, start - above, end - start + above, []);
    else replaceLines(document, start, end - start + below, []);
  }
}

/** Returns the uses that it leaves behind. */
export async function removeSymbol(table: Worktable, reference: string): Promise<Doubt[]> {
  const overloads = await findSymbol(table.corpus, table.checkout.roots, reference);
  const isRemoved = ({ file, line }: Usage) =>
    overloads.some((it) => it.file === file && it.symbol.lines[0] <= line && line <= it.symbol.lines[1]);
  const left = (await usagesOf(table.corpus, overloads)).filter((it) => !isRemoved(it));
  await editSymbol(table, 'remove', reference);
  return left.map(({ file, line, isByName }) => ({
    path: file.path,
    line,
    reason: isByName ? 'matched by name alone' : 'still uses it',
  }));
}

function blanksFrom(document: Document, at: number, step: number): number {
  let count = 0;
  while (isBlank(document, at + count * step)) count++;
  return count;
}

/** At the depth of the symbol, however the code came. Within a string, spaces are data, and stay. */
function indented(code: string, indent: string, language: Language): string[] {
  const lines = code
    .replace(/\r\n?/g, '\n')
    .replace(/^(?:[ \t]*\n)+/, '')
    .trimEnd()
    .split('\n');
  const own = indentOf(lines[0]);
  if (own === indent) return lines;
  const { lineKinds } = outline(`${lines.join('\n')}\n`, language);
  // Behind a mark, since a string is told by having its text blanked.
  const marked = codeTextOf(lines.map((line) => `_ ${line}`).join('\n'), language).code.split('\n');
  const isInString = (at: number) => marked[at]![0] !== '_' && lineKinds[at] !== LineKind.comment;
  return lines.map((line, at) =>
    line.trim() !== '' && line.startsWith(own) && !isInString(at) ? indent + line.slice(own.length) : line,
  );
}

/** The index has one symbol to a line, so a second statement there would go with the first. */
function checkOwnLines(document: Document, { file, symbol, qualifiedName }: Definition): void {
  const lines = codeTextOf(textOf(document), file.language).code.split('\n');
  const code = lines.slice(symbol.signature[0] - 1, symbol.lines[1]).join('\n');
  const refusal = new PithError(
    'edit-refused',
    `${qualifiedName} shares a line with other code. Give a diff or search-and-replace blocks instead.`,
  );
  if (symbol.member === 'shared-line') throw refusal;
  let depth = 0;
  for (const { 0: mark, index } of code.matchAll(/[,;()[\]{}]/g)) {
    depth += Number('([{'.includes(mark)) - Number(')]}'.includes(mark));
    const mayEnd = depth === 0 && (mark === '}' || (mark === ';' && !code.includes('\n', index)));
    const isNextDeclarator =
      depth === 0 &&
      symbol.kind === 'variable' &&
      /^,\s*\w+\s*(?:=[^>]|;)/.test(code.slice(index, index + 200));
    if (isNextDeclarator || (mayEnd && NEXT_STATEMENT.test(code.slice(index, index + 40)))) throw refusal;
  }
}
