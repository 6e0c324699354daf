import { increase } from '../../base/collections';
import type { CodeSymbol } from '../../languages/symbols';
import type { Query } from '../../task/query';
import type { TermWeights } from '../../task/wording';
import type { Candidate } from '../candidates';

/** A symbol whose name the task spells out. */
interface NamedSymbol {
  symbol: CodeSymbol;
  weights: TermWeights;
  /** 1 over the number of source candidates that define the name outside a class. */
  uniqueness: number;
}

const TYPE_KINDS = new Set(['class', 'struct', 'interface', 'enum', 'type', 'module']);
export const isType = ({ kind }: CodeSymbol) => TYPE_KINDS.has(kind);

export function namedSymbols({ names }: Query, candidates: Candidate[]): Map<Candidate, NamedSymbol[]> {
  const definers = new Map<string, number>();
  const named = candidates.map(({ layout, role, defines }) => {
    const own = (defines > 0 ? layout.symbols : []).flatMap((symbol) => {
      const weights = names.get(symbol.hash)?.weights;
      return weights ? { symbol, weights } : [];
    });
    const outermost = own
      .filter(({ symbol }) => symbol.parent < 0 || isType(symbol))
      .map(({ symbol }) => symbol.name);
    if (role === 'source') for (const name of new Set(outermost)) increase(definers, name);
    return own;
  });
  return new Map(
    candidates.map((candidate, index) => [
      candidate,
      named[index]!.map((it) => ({ ...it, uniqueness: 1 / (definers.get(it.symbol.name) ?? 1) })),
    ]),
  );
}
