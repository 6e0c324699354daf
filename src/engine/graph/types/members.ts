/** The members of a value, its own and those that it inherits. */
import { folderOf } from '../../base/paths';
import { mentionCount } from '../../index/holders';
import { child, type SyntaxNode, textOf } from '../../languages/parser/syntax-tree';
import type { Declaration, TypeForm } from '../../languages/semantics/semantics';
import { memberOfNamespace } from './names';
import {
  fileOf,
  FROM_OUTSIDE,
  type Inference,
  isKnown,
  type Own,
  type Referent,
  SELF,
  UNKNOWN,
  type Value,
} from './values';

const MAX_ANCESTORS = 40;

export function typeFormOf(infer: Inference, node: SyntaxNode): TypeForm | undefined {
  const form = infer.formOf(node);
  return form?.is === 'type' ? form : undefined;
}

export const typeNameOf = (node: SyntaxNode) => textOf(child(node, 'name') ?? node).slice(0, 200);

export function membersOf(infer: Inference, value: Value, name: string, isType?: boolean): Referent[] {
  switch (value.is) {
    case 'unknown':
      return [value.isFromOutside ? FROM_OUTSIDE : UNKNOWN];
    case 'namespace':
      return memberOfNamespace(infer, value, name, isType);
    case 'function':
      // A decorator may have made anything of it.
      return [/^(?:call|apply|bind)$/.test(name) ? FROM_OUTSIDE : UNKNOWN];
    case 'outside':
      if (value.receiver) return [FROM_OUTSIDE];
      return [
        { is: 'outside', name, isInstance: false, items: [], receiver: value.isInstance ? value : undefined },
      ];
    default:
      return inLineage(infer, value, name);
  }
}

/** With `skipped` at 1, it is the member of `super`. */
export function inLineage(infer: Inference, value: Own, name: string, skipped = 0): Referent[] {
  const found: Referent[] = [];
  const others: Value[] = [];
  for (const type of lineageOf(infer, value)) {
    if (skipped-- > 0) continue;
    if (type.is !== 'instance' && type.is !== 'class') {
      others.push(type);
      continue;
    }
    const bindings = new Map([...type.bindings, [SELF, () => [value]]]);
    const declared = declaredIn(infer, type.node, name);
    for (const declaration of declared)
      found.push({ is: 'declared', declaration, bindings, owner: type.node });
    // An assignment may only be to what a base declares.
    if (declared.some(({ kind }) => kind !== 'field')) break;
  }
  if (found.length > 0) return found;
  const inherited = others.flatMap((it) => membersOf(infer, it, name));
  const lacking: Referent = { is: 'unknown', lackedBy: value.node };
  return others.every(isKnown) ? [...inherited, lacking] : inherited;
}

export function declaredIn(infer: Inference, type: SyntaxNode, name: string): Declaration[] {
  const body = typeFormOf(infer, type)?.body;
  const inside = (body && infer.moduleAround(type).scopes.get(body)?.get(name)) ?? [];
  const all = inside.length > 0 ? inside : writtenOutside(infer, type, name);
  const typed = all.filter((it) => it.type ?? it.kind === 'definition');
  return typed.length > 0 ? typed : all.filter(({ kind }) => kind !== 'narrowing');
}

/** Go has a type's methods anywhere in its package. */
function writtenOutside(infer: Inference, type: SyntaxNode, name: string): Declaration[] {
  const home = fileOf(infer, type);
  if (!infer.graph.factsOf(home)?.receivers) return [];
  const typeName = typeNameOf(type);
  return infer
    .filesIn(folderOf(home.path))
    .filter(
      (file) => infer.graph.factsOf(file)?.receivers?.includes(typeName) && mentionCount(file, name) > 0,
    )
    .flatMap((file) => infer.moduleIn(file)?.methods.get(`${typeName}.${name}`) ?? []);
}

/** The value, then as each of its bases, in the order in which a member is looked for. */
export function* lineageOf(infer: Inference, value: Own): Generator<Value> {
  yield value;
  const order: Value[] = [];
  const visit = (type: Own, path: SyntaxNode[]) => {
    for (const base of basesOf(infer, type)) {
      if (order.length >= MAX_ANCESTORS || ('node' in base && path.includes(base.node))) continue;
      order.push(base);
      if (base.is === 'instance') visit(base, [...path, base.node]);
    }
  };
  visit(value, [value.node]);
  // A base that two others share comes after both.
  yield* order.filter(
    (it, at) =>
      !('node' in it) || !order.slice(at + 1).some((later) => 'node' in later && later.node === it.node),
  );
}

function basesOf(infer: Inference, { node, bindings }: Own): Value[] {
  const { bases = [], isValue } = typeFormOf(infer, node) ?? {};
  return bases.flatMap((it) => (isValue ? infer.valuesAt(it, bindings) : infer.typedBy(it, bindings)));
}
