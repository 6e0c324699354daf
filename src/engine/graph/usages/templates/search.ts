import { type Occurrence, occurrencesOf } from '../../occurrences';
import { headOf } from '../../spellings';
import { isShorthandAt } from '../shorthand';
import { kindFinder } from '../usage-kinds';
import type { UsageScope, Verdict } from '../usage-scope';
import type { Usage } from '../usage';
import type { Template } from './template';

/** One usage for each place, so a line may have several. */
export function searchTemplate(
  scope: UsageScope,
  { source, locals, shorthands }: Template,
  names: Iterable<string>,
  judge: (occurrence: Occurrence) => Verdict,
): Usage[] {
  const { file, innermost, symbol } = scope;
  const kindOf = kindFinder({ ...scope, source, innermost: [] });
  const hasObjects = symbol.file.language.id !== 'csharp';
  return [...occurrencesOf(source, names)].flatMap((occurrence) => {
    const verdict = judge(occurrence);
    if (!verdict) return [];
    const { name, chain, line, end } = occurrence;
    const isByName = verdict === 'by-name' || locals.has(headOf(chain));
    const isShorthand = shorthands.has(end) || (hasObjects && isShorthandAt(source.code, end, name));
    const places = [{ end, isByName, isShorthand }];
    return { file, line, kind: kindOf(occurrence), isByName, enclosing: innermost[line], places };
  });
}
