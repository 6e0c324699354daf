/**
 * Fields, enum constants, functions held in objects, and whatever shares a line with its type. They can be looked up,
 * but stay apart from a file's symbols, so that they neither cut it into chunks nor fill its outline.
 */
import type { Language } from '../language';
import { isType } from '../outliner/assemble';
import { scriptsOnly } from '../outliner/script-elements';
import type { CodeSymbol, Outline, SymbolKind } from '../symbols';
import { itemStart, readItem } from './items';
import { BARE_CONSTANT } from './common-rules';
import { readObjects } from './objects';
import {
  add,
  addByRules,
  headBefore,
  isCode,
  itemsFrom,
  lineAt,
  MAX_DEPTH,
  namesIn,
  type Search,
  type Span,
  spanOf,
  startsLine,
  textOf,
} from './search';

const FUNCTION_POINTER = /^[^(){};=]*\(\s*\*\s*(\w+)\s*\)\s*\(/;

/** The members in a text. A `parent` is an index into the outline's symbols followed by the members. */
export function membersOf(whole: string, { syntax }: Language, outline: Outline): CodeSymbol[] {
  const rules = syntax.memberSyntax;
  if (!rules) return [];
  const text = syntax.scriptElements ? scriptsOnly(whole) : whole;
  const lineStarts = [0];
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) lineStarts.push(at + 1);
  lineStarts.push(text.length + 1);
  const { symbols, lineKinds } = outline;
  const byLine = new Map(symbols.map((symbol) => [symbol.signature[0], symbol]));
  const taken = new Set<string>();
  const search: Search = { text, syntax, rules, symbols, lineKinds, lineStarts, byLine, members: [], taken };

  symbols.forEach(({ kind, signature, lines }, index) => {
    const holdsMembers = kind === 'module' ? !syntax.braces || signature[0] === lines[1] : kind === 'type';
    if (isType(kind) || holdsMembers)
      readType(search, spanOf(search, signature[0], lines[1]), kind, index, 0);
  });
  for (const symbol of symbols)
    if (symbol.name === rules.constructorName && symbol.parent >= 0)
      readConstructor(search, spanOf(search, symbol.signature[0], symbol.lines[1]), symbol.parent);
  readLists(search);
  readObjects(search);
  return search.members;
}

function readType(search: Search, span: Span, kind: SymbolKind, parent: number, depth: number): void {
  const { text, syntax, rules } = search;
  let from: number;
  if (syntax.braces) {
    const { openers } = readItem(search, itemStart(search, span.start, span.end), span.end, 'body');
    const parameters = openers.findLast((at) => text[at] === '(' && !/:[^()]*$/.test(headBefore(text, at)));
    if (parameters !== undefined && !rules.constructorName) readParameters(search, parameters, span, parent);
    from = (openers.at(-1) ?? span.start) + 1;
    if (text[from - 1] !== '{') return;
  } else {
    const { signature, lines } = search.symbols[parent]!;
    const header = spanOf(search, signature[0], signature[1]);
    const inline = signature[1] === lines[1] ? /^(?:[^:;(]|::|\(.*?\))*[:;]/ : undefined;
    from = header.start + (inline?.exec(text.slice(header.start, header.end).slice(0, 300))?.[0].length ?? 0);
    if (from === header.start) from = header.end;
  }

  const hasConstants = kind === 'enum' && rules.bareConstants;
  const fields = kind === 'module' && syntax.braces ? [] : rules.fields;
  for (const item of itemsFrom(search, from, span.end, hasConstants || rules.commas)) {
    if (rules.group?.test(item.head) && depth < MAX_DEPTH) {
      readType(search, item, 'class', parent, depth + 1);
      continue;
    }
    const pointer = syntax.preprocessor && FUNCTION_POINTER.exec(textOf(search, item))?.[1];
    if (pointer) add(search, pointer, 'variable', item, parent);
    if (pointer || addByRules(search, hasConstants ? [BARE_CONSTANT, ...fields] : fields, item, parent))
      continue;
    if (startsLine(search, item)) continue;
    // The outline takes one definition from a line, so its own rules find the others.
    const outlineRules = (kind === 'module' ? syntax.top : syntax.members) ?? [];
    const head = item.head.replace(/\{\}.*/, '{');
    const added = addByRules(search, outlineRules, { ...item, head }, parent);
    if (added && syntax.braces && depth < MAX_DEPTH && (isType(added.kind) || added.kind === 'module'))
      readType(search, item, added.kind, search.symbols.length + search.members.length - 1, depth + 1);
    else if (added && added.name === rules.constructorName) readConstructor(search, item, parent);
  }
}

function readParameters(search: Search, opener: number, { end }: Span, parent: number): void {
  for (const item of search.rules.parameters ? itemsFrom(search, opener + 1, end, true) : [])
    addByRules(search, search.rules.parameters!, item, parent);
}

function readConstructor(search: Search, span: Span, parent: number): void {
  const { text, rules } = search;
  const body = text.slice(span.start, span.end);
  if (body.includes('(')) readParameters(search, span.start + body.indexOf('('), span, parent);
  let readTo = 0;
  for (const { 1: name, index } of rules.assigned ? body.matchAll(rules.assigned) : []) {
    const start = span.start + index;
    if (start < readTo || !isCode(search, start)) continue;
    const assignment = readItem(search, start, span.end, 'statement');
    readTo = assignment.next;
    add(search, name!, 'variable', assignment, parent);
  }
}

function readLists(search: Search): void {
  const { text, rules } = search;
  for (const { 0: match, 1: list, index: start } of rules.lists ? text.matchAll(rules.lists) : []) {
    const declared = search.byLine.get(lineAt(search, start))?.name;
    for (const name of isCode(search, start)
      ? namesIn(list!.replace(/\/\/.*/g, '').replace(/\s+/g, ' '))
      : [])
      if (name !== declared) add(search, name, 'variable', { start, end: start + match.length }, -1, true);
  }
}
