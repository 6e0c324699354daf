/** Whether a name in the code means a given symbol that is not a member of a type. */
import type { IndexedFile } from '../../index/corpus';
import { isGlobal } from '../../languages/dialects';
import type { ImportStatement } from '../../languages/imports/dialect';
import { LineKind } from '../../languages/symbols';
import type { Definition } from '../definitions';
import type { Occurrence } from '../occurrences';
import { shadowFilter } from './shadows';
import type { UsageScope, Verdict } from './usage-scope';

export function nameJudge({ graph, symbol, file, source, definitions, innermost, spelt }: UsageScope) {
  const imports = graph.factsOf(file)?.imports ?? [];
  const isUse = shadowFilter(source, file.language.id, innermost);
  const unnamed = [...spelt.keys()].filter((text) => text.startsWith('.'));
  const hasOwn = definitions.some((it) => it.symbol.name === symbol.symbol.name);
  // `using namespace` and open modules let code leave out the start of a name.
  const isInReach = (chain: string) =>
    [...spelt].some(([text, it]) => it === 'resolved' && text.endsWith(`.${chain}`));

  return (occurrence: Occurrence): Verdict => {
    const { name, chain, line, end } = occurrence;
    if (chain === name && !isUse(occurrence)) return undefined;
    if (file.analysis.lineKinds[line - 1] === LineKind.import) {
      // As in `import { name as other }`, from somewhere else.
      if (source.code.startsWith(' as ', end) && file !== symbol.file) return undefined;
      // A statement that brings the symbol is not judged here, so this one names another module or its member.
      const statement = imports.find(({ lines }) => lines[0] <= line && line <= lines[1]);
      if (statement && chain === name && file.language.id !== 'rust' && names(statement, name))
        return undefined;
    }
    if (spelt.has(chain)) return spelt.get(chain);
    if (unnamed.some((text) => chain.endsWith(text))) return 'by-name';
    const fits =
      chain === name ? !hasOwn : isGlobal(file) && `.${symbol.qualifiedName}`.endsWith(`.${chain}`);
    if (!fits || !mayBeUnimported(symbol, file)) return undefined;
    return isGlobal(file) && isInReach(chain) ? 'resolved' : 'by-name';
  };
}

const names = ({ specifier, bindings }: ImportStatement, name: string) =>
  specifier.split('.').includes(name) || bindings.some((it) => it.name === name || it.local === name);

/** Members, macros and registered components are used with no import, as is anything in a language of globals. */
export function mayBeUnimported({ owner, symbol, file: home }: Definition, file: IndexedFile): boolean {
  const isComponent = home.language.syntax.scriptElements && file.language.syntax.scriptElements;
  return Boolean(owner ?? isComponent) || symbol.kind === 'macro' || isGlobal(file);
}
