import type { Task } from '../../task/task';
import type { Understanding } from '../result';

export function describeUnderstanding({
  kind: { intent, cues, recipe },
  limits,
  named,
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
    frames: named.frames.map(({ file, line }) => ({ path: file.path, line })),
  };
}
