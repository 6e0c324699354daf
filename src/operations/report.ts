import * as z from 'zod';
import { importGraphOf } from '../engine/graph/import-graph';
import { unusedExports } from '../engine/graph/unused-exports';
import type { SymbolKind } from '../engine/languages/symbols';
import { scopeOf } from '../engine/lookup/filters';
import { type Copies, findCopies } from '../engine/lookup/report/copies';
import { type Cycle, findCycles } from '../engine/lookup/report/cycles';
import { type Breach, checkLayers } from '../engine/lookup/report/layers';
import { measureFiles, type NamedSize, type Size } from '../engine/lookup/report/sizes';
import { findTodos, type Todo } from '../engine/lookup/report/todos';
import { NO_FILES } from '../engine/task/task-text';
import { formatCount, formatNumber } from '../engine/text/numbers';
import { printable } from '../engine/text/strings';
import { DEFAULT_REPORT_ROWS } from './defaults';
import { formatTable } from './format';
import { countInput, filterInputs } from './inputs';
import { defineOperation } from './operation';

/** The first of `total` items. */
interface Listed<Item> {
  total: number;
  items: Item[];
}

interface ReportResult {
  size: Size;
  folders: Listed<NamedSize>;
  languages: Listed<NamedSize>;
  cycles: Listed<Cycle>;
  unusedExports: Listed<{ path: string; line: number; name: string; kind: SymbolKind }>;
  /** Functions that are near copies of each other. */
  copies: Listed<Copies>;
  todos: Listed<Todo>;
  /** How many layer rules were checked. */
  rules: number;
  /** All of them, whatever the limit. */
  breaches: Breach[];
  warnings: string[];
}

const MAX_STEPS = 8;
const MAX_COPIES = 4;

export const report = defineOperation({
  input: z.object({
    path: filterInputs.path,
    limit: countInput(DEFAULT_REPORT_ROWS, 100_000).describe('Most rows a section.'),
  }),

  run: (workspace, { path, limit }) =>
    workspace.query(async (corpus): Promise<ReportResult> => {
      const listed = <Item>(items: Item[]) => ({ total: items.length, items: items.slice(0, limit) });
      const { files } = scopeOf(corpus, workspace.roots, { path });
      const inScope = new Set(files);
      const graph = await importGraphOf(corpus);
      const { size, folders, languages } = await measureFiles(corpus, files);
      // Variables come last, since settings that are read by name look unused.
      const unused = (await unusedExports(corpus))
        .filter(({ file }) => inScope.has(file))
        .sort((a, b) => Number(a.kind === 'variable') - Number(b.kind === 'variable'));
      const { rules, breaches, warnings } = await checkLayers(corpus, workspace.roots, graph, files);
      return {
        size,
        folders: listed(folders),
        languages: listed(languages),
        cycles: listed(findCycles(graph, files)),
        unusedExports: listed(
          unused.map(({ file, line, name, kind }) => ({ path: file.path, line, name, kind })),
        ),
        copies: listed(await findCopies(corpus, files)),
        todos: listed(await findTodos(corpus, files)),
        rules,
        breaches,
        warnings: [...(corpus.files.length === 0 ? [NO_FILES] : []), ...warnings, ...workspace.warnings],
      };
    }),

  text: ({ size, folders, languages, cycles, unusedExports, copies, todos, rules, breaches }) =>
    [
      `${formatCount(size.files, 'file')}, ${formatCount(size.lines, 'line')}, ${formatCount(size.tokens, 'token')}\n`,
      // Before the rest, since it is why a build fails.
      ...(rules > 0
        ? [section('Layer breaches', { total: breaches.length, items: breaches }, describeBreach)]
        : []),
      table('folder', folders),
      table('language', languages),
      section('Import cycles', cycles, describeCycle),
      section('Unused exports', unusedExports, (it) => `${placeOf(it)}  ${it.kind} ${it.name}`),
      section('TODOs', todos, (it) => `${placeOf(it)}  ${it.text}`),
      section('Near copies', copies, describeCopies),
    ].join('\n'),

  notes: ({ warnings }) => warnings,
});

const placeOf = ({ path, line }: { path: string; line: number }) => `${printable(path)}:${line}`;

function table(heading: string, sizes: Listed<NamedSize>): string {
  const rows = sizes.items.map(({ name, files, lines, tokens }) => [
    printable(name),
    ...[files, lines, tokens].map(formatNumber),
  ]);
  return formatTable([[heading, 'files', 'lines', 'tokens'], ...rows]) + rest(sizes, '');
}

function section<Item>(heading: string, list: Listed<Item>, describe: (item: Item) => string): string {
  const rows = list.items.map((item) => `  ${describe(item)}\n`).join('');
  return `${heading}: ${list.total > 0 ? formatNumber(list.total) : 'none'}\n${rows}${rest(list, '  ')}`;
}

function rest({ total, items }: Listed<unknown>, indent: string): string {
  return total > items.length ? `${indent}and ${formatNumber(total - items.length)} more\n` : '';
}

function describeCopies({ similarity, functions }: Copies): string {
  const places = functions
    .slice(0, MAX_COPIES)
    .map(({ path, lines, name }) => `${printable(path)}:${lines.join('-')} ${printable(name)}`);
  const more =
    functions.length > MAX_COPIES ? [`and ${formatNumber(functions.length - MAX_COPIES)} more`] : [];
  return `${Math.round(100 * similarity)}%  ${[...places, ...more].join(' · ')}`;
}

function describeBreach(breach: Breach): string {
  return `${placeOf(breach)} imports ${printable(breach.target)}: ${printable(breach.reason)}`;
}

function describeCycle({ files, steps }: Cycle): string {
  const way = [
    ...steps.slice(0, MAX_STEPS).map(placeOf),
    ...(steps.length > MAX_STEPS ? ['…'] : []),
    printable(steps[0]!.path),
  ];
  return (
    way.join(' → ') +
    (files.length > steps.length ? `  (in a tangle of ${formatNumber(files.length)} files)` : '')
  );
}
