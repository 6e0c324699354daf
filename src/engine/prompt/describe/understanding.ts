import { mayHoldSecret } from '../../index/shown-symbols';
import { isAbout } from '../../task/spot';
import type { Task } from '../../task/task';
import type { Understanding } from '../result';

export function describeUnderstanding({
  kind: { intent, cues, recipe },
  limits,
  named,
  spot,
}: Task): Understanding {
  return {
    intent,
    cues,
    takes: recipe.takes ?? [],
    constraints: limits.map(({ kind, text, files }) => ({ kind, text, files: files.size })),
    files: named.files.map(({ path }) => path),
    symbols: named.symbols.map(({ file, symbol }) => ({
      name: symbol.name,
      path: file.path,
      line: symbol.signature[0],
    })),
    at: spot && {
      path: spot.file.path,
      lines: spot.lines,
      symbol: spot.symbol && !mayHoldSecret(spot.symbol.name) ? spot.symbol.name : undefined,
      errors: spot.errors.length,
      isSubject: isAbout(spot),
    },
    frames: named.frames.map(({ file, line }) => ({ path: file.path, line })),
  };
}
