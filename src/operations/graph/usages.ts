import * as z from 'zod';
import { append, sum } from '../../engine/base/collections';
import { lastPart } from '../../engine/graph/occurrences';
import type { UsageKind } from '../../engine/graph/usages/usage-kinds';
import type { Usage } from '../../engine/graph/usages/usages';
import type { Corpus } from '../../engine/index/corpus';
import { roleOf } from '../../engine/index/roles';
import { shownName, shownSymbolsOf } from '../../engine/index/shown-symbols';
import { sourceTextOf } from '../../engine/index/source-text';
import { fullNameOf, symbolAt } from '../../engine/languages/enclosing';
import type { SymbolKind } from '../../engine/languages/symbols';
import type { FileHits } from '../../engine/lookup/grep';
import { findUses } from '../../engine/lookup/uses';
import { formatCount, formatNumber } from '../../engine/text/numbers';
import { printable } from '../../engine/text/strings';
import { symbolInput } from '../inputs';
import { defineOperation } from '../operation';
import { excerpt, mark, toText } from './text';

interface FoundUsage {
  path: string;
  line: number;
  kind: UsageKind;
  /** The symbol that holds the line. */
  symbol?: string;
  isByName: boolean;
  text: string;
}

interface UsagesResult {
  /** For a text that nothing defines, a variable at the first line that holds it. */
  symbol: { name: string; kind: SymbolKind; path: string; line: number };
  /** By file: those with a resolved usage first, and source before tests. */
  usages: FoundUsage[];
  /** In Python: calls of a method that it overrides, which may run it. */
  throughBase?: FoundUsage[];
  /** How many places have its name after a value of unknown type, and are left out as the name is a common one. */
  leftOut?: number;
  /** Set if the usages are the lines that hold the name as exact text: how many do, listed or not. */
  textMatches?: number;
  warnings: string[];
}

export const usages = defineOperation({
  input: z.object({ symbol: symbolInput }),
  run: (workspace, { symbol: reference }) =>
    workspace.query(async (corpus): Promise<UsagesResult> => {
      const uses = await findUses(corpus, workspace.roots, reference);
      const { definition } = uses;
      const isText = 'text' in uses;
      const found = isText ? await textUsages(corpus, uses.found) : await codeUsages(corpus, uses.usages);
      return {
        symbol: {
          name: isText ? await shownName(uses.text) : uses.definition.qualifiedName,
          kind: definition?.symbol.kind ?? 'variable',
          path: definition?.file.path ?? found[0]!.path,
          line: definition?.symbol.signature[0] ?? found[0]!.line,
        },
        usages: found,
        ...(!isText &&
          uses.throughBase.length > 0 && { throughBase: await codeUsages(corpus, uses.throughBase) }),
        ...(!isText && uses.unlikely > 0 && { leftOut: uses.unlikely }),
        ...(isText && { textMatches: sum(uses.found, ({ count }) => count) }),
        warnings: workspace.warnings,
      };
    }),

  text({ symbol, usages, throughBase, leftOut, textMatches }) {
    const isText = textMatches !== undefined;
    const count = usages.length > 0 ? formatCount(usages.length, 'usage') : 'no usages';
    const lines = [
      isText
        ? `${symbol.name}: by exact text, ${formatCount(textMatches, 'line')}`
        : `${symbol.name} ${printable(symbol.path)}:${symbol.line}, ${count}`,
    ];
    lines.push(...byFile(isText ? usages.map((it) => ({ ...it, isByName: false })) : usages));
    if (throughBase) lines.push('Through a method that it overrides:', ...byFile(throughBase));
    if (leftOut) lines.push(`Not listed: ${formatNumber(leftOut)} of this name on values of unknown type.`);
    return toText(lines, isText ? [] : usages);
  },

  notes: ({ usages, textMatches = 0, warnings }) => [
    ...(textMatches > usages.length ? [`Only the first ${formatNumber(usages.length)} are listed.`] : []),
    ...warnings,
  ],
});

function byFile(usages: FoundUsage[]): string[] {
  const byPath = new Map<string, FoundUsage[]>();
  for (const usage of usages) append(byPath, usage.path, usage);
  return [...byPath].flatMap(([path, inFile]) => [printable(path), ...rowsOf(inFile)]);
}

/** Lines that read the same share a row. A function is named at its first row, unless it is a test. */
function rowsOf(inFile: FoundUsage[]): string[] {
  const rows = new Map<string, FoundUsage[]>();
  for (const usage of inFile) append(rows, `${callerOf(usage)} ${usage.text}`, usage);
  let previous = '';
  return Array.from(rows.values(), (same) => {
    const first = same[0]!;
    const caller = callerOf(first);
    const label = caller && caller !== previous ? ` ${caller}` : '';
    previous = caller;
    const numbers = same.map((it) => it.line + mark(it)).join(',');
    return `${numbers}${label}:${first.kind === 'import' ? 'import' : first.text}`;
  });
}

/** Empty where the line itself has the name. */
function callerOf({ symbol = '', text, kind }: FoundUsage): string {
  const name = lastPart(symbol);
  const isTest = /^(?:test|Test|Benchmark)(?![a-z])/.test(name);
  return isTest || kind === 'import' || text.split(/[^\w$]+/).includes(name) ? '' : name;
}

async function codeUsages(corpus: Corpus, all: Usage[]): Promise<FoundUsage[]> {
  const found: FoundUsage[] = [];
  for (const { file, line, kind, enclosing, isByName } of inReadingOrder(all)) {
    const text = excerpt(await sourceTextOf(corpus, file), [line, line]);
    // The name of a test is a long string, which says little here.
    const isNamed = enclosing && enclosing.symbol.kind !== 'section';
    const symbol = isNamed ? await shownName(enclosing.qualifiedName) : undefined;
    found.push({ path: file.path, line, kind, symbol, isByName, text });
  }
  return found;
}

async function textUsages(corpus: Corpus, files: FileHits[]): Promise<FoundUsage[]> {
  const found: FoundUsage[] = [];
  for (const { file, hits } of files.filter(({ hits }) => hits.length > 0)) {
    const symbols = await shownSymbolsOf(corpus, file);
    for (const { line, text } of hits) {
      const around = symbolAt(symbols, line);
      const symbol = around && around.kind !== 'section' ? fullNameOf(symbols, around) : undefined;
      found.push({ path: file.path, line, kind: 'reference', symbol, isByName: true, text });
    }
  }
  return found;
}

function inReadingOrder(found: Usage[]): Usage[] {
  const resolved = new Set(found.flatMap(({ file, isByName }) => (isByName ? [] : file)));
  const rank = ({ file }: Usage) => 2 * Number(!resolved.has(file)) + Number(roleOf(file) !== 'source');
  return found.sort((a, b) => rank(a) - rank(b));
}
