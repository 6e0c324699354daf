import { increase } from '../../base/collections';
import { type Extent, extentAt } from '../../index/packed-symbols';
import type { TermWeights } from '../../task/wording';
import type { Candidate } from '../candidates';
import { type Matching, spelledIn } from '../matching';

/** A symbol whose name the task spells out. */
interface NamedSymbol {
  symbol: Extent;
  weights: TermWeights;
  /** 1 over the number of source candidates that define the name outside a class. */
  uniqueness: number;
}

const TYPE_KINDS = new Set(['class', 'struct', 'interface', 'enum', 'type', 'module']);
export const isType = ({ kind }: Extent) => TYPE_KINDS.has(kind);

/** Those of each candidate. */
export function namedSymbols(matching: Matching, candidates: Candidate[]): NamedSymbol[][] {
  const definers = new Map<TermWeights, number>();
  const named = candidates.map(({ file, role, defines }) => {
    const own = (defines > 0 ? spelledIn(matching, file) : []).map(({ symbol, name }) => ({
      symbol: extentAt(file.analysis, symbol),
      weights: name.weights,
      uniqueness: 1,
    }));
    const outermost = own.filter(({ symbol }) => symbol.parent < 0 || isType(symbol));
    if (role === 'source')
      for (const name of new Set(outermost.map((it) => it.weights))) increase(definers, name);
    return own;
  });
  for (const own of named) for (const it of own) it.uniqueness = 1 / (definers.get(it.weights) ?? 1);
  return named;
}
