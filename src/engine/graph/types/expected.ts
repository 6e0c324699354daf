/** What a value must be from where it stands, which is all that tells the type of a callback's parameter. */
import { folderOf, foldersAbove, joinPath, nameOf } from '../../base/paths';
import { child, type SyntaxNode, textOf } from '../../languages/parser/syntax-tree';
import { functionAround } from '../../languages/semantics/scopes';
import {
  type Declaration,
  ELEMENT,
  type FunctionForm,
  ITEM,
  wordSet,
} from '../../languages/semantics/semantics';
import { awaited, elementOf, TAKE_CALLBACK } from './library';
import { called, follow, functionFormOf, signaturesOf } from './operators';
import { fileOf, type Inference, isKnown, outside, type Own, UNBOUND, UNKNOWN, type Value } from './values';

const PYTEST_FIXTURES = wordSet('tmp_path tmp_path_factory tmpdir monkeypatch capsys capfd caplog recwarn');

/** The values of a parameter that has no type written. */
export function parameterValues(infer: Inference, parameter: Declaration): Value[] {
  const { function: owner, index } = parameter.of!;
  const fromFixture = fixtureFor(infer, parameter);
  if (fromFixture) return fromFixture;
  const [callee] = calleesAround(infer, owner);
  if (callee?.is === 'outside') {
    const isElement =
      callee.receiver && TAKE_CALLBACK.has(callee.name) && (index === 0 || /sort/i.test(callee.name));
    return isElement ? elementOf(callee.receiver!) : [UNKNOWN];
  }
  return firstKnown(
    expectedAt(infer, owner).flatMap((it) => signaturesOf(infer, it)),
    (it) => (it.is === 'function' ? parameterOf(infer, it, index) : []),
  );
}

export function expectedAt(infer: Inference, node: SyntaxNode): Value[] {
  const parent = node.parent;
  if (!parent) return [];
  return infer.guarded(parent.children, () => {
    const form = infer.formOf(parent);
    const declared = node.field === 'value' ? child(parent, 'type') : undefined;
    if (declared) return infer.typedBy(declared, UNBOUND);
    if (parent.type === 'satisfies_expression' || form?.is === 'typed')
      return infer.typedBy(parent.children.at(-1)!, UNBOUND);
    if (parent.type === 'assignment_expression' && node.field === 'right')
      return infer.valuesAt(parent.children[0]!, UNBOUND);
    if (parent.type === 'pair' || parent.type === 'object') {
      const key = child(parent.type === 'pair' ? parent : node, parent.type === 'pair' ? 'key' : 'name');
      const objects = expectedAt(infer, parent.type === 'pair' ? parent.parent! : parent);
      return firstKnown([key ? textOf(key) : ELEMENT, ELEMENT], (step) => follow(infer, objects, [step]));
    }
    if (form?.is === 'either') return expectedAt(infer, parent);
    if (form?.is === 'builtin') return follow(infer, expectedAt(infer, parent), [ITEM]);
    if (form?.is === 'result' || (form?.is === 'function' && node.field === 'body'))
      return expectedResult(infer, functionAround(infer.moduleAround(node), node));
    const index = parent.children.indexOf(node);
    return firstKnown(
      calleesAround(infer, node).flatMap((it) =>
        it.is === 'class' ? constructorsOf(infer, it) : signaturesOf(infer, it),
      ),
      (it) => (it.is === 'function' ? parameterOf(infer, it, index) : []),
      isCallback(infer, node),
    );
  });
}

/** Of several overloads, a function fits only one that takes a function there. */
const isCallback = (infer: Inference, node: SyntaxNode) => (value: Value) =>
  isKnown(value) &&
  (!functionFormOf(infer, node) || signaturesOf(infer, value).some(({ is }) => is === 'function'));

function firstKnown<Item>(
  items: Item[],
  valuesOf: (item: Item) => Value[],
  fits: (it: Value) => boolean = isKnown,
) {
  for (const item of items) {
    const values = valuesOf(item);
    if (values.some(fits)) return values;
  }
  return [UNKNOWN];
}

const constructorsOf = (infer: Inference, type: Own) =>
  follow(infer, [{ ...type, is: 'instance' }], ['constructor']);

/** Of the call that the node is an argument of. */
function calleesAround(infer: Inference, { parent }: SyntaxNode): Value[] {
  const call = parent?.field === 'arguments' ? infer.formOf(parent.parent!) : undefined;
  return call?.is === 'call' ? infer.valuesAt(call.callee, UNBOUND) : [];
}

function expectedResult(infer: Inference, owner?: SyntaxNode): Value[] {
  if (!owner) return [];
  const { returns } = functionFormOf(infer, owner) ?? {};
  const results = returns
    ? infer.typedBy(returns, UNBOUND)
    : expectedAt(infer, owner).flatMap((it) => called(infer, it));
  return results.flatMap(awaited);
}

function parameterOf(infer: Inference, { node, bindings }: Own, index: number): Value[] {
  const { parameters }: FunctionForm = functionFormOf(infer, node)!;
  const { type, rest } = parameters.find((it, at) => at === index || (at < index && it.rest)) ?? {};
  if (!type) return [];
  return follow(infer, infer.typedBy(type, bindings), rest?.isList ? [ITEM] : []);
}

/** pytest hands a test what the fixture of a parameter's name gives. */
function fixtureFor(infer: Inference, { name, node, of }: Declaration): Value[] | undefined {
  const file = fileOf(infer, node);
  if (file.language.id !== 'python' || !/test/.test(nameOf(file.path))) return undefined;
  const shared = foldersAbove(`${folderOf(file.path)}/`).flatMap(
    (it) => infer.fileAt(joinPath(it, 'conftest.py')) ?? [],
  );
  for (const home of [file, ...shared]) {
    const module = infer.moduleIn(home);
    const classes = home === file ? [of!.function.parent?.parent, of!.function.parent?.parent?.parent] : [];
    const fixture = [...classes, module?.root]
      .flatMap((scope) => (scope && module?.scopes.get(scope)?.get(name)) ?? [])
      .find(({ value }) => value && value !== of!.function && isFixture(value))?.value;
    if (fixture)
      return called(infer, { is: 'function', node: fixture, bindings: UNBOUND }).flatMap((it) =>
        it.is === 'outside' && /Generator|Iterator/.test(it.name) ? elementOf(it) : it,
      );
  }
  return PYTEST_FIXTURES.has(name) ? [outside(name)] : undefined;
}

const isFixture = ({ parent }: SyntaxNode) =>
  parent?.type === 'decorated_definition' &&
  parent.children.slice(0, -1).some((it) => /fixture/.test(textOf(it)));
