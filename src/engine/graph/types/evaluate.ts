/** The values of an expression, of a type and of a declaration. */
import { child, type SyntaxNode, textOf } from '../../languages/parser/syntax-tree';
import { selfAround } from '../../languages/semantics/scopes';
import { ELEMENT, ITEM } from '../../languages/semantics/semantics';
import { parameterValues } from './expected';
import { referentsOfKey } from './keys';
import { awaited, typeFromOutside } from './library';
import { inLineage, membersOf, typeFormOf } from './members';
import { referentsOfName } from './names';
import { called, follow, functionFormOf, ownMembers } from './operators';
import {
  bind,
  type Bindings,
  classOf,
  type Declared,
  type Inference,
  instanceOf,
  isKnown,
  type Lazy,
  outside,
  type Referent,
  SELF,
  UNBOUND,
  UNKNOWN,
  type Value,
} from './values';

/** A longer literal is data, and its first items tell what it holds. */
const MAX_ITEMS = 8;

/** What a name, a member or a key refers to. */
export function referentsAt(infer: Inference, node: SyntaxNode, bindings: Bindings): Referent[] {
  const form = infer.formOf(node);
  if (form?.is === 'name') return referentsOfName(infer, node, form, bindings);
  if (form?.is === 'key') return referentsOfKey(infer, node, form.of, bindings);
  if (form?.is !== 'member') return [UNKNOWN];
  const name = textOf(form.name);
  if (infer.formOf(form.of)?.is === 'super')
    return selfAt(infer, node, UNBOUND).flatMap((it) =>
      'node' in it ? inLineage(infer, it, name, 1) : UNKNOWN,
    );
  const isType = form.name.type === 'type_identifier';
  const found = infer.valuesAt(form.of, bindings).flatMap((it) => membersOf(infer, it, name, isType));
  return found.length > 0 ? found : [UNKNOWN];
}

export function valuesAt(infer: Inference, node: SyntaxNode, bindings: Bindings): Value[] {
  const form = infer.formOf(node);
  const inner = (it: SyntaxNode) => infer.valuesAt(it, bindings);
  const typed =
    (it: SyntaxNode): Lazy =>
    () =>
      infer.typedBy(it, bindings);
  switch (form?.is) {
    case 'name':
    case 'member':
      return referentsAt(infer, node, bindings).flatMap((it) => infer.valuesOf(it));
    case 'call': {
      const args = form.args.map((it) => () => inner(it));
      const call = { args, typeArgs: form.typeArgs?.map(typed), isNew: form.isNew };
      return inner(form.callee).flatMap((it) => called(infer, it, call));
    }
    case 'self':
      return selfAt(infer, node, bindings);
    case 'either':
      return form.options.flatMap(inner);
    case 'typed':
      return infer.typedBy(form.type, bindings);
    case 'awaited':
      return inner(form.of).flatMap(awaited);
    case 'quoted':
      return follow(infer, inner(form.of), [form.name]);
    case 'item':
      return follow(infer, inner(form.of), [ITEM]);
    case 'indexed':
      return inner(form.of).flatMap((it) => {
        if (it.is === 'class' || it.is === 'function') return it;
        return follow(infer, [it], [ELEMENT]);
      });
    case 'builtin':
      return [outside(form.name, ...form.items.slice(0, MAX_ITEMS).map((it) => () => inner(it)))];
    case 'function':
      return [{ is: 'function', node, bindings }];
    case 'type':
      return [{ is: form.isValue ? 'instance' : 'class', node, bindings }];
    default:
      return [UNKNOWN];
  }
}

export function typedBy(infer: Inference, node: SyntaxNode, bindings: Bindings): Value[] {
  const form = infer.formOf(node);
  const typed =
    (it: SyntaxNode): Lazy =>
    () =>
      infer.typedBy(it, bindings);
  const named = (it: SyntaxNode, args: Lazy[]) =>
    referentsAt(infer, it, bindings).flatMap((referent) =>
      referent.is === 'outside' && referent.name === 'Self'
        ? selfAt(infer, it, bindings).map(instanceOf)
        : typeOf(infer, referent, args, bindings),
    );
  switch (form?.is) {
    case 'name':
    case 'member':
      return named(node, []);
    case 'indexed':
      return named(form.of, form.by.map(typed));
    case 'either':
      return form.options.flatMap((it) => typed(it)());
    case 'quoted':
      return follow(infer, typed(form.of)(), [form.name]);
    case 'typeof':
      return infer.valuesAt(form.of, bindings);
    case 'builtin':
      return form.asType ? typed(form.asType)() : [outside(form.name, ...form.items.map(typed))];
    default:
      return infer.valuesAt(node, bindings).map(instanceOf);
  }
}

function typeOf(infer: Inference, referent: Referent, args: Lazy[], atUse: Bindings): Value[] {
  if (referent.is === 'outside') return typeFromOutside(referent, args, (it) => called(infer, it));
  if (referent.is !== 'declared') return [UNKNOWN];
  const { declaration, bindings } = referent;
  const { kind, type, value, typeParameters } = declaration;
  const typeVariable = value && /^[\w.]*TypeVar\(/.test(textOf(value).slice(0, 40));
  if (kind === 'type-parameter' || typeVariable) {
    const given = atUse.get(declaration.name)?.().filter(isKnown) ?? [];
    const bound = typeVariable
      ? child(value, 'arguments')?.children.find((it) => /^bound\b/.test(textOf(it)))
      : type;
    return given.length > 0 ? given : bound ? infer.typedBy(bound, bindings) : [UNKNOWN];
  }
  if (kind === 'type' && type) return infer.typedBy(type, bind(typeParameters, args, bindings));
  const form = value && typeFormOf(infer, value);
  if (form) return [{ is: 'instance', node: value, bindings: bind(form.typeParameters, args, bindings) }];
  // Python gives a type another name by assignment.
  const isAlias = value && kind === 'variable' && !declaration.steps?.length;
  return isAlias ? infer.typedBy(value, bindings) : infer.valuesOf(referent).map(instanceOf);
}

export function valuesOf(infer: Inference, referent: Referent): Value[] {
  if (referent.is !== 'declared') return [referent];
  const values = follow(infer, wholeValues(infer, referent), referent.declaration.steps);
  if (!referent.owner) return values;
  return values.flatMap((it) => {
    const isPython = it.is === 'instance' && it.node.type === 'class_definition';
    const descriptor = isPython
      ? infer.guarded(referent.declaration, () => ownMembers(infer, it, '__get__'))
      : [];
    if (descriptor.some(isKnown)) return [it, ...descriptor.flatMap((get) => called(infer, get))];
    const form = it.is === 'function' ? functionFormOf(infer, it.node) : undefined;
    if (!form?.isAccessor) return it;
    return form.parameters.length > 0 ? [] : called(infer, it);
  });
}

function wholeValues(infer: Inference, { declaration, bindings }: Declared): Value[] {
  const { type, value, of, node } = declaration;
  if (of?.index === -1) return selfAt(infer, node, bindings);
  if (type) {
    const typed = infer.typedBy(type, bindings);
    if (typed.some(isKnown) || !value || infer.moduleAround(node).semantics.isChecked(node)) return typed;
  }
  const given = value ? infer.valuesAt(value, bindings) : [];
  if (!of || (given.length > 0 && infer.moduleAround(node).semantics.isChecked(node))) return given;
  return [...given, ...parameterValues(infer, declaration)];
}

function selfAt(infer: Inference, node: SyntaxNode, bindings: Bindings): Value[] {
  const { members, method } = selfAround(infer.moduleAround(node), node) ?? {};
  if (!members || !method) return [UNKNOWN];
  const type = typeFormOf(infer, members) ? members : members.parent!;
  const values = bindings.get(SELF)?.() ?? [{ is: 'instance', node: type, bindings }];
  return values.map(functionFormOf(infer, method)?.isStatic ? classOf : instanceOf);
}
