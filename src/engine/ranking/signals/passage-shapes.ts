import { increase, remembered } from '../../base/collections';
import type { Layout } from '../../index/layout';
import type { IndexedSymbol } from '../../index/packed-symbols';
import { isCallable, LineKind } from '../../languages/symbols';
import { lineCount } from '../../text/ranges';
import type { Column } from '../model';

const CONSTRUCTOR = /^(__init__|__new__|constructor|new|init|initialize|New\w*)$/;
const OPERATOR = /^(__|operator)/;
const TEST_NAME = /^tests?(_|$)/i;

const isMember = (symbol: IndexedSymbol) => isCallable(symbol) || symbol.kind === 'variable';

/** What is true of a file's chunks whatever the task. */
export const shapesOf = remembered(({ symbols, chunks, lineKinds }: Layout) => {
  const { length } = chunks;
  const zeros = (): Column => new Float32Array(length);
  const signals = {
    'shape.codeLines': zeros(),
    'shape.comment': zeros(),
    'shape.imports': zeros(),
    'shape.first': zeros().fill(1, 0, 1),
    'shape.last': zeros(),
    'shape.position': zeros(),
    'shape.passages': zeros().fill(Math.log(length) / 6),
    'shape.callable': zeros(),
    'shape.data': zeros(),
    'shape.constructor': zeros(),
    'shape.operator': zeros(),
    'shape.signature': zeros(),
    'shape.end': zeros(),
    'shape.test': zeros(),
  };
  const uniqueness = zeros();
  const owners = chunks.map(({ symbol }) =>
    symbol >= 0 && isMember(symbols[symbol]!) ? symbols[symbol]!.parent : symbol,
  );
  const namesakes = new Map<string, number>();
  for (const { name } of symbols) increase(namesakes, name);
  const isTest = (symbol: number) => symbol >= 0 && TEST_NAME.test(symbols[symbol]!.name);

  chunks.forEach(({ lines, symbol: own }, i) => {
    const kinds = [0, 0, 0, 0];
    for (let line = lines[0]; line <= lines[1]; line++) kinds[lineKinds[line - 1]!]!++;
    signals['shape.codeLines'][i] = Math.log1p(kinds[LineKind.code]!) / 4;
    signals['shape.comment'][i] = kinds[LineKind.comment]! / (lineCount(lines) - kinds[LineKind.blank]! || 1);
    signals['shape.imports'][i] = Math.min(1, kinds[LineKind.import]! / 2);
    signals['shape.last'][i] = Number(i + 1 === length || owners[i] !== owners[i + 1]);
    signals['shape.position'][i] = i / length;
    if (own < 0) return;
    const symbol = symbols[own]!;
    const { name, kind, signature } = symbol;
    uniqueness[i] = 1 / Math.sqrt(namesakes.get(name)!);
    if (isCallable(symbol)) signals['shape.callable'][i] = 0.5 + Math.log(lineCount(symbol.lines)) / 8;
    signals['shape.data'][i] = Number(kind === 'variable' || kind === 'enum' || kind === 'struct');
    signals['shape.constructor'][i] = Number(CONSTRUCTOR.test(name));
    signals['shape.operator'][i] = Number(OPERATOR.test(name));
    signals['shape.signature'][i] = Number(signature[0] >= lines[0] && signature[0] <= lines[1]);
    signals['shape.end'][i] = Number(symbol.lines[1] <= lines[1]);
    signals['shape.test'][i] = Number(isTest(own) || isTest(owners[i]!));
  });

  return {
    /** The class or module of each chunk, or -1. */
    owners,
    /** The function of each chunk, or -1. */
    functions: chunks.map(({ symbol }) => (symbol >= 0 && isCallable(symbols[symbol]!) ? symbol : -1)),
    uniqueness,
    signals,
  };
});
