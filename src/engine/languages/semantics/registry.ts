import { goSemantics } from '../families/go/semantics';
import { javascriptSemantics } from '../families/javascript/semantics';
import { pythonSemantics } from '../families/python/semantics';
import type { SourceFile } from '../language';
import type { Semantics } from './semantics';

/** Undefined for a language whose types are not inferred. */
export function semanticsOf({ language }: SourceFile): Semantics | undefined {
  if (language.id === 'python') return pythonSemantics;
  if (language.id === 'go') return goSemantics;
  return /^(?:typescript|tsx|javascript)\.wasm$/.test(language.grammar?.wasm ?? '')
    ? javascriptSemantics
    : undefined;
}
