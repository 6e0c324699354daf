/** What comes of calling a value, or of taking a part of it. */
import { child, descendantsOf, type SyntaxNode, textOf } from '../../languages/parser/syntax-tree';
import {
  CALL,
  ELEMENT,
  ENTERED,
  type FunctionForm,
  ITEM,
  type Step,
} from '../../languages/semantics/semantics';
import { awaited, elementOf, itemOf, resultFromOutside } from './library';
import { lineageOf, membersOf, typeFormOf } from './members';
import {
  bind,
  type Bindings,
  FROM_OUTSIDE,
  type Inference,
  instanceOf,
  isKnown,
  type Lazy,
  outside,
  type Own,
  UNKNOWN,
  type Value,
} from './values';

export interface Call {
  args?: Lazy[];
  typeArgs?: Lazy[];
  isNew?: boolean;
}

/** Of overloads, or of the entries of a table. */
const MAX_ALTERNATIVES = 4;
/** One key for each body that may be read inside another. */
const CALLS_DEEP = [{}, {}, {}];

export function functionFormOf(infer: Inference, node: SyntaxNode): FunctionForm | undefined {
  const form = infer.formOf(node);
  return form?.is === 'function' ? form : undefined;
}

export function called(infer: Inference, callee: Value, call: Call = {}): Value[] {
  const { args = [], typeArgs = [], isNew } = call;
  switch (callee.is) {
    case 'class':
      return [
        {
          ...callee,
          is: 'instance',
          bindings: bind(typeFormOf(infer, callee.node)?.typeParameters, typeArgs, callee.bindings),
        },
      ];
    case 'function':
      // An old constructor's members are assigned, and not declared.
      return isNew && child(callee.node, 'body') ? [UNKNOWN] : resultOf(infer, callee, call);
    case 'instance':
      return signaturesOf(infer, callee)
        .slice(0, MAX_ALTERNATIVES)
        .flatMap((it) => called(infer, it, call));
    case 'outside':
      return resultFromOutside(callee, {
        args,
        typeArgs,
        isNew,
        itemsOf: (it) => follow(infer, it?.() ?? [UNKNOWN], [ITEM]),
        resultOf: (it) => (it?.() ?? [UNKNOWN]).flatMap((callback) => called(infer, callback)),
      });
    default:
      return [callee.is === 'unknown' && callee.isFromOutside ? FROM_OUTSIDE : UNKNOWN];
  }
}

/** The functions that a call of the value may run. */
export function signaturesOf(infer: Inference, value: Value): Value[] {
  if (value.is !== 'instance') return [value];
  const declared = [CALL, '__call__'].flatMap((name) => ownMembers(infer, value, name));
  const underlying = declared.length > 0 ? declared : [...lineageOf(infer, value)];
  const functions = underlying.filter(({ is }) => is === 'function');
  return functions.length > 0 ? functions : [UNKNOWN];
}

export const ownMembers = (infer: Inference, value: Value, name: string) =>
  membersOf(infer, value, name).flatMap((it) => (it.is === 'declared' ? infer.valuesOf(it) : []));

function resultOf(infer: Inference, { node, bindings: outer }: Own, call: Call): Value[] {
  const form = functionFormOf(infer, node)!;
  const bindings = bind(form.typeParameters, call.typeArgs, withArguments(form, call.args ?? [], outer));
  if (form.returns) return infer.typedBy(form.returns, bindings);
  const body = child(node, 'body');
  // Code with no types written could be followed without end.
  const depth = CALLS_DEEP.findIndex((key) => !infer.isUnderWay(key));
  return body && depth >= 0
    ? infer.guarded(CALLS_DEEP[depth]!, () => returnedBy(infer, body, bindings))
    : [UNKNOWN];
}

function returnedBy(infer: Inference, body: SyntaxNode, bindings: Bindings): Value[] {
  if (!body.type.endsWith('block')) return infer.valuesAt(body, bindings);

  const { scopes } = infer.moduleAround(body).semantics;
  const results = [...descendantsOf(body, ({ type }) => scopes[type] !== 'function')].flatMap((it) => {
    const result = /^(?:return|yield)/.test(it.type) ? infer.formOf(it) : undefined;
    return result?.is === 'result' ? result : [];
  });
  const yielded = results.filter(({ isYielded }) => isYielded);
  const valuesOf = (some: typeof results) => some.flatMap(({ of }) => infer.valuesAt(of, bindings));
  if (yielded.length > 0) return [outside('Generator', () => valuesOf(yielded))];
  // One that gives nothing may be abstract.
  return results.length > 0 ? valuesOf(results) : [UNKNOWN];
}

/** A parameter of type `T` says what `T` is, and so does one such as `type[T]` that is given a class. */
function withArguments({ parameters }: FunctionForm, args: Lazy[], outer: Bindings): Bindings {
  const bindings = new Map(outer);
  parameters.slice(0, args.length).forEach(({ type }, at) => {
    const [first, ...inner] = (type && textOf(type).match(/[\w.]+/g)) ?? [];
    const made = () => args[at]!().map((it) => (it.is === 'class' ? instanceOf(it) : UNKNOWN));
    for (const name of inner.length > 0 ? inner : first ? [first] : [])
      if (!bindings.has(name)) bindings.set(name, inner.length > 0 ? made : args[at]!);
  });
  return bindings;
}

/** The parts that the steps lead to. */
export function follow(infer: Inference, values: Value[], steps: Step[] = []): Value[] {
  return steps.reduce((parts, step) => parts.flatMap((it) => partOf(infer, it, step)), values);
}

function partOf(infer: Inference, value: Value, step: Step): Value[] {
  if (typeof step === 'string' && !step.startsWith('['))
    return membersOf(infer, value, step).flatMap((it) => infer.valuesOf(it));
  if (value.is === 'instance') return partOfInstance(infer, value, step);
  if (value.is !== 'outside') return [value.is === 'unknown' && value.isFromOutside ? FROM_OUTSIDE : UNKNOWN];
  if (!value.isInstance) return [FROM_OUTSIDE];
  if (step === ELEMENT) return elementOf(value);
  if (step === ENTERED) return value.items.length > 0 ? itemOf(value) : [FROM_OUTSIDE];
  const item = typeof step === 'number' && /^tuple$/i.test(value.name) ? value.items[step] : undefined;
  return item ? item() : itemOf(value);
}

function partOfInstance(infer: Inference, value: Own, step: Step): Value[] {
  const resultsOf = (...names: string[]) =>
    names
      .flatMap((name) => ownMembers(infer, value, name))
      .flatMap((it) => called(infer, it).flatMap(awaited));
  const own =
    step === ENTERED
      ? resultsOf('__enter__', '__aenter__')
      : step === ELEMENT
        ? [...resultsOf('__getitem__'), ...ownMembers(infer, value, ELEMENT)]
        : resultsOf('__iter__', '__aiter__').flatMap((it) => (it.is === 'outside' ? itemOf(it) : UNKNOWN));
  if (own.some(isKnown)) return own;
  // An object that is looked into by a key is a table.
  const { body, isValue } = typeFormOf(infer, value.node)!;
  const keys = isValue && step === ELEMENT ? infer.moduleAround(body!).scopes.get(body!)?.keys() : undefined;
  if (keys) return [...keys].slice(0, MAX_ALTERNATIVES).flatMap((key) => ownMembers(infer, value, key));
  const inherited = [...lineageOf(infer, value)].filter(({ is }) => is === 'outside');
  const parts = inherited.flatMap((it) => partOf(infer, it, step)).filter(isKnown);
  return parts.length > 0 ? parts : [step === ENTERED ? value : UNKNOWN];
}
