/** Whether a name in the code means a given symbol that is not a member of a type. */
import type { IndexedFile } from '../../index/corpus';
import { isGlobal } from '../../languages/dialects';
import { LineKind } from '../../languages/symbols';
import type { Definition } from '../definitions';
import type { Occurrence } from '../occurrences';
import { shadowFilter } from './shadows';
import type { UsageScope, Verdict } from './usage-scope';

export function nameJudge({ symbol, file, source, definitions, innermost, spelt }: UsageScope) {
  const isUse = shadowFilter(source, file.language.id, innermost);
  const unnamed = [...spelt.keys()].filter((text) => text.startsWith('.'));
  const hasOwn = definitions.some((it) => it.symbol.name === symbol.symbol.name);
  // `using namespace` and open modules let code leave out the start of a name.
  const isInReach = (chain: string) =>
    [...spelt].some(([text, it]) => it === 'resolved' && text.endsWith(`.${chain}`));

  return (occurrence: Occurrence): Verdict => {
    const { name, chain, line, end } = occurrence;
    if (chain === name && !isUse(occurrence)) return undefined;
    // As in `import { name as other }`, from somewhere else.
    const isRenamed =
      file.analysis.lineKinds[line - 1] === LineKind.import && source.code.startsWith(' as ', end);
    if (isRenamed && file !== symbol.file) return undefined;
    if (spelt.has(chain)) return spelt.get(chain);
    if (unnamed.some((text) => chain.endsWith(text))) return 'by-name';
    const fits =
      chain === name ? !hasOwn : isGlobal(file) && `.${symbol.qualifiedName}`.endsWith(`.${chain}`);
    if (!fits || !mayBeUnimported(symbol, file)) return undefined;
    return isGlobal(file) && isInReach(chain) ? 'resolved' : 'by-name';
  };
}

/** Members, macros and registered components are used with no import, as is anything in a language of globals. */
export function mayBeUnimported({ owner, symbol, file: home }: Definition, file: IndexedFile): boolean {
  const isComponent = home.language.syntax.scriptElements && file.language.syntax.scriptElements;
  return Boolean(owner ?? isComponent) || symbol.kind === 'macro' || isGlobal(file);
}
