import { append } from '../../base/collections';
import type { Corpus, Excerpt, IndexedFile } from '../../index/corpus';
import { mentionCount } from '../../index/holders';
import { codeTextOf } from '../../languages/code-text';
import { areKin, isGlobal } from '../../languages/dialects';
import { ALL } from '../../languages/imports/dialect';
import { type Definition, innermostByLine, outlinedIn } from '../definitions';
import { type ImportGraph, importGraphOf } from '../import-graph';
import { isInGoReceiver, lastPart, occurrencesOf } from '../occurrences';
import { type Spelling, spellingsOf } from '../spellings';
import { type Ask, inferenceOver } from '../types/inference';
import { memberJudge } from './member-usages';
import { mayBeUnimported, nameJudge } from './name-usages';
import { angularUsages } from './templates/angular';
import { componentUsages } from './templates/components';
import { razorUsages } from './templates/razor';
import { type TypedVerdict, typedJudge } from './typed-usages';
import type { Usage } from './usage';
import { kindFinder } from './usage-kinds';
import type { ScopeOf, UsageScope, Verdict } from './usage-scope';

export type { Usage };

interface UsageOptions {
  /** To share one inference among searches. False goes by the text alone, which parses nothing. */
  ask?: Ask | false;
  /** The only lines that matter. Others of their file may still be listed. */
  within?: Excerpt;
  /** Told the size of each file that is searched. */
  onSearch?: (characters: number) => void;
  /** Told of each place that is left out though its receiver's type is not known. */
  onUnlikely?: (file: IndexedFile, line: number) => void;
}

/** Where the symbol that findSymbol gave is used, in path and line order. A line is listed once. */
export async function usagesOf(
  corpus: Corpus,
  overloads: Definition[],
  { ask, within, onSearch, onUnlikely }: UsageOptions = {},
): Promise<Usage[]> {
  const graph = await importGraphOf(corpus);
  const symbol = overloads[0]!;
  const judgeByType =
    symbol.owner && ask !== false
      ? await typedJudge(corpus, ask ?? inferenceOver(corpus, graph), symbol)
      : undefined;
  const homes = new Set(overloads.map(({ file }) => file));
  const spellings = new Map<IndexedFile, Spelling[]>();
  for (const home of homes)
    for (const spelling of spellingsOf(graph, home, symbol.qualifiedName))
      append(spellings, spelling.file, spelling);

  const scopeOf: ScopeOf = (file, text) => {
    const spelt = speltIn(graph, spellings.get(file) ?? [], homes.has(file) ? symbol : undefined);
    return { ...readingOf(file, text), graph, symbol, file, spelt };
  };

  const usages: Usage[][] = [];
  for (const file of within ? [within.file] : corpus.files) {
    const own = spellings.get(file) ?? [];
    const isReached = own.length > 0 || homes.has(file);
    if (!isReached && !(areKin(file, symbol.file) && mayBeUnimported(symbol, file))) continue;
    const names = new Set([symbol.symbol.name, ...own.flatMap((it) => [it.text, it.imported].map(lastPart))]);
    names.delete('default');
    const hasMarkup = file.language.syntax.scriptElements;
    if (!hasMarkup && ![...names].some((name) => mentionCount(file, name) > 0)) continue;
    const text = await corpus.read(file);
    if (text === undefined) continue;

    onSearch?.(text.length);
    const scope = scopeOf(file, text);
    const declared = overloads.filter((it) => it.file === file);
    const byType = await judgeByType?.(scope, within?.lines);
    for (const [end, verdict] of byType ?? [])
      if (verdict === 'unlikely') onUnlikely?.(file, scope.source.lineAt(end));
    usages.push(
      search(scope, names, own, declared, byType),
      hasMarkup ? componentUsages(scope, text, names) : [],
    );
  }
  if (!within)
    usages.push(await angularUsages(corpus, symbol, scopeOf), await razorUsages(corpus, symbol, scopeOf));
  return oneForEachLine(corpus, usages.flat());
}

/** A trace searches one file for many symbols. */
const readings = new WeakMap<IndexedFile, WeakRef<ReturnType<typeof read>>>();

function readingOf(file: IndexedFile, text: string) {
  const reading = readings.get(file)?.deref() ?? read(file, text);
  readings.set(file, new WeakRef(reading));
  return reading;
}

function read(file: IndexedFile, text: string) {
  const definitions = outlinedIn(file, text);
  const source = codeTextOf(text, file.language);
  return { source, codeLines: source.code.split('\n'), definitions, innermost: innermostByLine(definitions) };
}

function oneForEachLine({ files }: Corpus, usages: Usage[]): Usage[] {
  const byFile = new Map<IndexedFile, Usage[]>();
  for (const usage of usages.sort((a, b) => a.line - b.line)) {
    const last = byFile.get(usage.file)?.at(-1);
    if (last?.line === usage.line) last.places.push(...usage.places);
    else append(byFile, usage.file, usage);
  }
  return files.flatMap((file) => byFile.get(file) ?? []);
}

function speltIn(graph: ImportGraph, spellings: Spelling[], own?: Definition): Map<string, Verdict> {
  const spelt = new Map<string, Verdict>();
  for (const { file, text, edge, isByName } of spellings) {
    // `export … from` brings nothing into the file's own scope.
    if (edge.isReExport && graph.factsOf(file)?.exports) continue;
    if (spelt.get(text) !== 'resolved') spelt.set(text, isByName ? 'by-name' : 'resolved');
  }
  if (!own) return spelt;
  const { qualifiedName, owner, symbol } = own;
  const texts = [qualifiedName, owner ? `${owner}.${symbol.name}` : symbol.name];
  for (const prefix of ['', 'exports.', 'module.exports.'])
    for (const text of texts) spelt.set(prefix + text, 'resolved');
  // Vue puts the methods of a component's options on the component.
  if (own.file.language.id === 'vue' && symbol.kind === 'method' && !owner)
    spelt.set(`this.${symbol.name}`, 'resolved');
  return spelt;
}

/** The lines of the statements that import the symbol by its name. */
function importLinesOf(spellings: Spelling[]): Map<number, Verdict> {
  const lines = new Map<number, Verdict>();
  for (const { edge, binding, isByName } of spellings) {
    if (edge.isImplicit || binding.name === ALL || lines.has(edge.line)) continue;
    for (let line = edge.line; line <= edge.lines[1]; line++)
      lines.set(line, isByName ? 'by-name' : 'resolved');
  }
  return lines;
}

function search(
  scope: UsageScope,
  names: Set<string>,
  spellings: Spelling[],
  declared: Definition[],
  byType?: Map<number, TypedVerdict>,
): Usage[] {
  const { symbol, file, source, definitions, innermost } = scope;
  // Where names are global, a type or a constant inside a class is written like any other.
  const isCallable = symbol.symbol.kind === 'method' || symbol.symbol.kind === 'function';
  const isMember = symbol.owner !== undefined && (isCallable || !isGlobal(file));
  const judge = isMember ? memberJudge(scope) : nameJudge(scope);
  const kindOf = kindFinder(scope);
  const importLines = importLinesOf(isMember ? [] : spellings);
  const declarations = new Set(
    [...declared, ...definitions].map(({ symbol: it }) => `${it.signature[0]} ${it.name}`),
  );

  const usages: Usage[] = [];
  for (const occurrence of occurrencesOf(source, names)) {
    const { line, name } = occurrence;
    // The first on a definition's line is the name that it defines.
    const isDeclared =
      !importLines.has(line) &&
      !isInGoReceiver(source.code, occurrence) &&
      declarations.delete(`${line} ${name}`);
    const isImplBlock = file.language.id === 'rust' && innermost[line]?.symbol.kind === 'class';
    if (isDeclared && !isImplBlock) continue;
    const verdict = importLines.get(line) ?? byType?.get(occurrence.end) ?? judge(occurrence);
    if (!verdict || verdict === 'other' || verdict === 'unlikely') continue;
    const through = verdict === 'base' || verdict === 'sibling' ? verdict : undefined;
    const isByName = verdict === 'by-name';
    const isShorthand = verdict === 'shorthand' || undefined;
    const place = { end: occurrence.end, isByName: isByName || through !== undefined, isShorthand };
    const kind = importLines.has(line) ? 'import' : kindOf(occurrence);
    const last = usages.at(-1);
    if (last?.line === line) {
      last.places.push(place);
      // As in `Cart cart = new Cart()`.
      if (last.kind === 'reference' && kind === 'call') last.kind = kind;
      continue;
    }
    usages.push({ file, line, kind, isByName, through, enclosing: innermost[line], places: [place] });
  }
  return usages;
}
