import * as z from 'zod';
import { findSymbol } from '../../engine/graph/find-symbol';
import type { UsageKind } from '../../engine/graph/usages/usage-kinds';
import { type Usage, usagesOf } from '../../engine/graph/usages/usages';
import { roleOf } from '../../engine/index/roles';
import { shownName } from '../../engine/index/shown-symbols';
import { sourceTextOf } from '../../engine/index/source-text';
import type { SymbolKind } from '../../engine/languages/symbols';
import { formatCount } from '../../engine/text/numbers';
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
  symbol: { name: string; kind: SymbolKind; path: string; line: number };
  /** By file: those with a resolved usage first, and source before tests. */
  usages: FoundUsage[];
  warnings: string[];
}

export const usages = defineOperation({
  input: z.object({ symbol: symbolInput }),
  run: (workspace, { symbol: reference }) =>
    workspace.query(async (corpus): Promise<UsagesResult> => {
      const overloads = await findSymbol(corpus, workspace.roots, reference);
      const found: FoundUsage[] = [];
      const ordered = inReadingOrder(await usagesOf(corpus, overloads));
      for (const { file, line, kind, enclosing, isByName } of ordered) {
        const text = excerpt(await sourceTextOf(corpus, file), [line, line]);
        // The name of a test is a long string, which says little here.
        const isNamed = enclosing && enclosing.symbol.kind !== 'section';
        const symbol = isNamed ? await shownName(enclosing.qualifiedName) : undefined;
        found.push({ path: file.path, line, kind, symbol, isByName, text });
      }
      const { qualifiedName, symbol, file } = overloads[0]!;
      return {
        symbol: { name: qualifiedName, kind: symbol.kind, path: file.path, line: symbol.signature[0] },
        usages: found,
        warnings: workspace.warnings,
      };
    }),

  text({ symbol, usages }) {
    const fileCount = new Set(usages.map(({ path }) => path)).size;
    const count =
      usages.length > 0
        ? `${formatCount(usages.length, 'usage')} in ${formatCount(fileCount, 'file')}`
        : 'no usages';
    const lines = [`${symbol.kind} ${symbol.name}  ${symbol.path}:${symbol.line}  ${count}`];
    usages.forEach((usage, at) => {
      const previous = usages[at - 1]?.path === usage.path ? usages[at - 1] : undefined;
      if (!previous) lines.push(usage.path);
      if (usage.symbol && usage.symbol !== previous?.symbol) lines.push(`  ${usage.symbol}`);
      lines.push(
        `${usage.symbol ? '    ' : '  '}${usage.line}${mark(usage)}: ${usage.kind === 'import' ? 'import' : usage.text}`,
      );
    });
    return toText(lines, usages);
  },
  notes: ({ warnings }) => warnings,
});

function inReadingOrder(found: Usage[]): Usage[] {
  const resolved = new Set(found.flatMap(({ file, isByName }) => (isByName ? [] : file)));
  const rank = ({ file }: Usage) => 2 * Number(!resolved.has(file)) + Number(roleOf(file) !== 'source');
  return found.sort((a, b) => rank(a) - rank(b));
}
