import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { CodeSymbol } from '../../../src/engine/languages/symbols';

export function sample(name: string): string {
  return readFileSync(join(import.meta.dirname, 'samples', name), 'utf8');
}

/** One line a symbol, indented by its depth: `method add 29-38, signature 31-34, doc 29`. */
export function listing(symbols: readonly CodeSymbol[] | undefined): string[] | undefined {
  const depthOf = (index: number): number => (index < 0 ? 0 : 1 + depthOf(symbols![index]!.parent));
  const range = ([first, last]: number[]) => (first === last ? `${first}` : `${first}-${last}`);
  return symbols?.map(
    ({ kind, name, lines, signature, docLine, parent }) =>
      `${'  '.repeat(depthOf(parent))}${kind} ${name} ${range(lines)}, signature ${range(signature)}` +
      (docLine ? `, doc ${docLine}` : ''),
  );
}
