/** Whether `something.member` means a given type's member. It goes by the text, where types are not inferred. */
import { remembered } from '../../base/collections';
import { folderOf, nameOf } from '../../base/paths';
import { ALL } from '../../languages/imports/dialect';
import { startsOf } from '../../languages/imports/namespaces';
import { type Definition, isTypeLike } from '../definitions';
import { basesOf } from '../inheritance';
import { lastPart, type Occurrence, occurrencesOf, surroundings } from '../occurrences';
import { fieldJudge } from './field-usages';
import type { UsageScope, Verdict } from './usage-scope';

const SELF = /^(?:\$?this|self|Self|cls|static)$/;
const SUPER: Record<string, RegExp> = { csharp: /^base$/, php: /^parent$/ };
const NEEDS_SELF = /^(?:typescript|tsx|javascript|vue|svelte|astro|python|cython|go|rust|php)$/;
/** `cart: Cart`, `cart = new Cart`, `cart := &Cart` and Go's `cart *Cart`, up to the type. */
const NAME_BEFORE = /([\w$]+)\??(?: ?(?::=|[:=]) ?(?:new |&mut |[&*])?| \*?)$/;
/** `Cart<T> *cart`, from the type on. */
const NAME_AFTER = /^(?:<[^()=;\n]{0,80}>)?\??[ *&]+([\w$]+) ?[=;,):({]/;
const TYPE_AND_NAME = /\b([A-Z]\w*)(?:<[^()=;\n]{0,80}>)? (\w+) ?[=;,):]/g;

export function memberJudge(scope: UsageScope): (occurrence: Occurrence) => Verdict {
  const { symbol, file, source, codeLines, definitions, innermost, spelt } = scope;
  const types = new Set([...spelt.keys()].map((text) => text.slice(0, Math.max(0, text.lastIndexOf('.')))));
  // A Go or Rust type may be defined in another file than its methods, and imports lead to the type's.
  const isSplit = /^(?:go|rust|cpp|csharp)$/.test(file.language.id);
  const isOwner = (type: string) => types.has(type) || (isSplit && lastPart(type) === symbol.owner);
  const variables = variablesOfType(scope, [symbol.owner!, ...types].map(lastPart), isOwner);
  const modules = moduleNames(scope);
  const ownersWithMember = new Set(
    definitions.flatMap((it) => (it.symbol.name === symbol.symbol.name ? it.owner : [])),
  );
  const bases = remembered((type: Definition) => basesOf(type, codeLines));

  function throughSelf(from: Definition | undefined, isSuper: boolean): Verdict {
    let around = from;
    while (around && !isTypeLike(around) && !around.owner) around = definitions[around.symbol.parent];
    if (!around) return undefined;
    const owner = isTypeLike(around) ? around.symbol.name : around.owner!;
    const isNear = file === symbol.file || (isSplit && folderOf(file.path) === folderOf(symbol.file.path));
    if (owner === symbol.owner && isNear) return isSuper ? undefined : 'resolved';
    const type = isTypeLike(around) ? around : definitions[around.symbol.parent];
    const inherited = type ? bases(type) : [];
    if (!isSuper && ownersWithMember.has(owner)) return undefined;
    if (inherited.some(isOwner)) return 'resolved';
    // A nested class sees the members of the one around it.
    const outer = type && !NEEDS_SELF.test(file.language.id) ? definitions[type.symbol.parent] : undefined;
    if (outer && throughSelf(outer, false) === 'resolved') return 'resolved';
    return inherited.length > 0 || owner === symbol.owner ? 'by-name' : undefined;
  }

  const isInOwner = (line: number) => throughSelf(innermost[line], false) === 'resolved';
  const judgeField =
    symbol.symbol.kind === 'variable' &&
    file.language.id !== 'ruby' &&
    fieldJudge(scope, { isOwner, isInOwner, needsSelf: NEEDS_SELF.test(file.language.id) });

  return (occurrence) => {
    const { name, chain, line } = occurrence;
    if (chain === name && judgeField && !surroundings(source.code, occurrence).after.startsWith('('))
      return judgeField(occurrence);
    if (spelt.has(chain)) return spelt.get(chain);
    if (chain === name) {
      const { before, after } = surroundings(source.code, occurrence);
      if (file.language.id === 'ruby' && before.endsWith('&:')) return 'by-name';
      const isCall = file.language.id === 'ruby' || after.startsWith('(');
      return isCall && !NEEDS_SELF.test(file.language.id) ? throughSelf(innermost[line], false) : undefined;
    }
    const receiver = chain.slice(0, -name.length - 1);
    const isSuper = (SUPER[file.language.id] ?? /^super(?:\(\))?$/).test(receiver);
    if (isSuper || SELF.test(receiver)) return throughSelf(innermost[line], isSuper);
    if (isOwner(receiver.replace(/(?:\.new)?\(\)$/, '')) || variables.has(lastPart(receiver)))
      return 'resolved';
    return modules.has(receiver) ? undefined : 'by-name';
  };
}

/** What the file calls the Python modules and Go packages that it imports. These have functions, not methods. */
function moduleNames({ graph, file }: UsageScope): Set<string> {
  if (!/^(?:python|go)$/.test(file.language.id)) return new Set();
  return new Set(
    graph
      .factsOf(file)
      ?.imports.flatMap(({ specifier, bindings }) =>
        bindings.flatMap(({ name, local }) => (name === ALL ? startsOf(local || nameOf(specifier)) : [])),
      ),
  );
}

/** The variables, fields and parameters that are declared with the type or made by its constructor. */
function variablesOfType(
  { source }: UsageScope,
  names: string[],
  isOwner: (type: string) => boolean,
): Set<string> {
  const variables = new Set<string>();
  for (const { chain, start, end } of occurrencesOf(source, new Set(names))) {
    if (!isOwner(chain)) continue;
    const after = source.code.slice(end, end + 120);
    const isInstance = !/^(?:\[\]|(?:\.|::)(?!new\b))/.test(after);
    const name =
      NAME_AFTER.exec(after)?.[1] ?? NAME_BEFORE.exec(source.code.slice(Math.max(0, start - 60), start))?.[1];
    if (name && isInstance) variables.add(name);
  }
  // Scopes are not read, so a name that is declared with another type too proves nothing.
  if (variables.size > 0)
    for (const [, type, name] of source.code.matchAll(TYPE_AND_NAME))
      if (!names.includes(type!)) variables.delete(name!);
  return variables;
}
