import { remembered } from '../../base/collections';
import { isCallable, LineKind } from '../../languages/symbols';
import type { Definition } from '../definitions';
import { basesOf } from '../inheritance';
import { type Occurrence, surroundings } from '../occurrences';
import type { UsageScope } from './usage-scope';

export type UsageKind = 'call' | 'extends' | 'component' | 'import' | 'reference';

export function kindFinder({ symbol, source, file, codeLines, innermost }: UsageScope) {
  const bases = remembered((type: Definition) => basesOf(type, codeLines));
  return (occurrence: Occurrence): UsageKind => {
    const { line, chain, start } = occurrence;
    const around = innermost[line];
    if (file.analysis.lineKinds[line - 1] === LineKind.import) return 'import';
    const isInHeader = around && (line <= around.symbol.signature[1] || file.language.id === 'go');
    if (isInHeader && bases(around).includes(chain)) return 'extends';
    const { before, after } = surroundings(source.code, occurrence);
    const hasTags = /^(?:tsx|javascript|vue|svelte|astro)$/.test(file.language.id);
    if (hasTags && /(?:(?<![\w$])<|<\/)$/.test(source.code.slice(Math.max(0, start - 2), start)))
      return 'component';
    // Ruby calls a method by naming it, and makes an object with `Cart.new`.
    if (
      file.language.id === 'ruby' &&
      (isCallable(symbol.symbol) ? source.code[start - 1] !== ':' : /^\.new\b/.test(after))
    )
      return 'call';
    return /\bnew$/.test(before) || /^(?:(?:::)?<[^()\n]*>|!|\?\.)?\(/.test(after) ? 'call' : 'reference';
  };
}
