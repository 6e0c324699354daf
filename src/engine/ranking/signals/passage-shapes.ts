import { increase, remembered } from '../../base/collections';
import type { Chunk } from '../../index/chunks';
import type { Layout } from '../../index/layout';
import type { IndexedSymbol } from '../../index/packed-symbols';
import { isCallable, LineKind } from '../../languages/symbols';
import { lineCount } from '../../text/ranges';
import { column } from '../model';

const CONSTRUCTOR = /^(__init__|__new__|constructor|new|init|initialize|New\w*)$/;
const OPERATOR = /^(__|operator)/;
const TEST_NAME = /^tests?(_|$)/i;

/** What is true of a file's chunks whatever the task. */
export const shapesOf = remembered(({ symbols, chunks, lineKinds }: Layout) => {
  const ofSymbol = (valueOf: (symbol: IndexedSymbol, chunk: Chunk) => number | boolean) =>
    column(chunks, (chunk) => chunk.symbol >= 0 && valueOf(symbols[chunk.symbol]!, chunk));
  const isMember = (symbol: IndexedSymbol) => isCallable(symbol) || symbol.kind === 'variable';
  const owners = chunks.map(({ symbol }) =>
    symbol >= 0 && isMember(symbols[symbol]!) ? symbols[symbol]!.parent : symbol,
  );
  const namesakes = new Map<string, number>();
  for (const { name } of symbols) increase(namesakes, name);
  const kinds = chunks.map(({ lines }) => {
    const counts = [0, 0, 0, 0];
    for (let line = lines[0]; line <= lines[1]; line++) counts[lineKinds[line - 1]!]!++;
    return counts;
  });

  return {
    /** The class or module of each chunk, or -1. */
    owners,
    /** A number that the chunks of one function share. */
    functions: chunks.map(({ symbol }, index) =>
      symbol >= 0 && isCallable(symbols[symbol]!) ? symbol : -1 - index,
    ),
    uniqueness: ofSymbol(({ name }) => 1 / Math.sqrt(namesakes.get(name)!)),
    signals: {
      'shape.codeLines': column(kinds, (counts) => Math.log1p(counts[LineKind.code]!) / 4),
      'shape.comment': column(
        kinds,
        (counts, i) =>
          counts[LineKind.comment]! / (lineCount(chunks[i]!.lines) - counts[LineKind.blank]! || 1),
      ),
      'shape.imports': column(kinds, (counts) => Math.min(1, counts[LineKind.import]! / 2)),
      'shape.first': column(chunks, (_, i) => i === 0),
      'shape.last': column(chunks, (_, i) => owners[i] !== owners[i + 1]),
      'shape.position': column(chunks, (_, i) => i / chunks.length),
      'shape.passages': column(chunks, () => Math.log(chunks.length) / 6),
      'shape.callable': ofSymbol(
        (symbol) => isCallable(symbol) && 0.5 + Math.log(lineCount(symbol.lines)) / 8,
      ),
      'shape.data': ofSymbol(({ kind }) => kind === 'variable' || kind === 'enum' || kind === 'struct'),
      'shape.constructor': ofSymbol(({ name }) => CONSTRUCTOR.test(name)),
      'shape.operator': ofSymbol(({ name }) => OPERATOR.test(name)),
      'shape.signature': ofSymbol(
        ({ signature }, { lines }) => signature[0] >= lines[0] && signature[0] <= lines[1],
      ),
      'shape.end': ofSymbol((symbol, { lines }) => symbol.lines[1] <= lines[1]),
      'shape.test': column(chunks, ({ symbol }, i) =>
        [symbol, owners[i]!].some((it) => it >= 0 && TEST_NAME.test(symbols[it]!.name)),
      ),
    },
  };
});
