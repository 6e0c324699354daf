import * as z from 'zod';
import { append } from '../../engine/base/collections';
import { PithError } from '../../engine/base/errors';
import { definitionsIn, isTypeLike } from '../../engine/graph/definitions';
import { findSymbol, namesPath } from '../../engine/graph/find-symbol';
import { reachOf, startAt } from '../../engine/graph/impact';
import { type ImportEdge, type ImportGraph, importGraphOf } from '../../engine/graph/import-graph';
import { isTestFile, testsNamedAfter } from '../../engine/graph/tests';
import { readSummary, type Summary } from '../../engine/index/cache/summaries';
import type { Corpus, IndexedFile } from '../../engine/index/corpus';
import { type Role, roleOf } from '../../engine/index/roles';
import { sourceTextOf } from '../../engine/index/source-text';
import { requireTarget } from '../../engine/index/targets';
import type { SymbolKind } from '../../engine/languages/symbols';
import { formatCount } from '../../engine/text/numbers';
import type { LineRange } from '../../engine/text/ranges';
import type { SourceText } from '../../engine/text/redacted-text';
import { defineOperation } from '../operation';
import { type ExplainedSymbol, explainSymbol, symbolText } from './explain-symbol';
import { excerpt, mark, section, toText } from './text';

const NAMES_SHOWN = 6;

interface Neighbour {
  path: string;
  /** In the file that imports. */
  line: number;
  names: string[];
  isByName: boolean;
  isTypeOnly: boolean;
}

interface ExplainResult {
  path: string;
  language: string;
  role: Role;
  lineCount: number;
  /** If a model was asked for one of this text. */
  summary?: Summary;
  /** Without those that are local to a function. `depth` is how many symbols enclose one. */
  symbols: { name: string; kind: SymbolKind; lines: LineRange; depth: number; signature: string }[];
  imports: Neighbour[];
  /** What it imports that is not in the workspace. */
  external: string[];
  importers: Neighbour[];
  tests: { path: string; isByName: boolean }[];
  /** If a symbol was asked about. The file's lists are then empty, and `tests` are the symbol's. */
  symbol?: ExplainedSymbol;
  warnings: string[];
}

export const explain = defineOperation({
  input: z.object({
    path: z.string().trim().min(1, 'name a file or a symbol').max(1000).describe('File or symbol'),
  }),

  run: (workspace, { path }) =>
    workspace.query(async (corpus): Promise<ExplainResult> => {
      const { warnings } = workspace;
      if (!namesPath(corpus, workspace.roots, path.replace(/:\d+$/, ''))) {
        const overloads = await findSymbol(corpus, workspace.roots, path);
        const lists = { symbols: [], imports: [], external: [], importers: [] };
        return {
          ...factsOf(overloads[0]!.file),
          ...lists,
          ...(await explainSymbol(corpus, overloads)),
          warnings,
        };
      }
      const { files, isOneFile } = requireTarget(corpus, workspace.roots, path);
      const file = files[0]!;
      if (!isOneFile && files.length > 1)
        throw new PithError(
          'invalid-input',
          `"${path}" holds ${files.length} files. Name one, such as ${file.path}, or use "pith outline" for a folder.`,
        );
      const graph = await importGraphOf(corpus);
      const source = await sourceTextOf(corpus, file);
      return {
        ...factsOf(file),
        summary: await readSummary(file),
        symbols: await symbolsOf(corpus, file, source),
        imports: neighbours(graph.importsOf(file), 'target'),
        external: source ? externalImports(graph, file, source) : [],
        importers: neighbours(graph.importersOf(file), 'source'),
        tests: testsOf(corpus, graph, file),
        warnings,
      };
    }),

  text({ path, language, role, lineCount, summary, symbols, imports, external, importers, tests, symbol }) {
    if (symbol) return symbolText(symbol, tests);
    const testPaths = new Set(tests.map((it) => it.path));
    const lines = [
      `${path}  ${language}, ${role}, ${formatCount(lineCount, 'line')}`,
      ...(summary ? [`Summary by ${summary.model}: ${summary.text}`] : []),
      ...section(
        'Symbols',
        symbols.map((it) => `${'  '.repeat(it.depth)}${[...new Set(it.lines)].join('-')} ${it.signature}`),
      ),
      ...section(
        'Imports',
        imports.map((it) => `${it.path}${mark(it)}${namesOf(it)}`),
      ),
      ...(external.length > 0 ? [`External: ${external.join(', ')}`] : []),
      ...section(
        'Imported by',
        importers.flatMap((it) =>
          testPaths.has(it.path) ? [] : `${it.path}:${it.line}${mark(it)}${namesOf(it)}`,
        ),
      ),
      ...section(
        'Tests',
        tests.map((it) => it.path + mark(it)),
      ),
    ];
    return toText(lines, [...imports, ...importers, ...tests]);
  },
  notes: ({ warnings }) => warnings,
});

const factsOf = (file: IndexedFile) => ({
  path: file.path,
  language: file.language.id,
  role: roleOf(file),
  lineCount: file.analysis.lineKinds.length,
});

async function symbolsOf(corpus: Corpus, file: IndexedFile, source?: SourceText) {
  const definitions = await definitionsIn(corpus, file);
  const depths: number[] = [];
  return definitions.flatMap(({ symbol: { name, kind, lines, signature, parent } }, index) => {
    const around = definitions[parent];
    const isLocal = around && !isTypeLike(around) && !/^(?:module|section)$/.test(around.symbol.kind);
    const depth = (depths[index] = isLocal ? Infinity : (depths[parent] ?? -1) + 1);
    if (depth === Infinity || !source) return [];
    return { name, kind, lines, depth, signature: excerpt(source, signature).replace(/ ?[{:]$/, '') };
  });
}

/** One for each file, however many statements lead to it. */
function neighbours(edges: readonly ImportEdge[], end: 'source' | 'target'): Neighbour[] {
  const byFile = new Map<IndexedFile, ImportEdge[]>();
  for (const edge of edges) append(byFile, edge[end], edge);
  return Array.from(byFile, ([{ path }, all]) => ({
    path,
    line: all[0]!.line,
    names: [...new Set(all.flatMap(({ names }) => names))],
    isByName: all.every(({ isByName }) => isByName),
    isTypeOnly: all.every(({ isTypeOnly }) => isTypeOnly),
  }));
}

function externalImports(graph: ImportGraph, file: IndexedFile, source: SourceText): string[] {
  const resolved = new Set(graph.importsOf(file).map(({ line }) => line));
  const redacted = new Set(source.redactions.map(({ line }) => line));
  const names = (graph.factsOf(file)?.imports ?? []).flatMap(({ specifier, lines, isImplicit }) => {
    if (isImplicit || resolved.has(lines[0]) || redacted.has(lines[1])) return [];
    return file.language.id === 'rust'
      ? specifier.split('.', 1).filter((it) => !/^(?:self|super|crate)$/.test(it))
      : specifier.replace(/^["<]/, '');
  });
  return [...new Set(names)];
}

function testsOf(corpus: Corpus, graph: ImportGraph, file: IndexedFile): ExplainResult['tests'] {
  const tests = new Map(testsNamedAfter(corpus, file).map(({ path }) => [path, true]));
  for (const reach of reachOf(graph, [startAt(file)]))
    if (reach.depth === 1 && isTestFile(graph, reach.file)) tests.set(reach.file.path, reach.isByName);
  return Array.from(tests, ([path, isByName]) => ({ path, isByName }));
}

function namesOf({ names }: Neighbour): string {
  const named = names.filter((name) => name !== '*');
  const more = named.length > NAMES_SHOWN ? ` +${named.length - NAMES_SHOWN}` : '';
  return named.length === 0 ? '' : `  ${named.slice(0, NAMES_SHOWN).join(', ')}${more}`;
}
