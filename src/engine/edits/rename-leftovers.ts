/** Where the old name still stands in the files that a rename does not change. */
import { type Definition, definitionsIn, innermostByLine, topLevelSymbols } from '../graph/definitions';
import { type ImportGraph, importGraphOf } from '../graph/import-graph';
import { type Occurrence, occurrencesOf, surroundings } from '../graph/occurrences';
import { shadowFilter } from '../graph/usages/shadows';
import { isShorthandAt } from '../graph/usages/shorthand';
import type { Corpus, IndexedFile } from '../index/corpus';
import { filesMentioning } from '../index/holders';
import { type CodeText, codeTextOf } from '../languages/code-text';
import { areKin, isGlobal } from '../languages/dialects';
import type { Binding } from '../languages/imports/dialect';
import { type Doubt, mentionsIn } from './rename-in-file';

/** The likeliest to break come first. */
const ORDER: Doubt['reason'][] = ['matched by name alone', 'in a string or a comment'];
/** In these a name that stands alone is never a member. */
const NEEDS_RECEIVER = /^(?:typescript|tsx|javascript|vue|svelte|astro|go|rust|php|python)$/;

/** Every line with the word, but for those where a declaration or an import proves that it is something else. */
export async function leftoversOf(corpus: Corpus, target: Definition, changed: Set<IndexedFile>) {
  const { name } = target.symbol;
  const graph = await importGraphOf(corpus);
  const doubts: Doubt[] = [];
  for (const file of filesMentioning(corpus.files, name)) {
    const text = changed.has(file) ? undefined : await corpus.read(file);
    if (!text?.includes(name)) continue;
    const source = codeTextOf(text, file.language);
    const definitions = file.language.category === 'code' ? await definitionsIn(corpus, file) : undefined;
    const isOther = definitions && otherJudge({ graph, target, file, source, definitions });
    const others = new Set(
      isOther && [...occurrencesOf(source, [name])].filter(isOther).map(({ end }) => end),
    );
    for (const [end, reason] of mentionsIn(file, text, source, name))
      if (!others.has(end)) doubts.push({ path: file.path, line: source.lineAt(end), reason });
  }
  return doubts.sort((a, b) => ORDER.indexOf(a.reason) - ORDER.indexOf(b.reason));
}

interface Search {
  graph: ImportGraph;
  target: Definition;
  file: IndexedFile;
  source: CodeText;
  definitions: Definition[];
}

/** To be called in source order. What the graph takes for a use, if only by name, is listed whatever this says. */
function otherJudge({ graph, target, file, source, definitions }: Search) {
  const { name } = target.symbol;
  const innermost = innermostByLine(definitions);
  const isUnshadowed = shadowFilter(source, file.language.id, innermost);
  const namesakes = definitions.filter(({ symbol }) => symbol.name === name);
  const isKin = areKin(file, target.file);
  const hasOwn = namesakes.some(({ owner }) => !owner) && !(isKin && isGlobal(file));
  const isImported = isBoundElsewhere(graph, file, target);

  return (occurrence: Occurrence): boolean => {
    const { chain, line, end } = occurrence;
    if (chain !== name)
      return target.owner ? isKin : namesakes.length > 0 && /^(?:this|self)\.[^.]+$/.test(chain);
    const isLocal = !isUnshadowed(occurrence);
    const { before, after } = surroundings(source.code, occurrence);
    // `const { total } = cart` reads it from whatever `cart` is.
    if (/[{,]$/.test(before) && /^[^{}();]*\} ?=(?![=>])/.test(after)) return false;
    const namesake = namesakes.find(({ symbol }) => symbol.signature[0] === line);
    const isKey = /^[?!]?:(?![:=])/.test(after);
    // The key of a map in Go is an expression.
    if (isKey && file.language.id === 'go') return false;
    if (!target.owner) return isLocal || hasOwn || isImported || namesake?.owner !== undefined;
    // A key, a named argument or an attribute of a class may stand for the member.
    const isNamed = /^=(?![=>])/.test(after) && (/[(,{]$/.test(before) || source.code[end] === '=');
    const isInClass = innermost[line]?.symbol.kind === 'class' || namesake?.symbol.kind === 'method';
    if (isKey || isNamed || isInClass || isShorthandAt(source.code, end, name)) return false;
    return isLocal || hasOwn || isImported || NEEDS_RECEIVER.test(file.language.id);
  };
}

/** An import takes the name from another file that defines it, or from Node.js. Other packages may be aliases. */
function isBoundElsewhere(
  graph: ImportGraph,
  file: IndexedFile,
  { file: home, symbol }: Definition,
): boolean {
  const defines = (it: IndexedFile) => topLevelSymbols(it).some(({ name }) => name === symbol.name);
  const binds = ({ bindings }: { bindings: Binding[] }) =>
    bindings.some(({ local }) => local === symbol.name);
  return (
    graph
      .importsOf(file)
      .some((it) => binds(it) && !it.isByName && it.target !== home && defines(it.target)) ||
    (graph.factsOf(file)?.imports ?? []).some((it) => binds(it) && it.specifier.startsWith('node:'))
  );
}
