/** What the name at an offset refers to, and how a member stands to another of its name. */
import type { IndexedFile } from '../../index/corpus';
import { above, nodeAt, type SyntaxNode, textOf } from '../../languages/parser/syntax-tree';
import { type Module, scopeOf } from '../../languages/semantics/scopes';
import type { Declaration } from '../../languages/semantics/semantics';
import { referentsAt } from './evaluate';
import { referentsOfKey } from './keys';
import { declaredIn, lineageOf, membersOf, typeFormOf } from './members';
import { referentsOfName } from './names';
import { functionFormOf } from './operators';
import { type Inference, type Referent, UNBOUND } from './values';

export interface Reference {
  /** Empty where the name is declared, or is a label. */
  referents: Referent[];
  /** What stands before the dot. */
  receiver?: SyntaxNode;
  /** It is the key of a literal, or names an argument. */
  isKey?: boolean;
  /** It is a key and a variable at once, as in `{ total }`. */
  isShorthand?: boolean;
  /** If it is called. */
  args?: SyntaxNode[];
}

/** Undefined if the file's tree has no such name there. */
export function referenceAt(
  infer: Inference,
  file: IndexedFile,
  name: string,
  end: number,
): Reference | undefined {
  const module = infer.moduleIn(file);
  const leaf = module && nodeAt(module.root, end - 1);
  if (!leaf?.parent || leaf.end !== end || !textOf(leaf).endsWith(name)) return undefined;
  if (leaf.parent.type === 'ERROR') return undefined;
  const around = infer.formOf(leaf.parent);
  if (around?.is === 'member' && around.name === leaf) {
    const call = infer.formOf(leaf.parent.parent!);
    const args = call?.is === 'call' && call.callee === leaf.parent ? call.args : undefined;
    return {
      referents: withOwners(infer, referentsAt(infer, leaf.parent, UNBOUND)),
      receiver: around.of,
      args,
    };
  }
  const taken = takenApart(infer, module!, leaf);
  if (taken) return { referents: taken, isShorthand: leaf.type.startsWith('shorthand') };
  if (leaf.type === 'shorthand_property_identifier') {
    const referents = [...referentsOfKey(infer, leaf, leaf.parent), ...referentsAt(infer, leaf, UNBOUND)];
    return { referents: withOwners(infer, referents), isShorthand: true };
  }
  const form = infer.formOf(leaf);
  const isKey = form?.is === 'key';
  const isDeclared = leaf.field === 'name' && !isKey && around?.is !== 'call' && around?.is !== 'indexed';
  return {
    referents: form && !isDeclared ? withOwners(infer, referentsAt(infer, leaf, UNBOUND)) : [],
    isKey,
  };
}

/** A name in a class's own statements is found by its scope, which does not say whose member it is. */
const withOwners = (infer: Inference, referents: Referent[]) =>
  referents.map((it) =>
    it.is === 'declared' && !it.owner ? { ...it, owner: ownerOf(infer, it.declaration) } : it,
  );

/** As in `const { total } = cart`. */
function takenApart(infer: Inference, module: Module, leaf: SyntaxNode): Referent[] | undefined {
  const isShorthand = leaf.type === 'shorthand_property_identifier_pattern';
  if (!isShorthand && !(leaf.field === 'key' && leaf.parent!.type === 'pair_pattern')) return undefined;
  const target = isShorthand ? leaf : leaf.parent!.children[1]!;
  const local = target.type === 'assignment_pattern' ? target.children[0]! : target;
  const scope = scopeOf(module, local, textOf(local));
  const declaration =
    scope &&
    module.scopes
      .get(scope)!
      .get(textOf(local))!
      .find(({ node }) => node === local);
  if (!declaration) return undefined;
  const whole = { ...declaration, steps: declaration.steps!.slice(0, -1) };
  return infer
    .valuesOf({ is: 'declared', declaration: whole, bindings: UNBOUND })
    .flatMap((it) => membersOf(infer, it, textOf(leaf)));
}

/** The first member of that name that is declared between two offsets. */
export function memberDeclaredIn(infer: Inference, module: Module, name: string, start: number, end: number) {
  const inScopes = [...module.scopes.values()].flatMap((it) => it.get(name) ?? it.get(`#${name}`) ?? []);
  return [...inScopes, ...[...module.methods.values()].flat().filter((it) => it.name === name)]
    .filter(({ node }) => node.start >= start && node.end <= end)
    .sort((a, b) => a.node.start - b.node.start)
    .map((declaration) => ({ declaration, owner: ownerOf(infer, declaration) }))
    .find(({ owner }) => owner);
}

function ownerOf(infer: Inference, { node, name, receiver }: Declaration): SyntaxNode | undefined {
  if (receiver) {
    const [type] = referentsOfName(infer, node, { name: receiver }, UNBOUND);
    return type?.is === 'declared' ? type.declaration.value : undefined;
  }
  const { scopes } = infer.moduleAround(node);
  const hasIt = (body?: SyntaxNode) =>
    body &&
    scopes
      .get(body)
      ?.get(name)
      ?.some((it) => it.node === node);
  const owner = above(node, (it) => Boolean(hasIt(typeFormOf(infer, it)?.body)));
  // A Go struct goes by the name that is given to it.
  return owner?.parent?.type === 'type_spec' ? owner.parent : owner;
}

export function ancestorsOf(infer: Inference, type: SyntaxNode): SyntaxNode[] {
  const lineage = [...lineageOf(infer, { is: 'instance', node: type, bindings: UNBOUND })];
  return lineage.slice(1).flatMap((it) => (it.is === 'instance' ? it.node : []));
}

/** Whether a type has all the methods of an interface, which it need not name. */
export function fits(infer: Inference, type: SyntaxNode, wanted: SyntaxNode): boolean {
  if (!typeFormOf(infer, wanted)?.isInterface) return false;
  const own = [type, ...ancestorsOf(infer, type)];
  return [wanted, ...ancestorsOf(infer, wanted)].every((it) => {
    const body = typeFormOf(infer, it)?.body;
    const members = (body && infer.moduleAround(it).scopes.get(body)) ?? [];
    return [...members].every(([name, [declared]]) => {
      const given = own.flatMap((holder) => declaredIn(infer, holder, name))[0];
      return given && signatureOf(infer, given) === signatureOf(infer, declared!);
    });
  });
}

/** Go's types as they are written, without their packages. Elsewhere a signature may differ and still fit. */
function signatureOf(infer: Inference, { node, value }: Declaration): string {
  const form =
    infer.moduleAround(node).semantics.hasImplicitInterfaces && value && functionFormOf(infer, value);
  if (!form) return '';
  const types = form.parameters.map(({ type }) => textOf(type!).replace(/\w+\.(?=\w)|^\w+ (?=\.)|\s/g, ''));
  return `${types.join().replaceAll('interface{}', 'any')} ${form.returns !== undefined}`;
}
