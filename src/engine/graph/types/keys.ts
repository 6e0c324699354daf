/** The member that the key of a literal, or the name of an argument, stands for. */
import { child, type SyntaxNode, textOf } from '../../languages/parser/syntax-tree';
import { expectedAt } from './expected';
import { declaredIn, lineageOf, membersOf, typeFormOf } from './members';
import { type Bindings, type Inference, type Referent, UNBOUND, type Value } from './values';

const CONSTRUCTORS = ['__init__', '__new__'];

/** `whole` is the literal or the call. */
export function referentsOfKey(
  infer: Inference,
  key: SyntaxNode,
  whole: SyntaxNode,
  bindings: Bindings = UNBOUND,
): Referent[] {
  const name = textOf(key);
  const form = infer.formOf(whole);
  const isCall = form?.is === 'call';
  if (isCall && infer.valuesAt(form.callee, bindings).some((it) => takesItself(infer, it, name))) return [];
  const owners = typeFormOf(infer, whole)?.isValue
    ? expectedAt(infer, whole)
    : infer.valuesAt(whole, bindings);
  return (
    owners
      .flatMap((it) => membersOf(infer, it, name))
      // No argument sets what only a method assigns to `self`.
      .filter((it) => it.is === 'declared' && !(isCall && it.declaration.kind === 'field'))
  );
}

/** An argument of a function, or of a constructor that is written out, names a parameter and no field. */
function takesItself(infer: Inference, callee: Value, name: string): boolean {
  if (callee.is !== 'class') return callee.is === 'function';
  // A constructor may hand its other arguments on to its base's.
  return [...lineageOf(infer, { ...callee, is: 'instance' })]
    .flatMap((type) =>
      type.is === 'instance' ? CONSTRUCTORS.flatMap((it) => declaredIn(infer, type.node, it)) : [],
    )
    .some(
      ({ value }) =>
        value &&
        textOf(child(value, 'parameters') ?? value)
          .split(/\W+/)
          .includes(name),
    );
}
