/** The symbols around a line. */
import { countWhile } from '../base/collections';
import type { CodeSymbol } from './symbols';

const MAX_NESTING = 8;

/** The innermost symbol around a line. */
export function symbolAt(symbols: CodeSymbol[], line: number): CodeSymbol | undefined {
  let symbol = symbols[countWhile(symbols, ({ lines }) => lines[0] <= line) - 1];
  while (symbol && symbol.lines[1] < line) symbol = symbols[symbol.parent];
  return symbol;
}

/** As in `Cart.add`. A section goes by its own title. */
export function fullNameOf(symbols: CodeSymbol[], symbol: CodeSymbol): string {
  const names = [symbol.name];
  let outer = symbol.kind === 'section' ? undefined : symbols[symbol.parent];
  for (; outer && names.length < MAX_NESTING; outer = symbols[outer.parent]) names.unshift(outer.name);
  return names.join('.');
}
