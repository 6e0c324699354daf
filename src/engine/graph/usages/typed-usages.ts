/** Whether `something.member` means a given member, by the type of `something`. */
import { remembered, sum } from '../../base/collections';
import type { Corpus, IndexedFile } from '../../index/corpus';
import { filesDefiningAny } from '../../index/holders';
import { type SyntaxNode, textOf } from '../../languages/parser/syntax-tree';
import type { Parameter, Semantics } from '../../languages/semantics/semantics';
import type { LineRange } from '../../text/ranges';
import { hashTerm } from '../../text/terms';
import type { Definition } from '../definitions';
import { occurrencesOf } from '../occurrences';
import type { Ask } from '../types/inference';
import { declaredIn, typeFormOf, typeNameOf } from '../types/members';
import { functionFormOf } from '../types/operators';
import { ancestorsOf, fits, memberDeclaredIn, type Reference, referenceAt } from '../types/references';
import { type Declared, type Inference, isKnown, SELF, type Unknown } from '../types/values';
import type { UsageScope } from './usage-scope';

/** The member that is asked about. */
interface Member {
  name: string;
  owner: SyntaxNode;
  ancestors: SyntaxNode[];
  semantics: Semantics;
  /** The name is that of many things, of the language's or of the workspace's. */
  isCommon: boolean;
  /** If it is a method. */
  parameters?: Parameter[];
}

/** The strongest first. `unlikely` is a name too common to go by, and `other` is known to be something else. */
const VERDICTS = ['resolved', 'shorthand', 'base', 'sibling', 'by-name', 'unlikely', 'other'] as const;
export type TypedVerdict = (typeof VERDICTS)[number];

/** Some seconds of parsing. Files beyond it are judged by their text. */
const MAX_CHARACTERS = 3_000_000;
const MANY_DEFINERS = 4;

/** A trace asks about one place for each method of that name. */
const referencesOf = remembered<Ask, (file: IndexedFile) => Map<number, Reference | undefined>>(() =>
  remembered(() => new Map<number, Reference | undefined>()),
);

/** Gives a file's verdicts by the offset at which each name ends. There is none where the tree has nothing to say. */
export async function typedJudge(corpus: Corpus, ask: Ask, symbol: Definition) {
  const { name } = symbol.symbol;
  const hasRivals = filesDefiningAny(corpus.files, [hashTerm(name)]).length >= MANY_DEFINERS;
  const member = await ask((infer) => memberOf(infer, symbol, hasRivals));
  let characters = 0;

  return async (
    { file, source }: UsageScope,
    lines: LineRange = [1, Infinity],
  ): Promise<Map<number, TypedVerdict>> => {
    const verdicts = new Map<number, TypedVerdict>();
    const occurrences = [...occurrencesOf(source, [name])].filter(
      ({ line }) => line >= lines[0] && line <= lines[1],
    );
    if (occurrences.length === 0 || (characters += source.code.length) > MAX_CHARACTERS) return verdicts;
    const known = referencesOf(ask)(file);
    for (const { end } of occurrences) {
      const verdict = await ask((infer) => {
        const reference = known.has(end) ? known.get(end) : referenceAt(infer, file, name, end);
        known.set(end, reference);
        return reference && (member ? verdictOf(infer, member, reference) : ifOutside(reference));
      });
      if (verdict) verdicts.set(end, verdict);
    }
    return verdicts;
  };
}

/** Undefined for one that is assigned to its type, as on a prototype. */
function memberOf(
  infer: Inference,
  { file, symbol: { name, signature } }: Definition,
  hasRivals: boolean,
): Member | undefined {
  const module = infer.moduleIn(file);
  if (!module) return undefined;
  const offsetOf = (line: number) =>
    sum(module.root.source.text.split('\n', line - 1), (it) => it.length + 1);
  const { declaration, owner } =
    memberDeclaredIn(infer, module, name, offsetOf(signature[0]), offsetOf(signature[1] + 1)) ?? {};
  if (!declaration || !owner) return undefined;
  const form = declaration.value && functionFormOf(infer, declaration.value);
  return {
    name: declaration.name,
    owner,
    ancestors: ancestorsOf(infer, owner),
    semantics: module.semantics,
    isCommon: hasRivals || module.semantics.commonMembers.has(name),
    parameters: form && !form.isAccessor ? form.parameters : undefined,
  };
}

const ifOutside = ({ referents, receiver }: Reference) =>
  receiver && referents.every(({ is }) => is === 'outside') ? 'other' : undefined;

function verdictOf(infer: Inference, member: Member, reference: Reference): TypedVerdict {
  const verdicts = reference.referents.map((it) => {
    if (it.is === 'declared') return relationOf(infer, member, it, reference);
    if (it.is === 'unknown') return guess(infer, member, it, reference);
    // An import that Pith could not follow looks like a library's.
    return it.is === 'outside' && it.receiver?.name === typeNameOf(member.owner) ? 'by-name' : 'other';
  });
  return VERDICTS.find((it) => verdicts.includes(it)) ?? 'other';
}

function relationOf(
  infer: Inference,
  member: Member,
  found: Declared,
  { receiver, isKey, isShorthand }: Reference,
): TypedVerdict {
  const { name, owner, ancestors, semantics } = member;
  const other = found.owner;
  if (!other || found.declaration.name !== name) return 'other';
  // A named argument may set a field, but no method.
  if (member.parameters && isKey && !semantics.tiesOverrides) return 'other';
  if (other === owner) return isShorthand ? 'shorthand' : 'resolved';
  if (semantics.hasImplicitInterfaces) return fits(infer, owner, other) ? 'base' : 'other';

  const mayBeOurs = (found.bindings.get(SELF)?.() ?? []).some(
    (it) => 'node' in it && ancestors.includes(it.node),
  );
  if (mayBeOurs && receiver && infer.formOf(receiver)?.is !== 'super') return 'base';
  if (!semantics.tiesOverrides)
    return !ancestors.includes(other) && fits(infer, owner, other) ? 'base' : 'other';
  const roots = [owner, ...ancestors].filter((it) => declaredIn(infer, it, name).length > 0);
  return [other, ...ancestorsOf(infer, other)].some((it) => roots.includes(it)) ? 'sibling' : 'other';
}

/** For a receiver whose type is not known, or is not known to have the member. */
function guess(infer: Inference, member: Member, unknown: Unknown, reference: Reference) {
  const { receiver, args, referents } = reference;
  const { name, owner, ancestors, semantics, parameters, isCommon } = member;
  if (!receiver) return 'other';
  if (unknown.lackedBy) {
    const isNarrower = semantics.hasImplicitInterfaces && fits(infer, owner, unknown.lackedBy);
    if (isNarrower || ancestors.includes(unknown.lackedBy)) return 'by-name';
    // A mixin calls what only its users have, and an object may be given more later.
    const isOpen =
      /^(?:self|this|cls)$/.test(textOf(receiver)) || typeFormOf(infer, unknown.lackedBy)?.isValue;
    if (!isOpen || semantics.isChecked(receiver)) return 'other';
  } else if (referents.some(isKnown)) return 'unlikely';
  const takesAny = parameters?.some(({ rest }) => rest);
  if (args && parameters && !takesAny && args.length > parameters.length + 1) return 'unlikely';

  const ownerName = typeNameOf(owner);
  const receiverName = /\w+(?=\W*$)/.exec(textOf(receiver).slice(-80))?.[0].replace(/_|s$/g, '') ?? '';
  if (receiverName.length > 2 && ownerName.toLowerCase().includes(receiverName.toLowerCase()))
    return 'by-name';
  if (!isCommon && /[a-z\d](?:[A-Z]|_[a-z])|^_/.test(name)) return 'by-name';
  // One plain word may as well be a library's, or a field of some data.
  if (parameters && !args) return 'unlikely';
  const doubts =
    Number(isCommon) +
    Number(unknown.isFromOutside ?? false) -
    Number(receiver.source.text.includes(ownerName));
  return doubts > 0 || (unknown.isFromOutside && semantics.isChecked(receiver)) ? 'unlikely' : 'by-name';
}
