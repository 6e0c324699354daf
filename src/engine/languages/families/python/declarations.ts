import { above, child, type SyntaxNode, textOf } from '../../parser/syntax-tree';
import { type Declaration, ENTERED, ITEM, type Step } from '../../semantics/semantics';

type Node = SyntaxNode;

export function decoratorsOf({ parent }: Node): string {
  const decorators = parent?.type === 'decorated_definition' ? parent.children.slice(0, -1) : [];
  return decorators.map((it) => textOf(it).split('(', 1)[0]).join('\n');
}

/** Its first parameter is the instance or the class. */
export const isBound = (node: Node) =>
  node.type === 'function_definition' &&
  above(node, ({ type }) => /^(?:class|function)_definition$/.test(type))?.type === 'class_definition' &&
  !/\bstaticmethod$/m.test(decoratorsOf(node));

export const isSplat = (parameter: Node) => /^\*/.test(textOf(parameter));

export function declarationsAt(node: Node): Declaration[] | undefined {
  const { type, parent, children } = node;
  if (parent!.type === 'parameters' || parent!.type === 'lambda_parameters') return parameter(node);
  if (parent!.type === 'type_parameter' && parent!.field === 'type_parameters') {
    const [name = node, bound] = children[0]?.type === 'constrained_type' ? children[0].children : [];
    return [{ name: textOf(name), node: name, kind: 'type-parameter', type: bound }];
  }
  switch (type) {
    case 'function_definition':
    case 'class_definition':
      return [{ name: textOf(children[0]!), node: children[0]!, kind: 'definition', value: node }];
    case 'assignment':
      return inPattern(children[0], { type: child(node, 'type'), value: child(node, 'right') });
    case 'named_expression':
      return inPattern(children[0], { value: children[1] });
    case 'type_alias_statement':
      return inPattern(children[0]?.children[0], { value: children[1] });
    case 'for_statement':
    case 'for_in_clause':
      return inPattern(children[0], { value: child(node, 'right') }, [ITEM]);
    case 'as_pattern': {
      const target = child(node, 'alias')?.children[0];
      if (parent!.type === 'except_clause')
        return inPattern(target, { type: children[0] }, caught(children[0]!));
      return inPattern(target, { value: children[0] }, [ENTERED]);
    }
    case 'call': {
      const [name, tested] = textOf(children[0]!) === 'isinstance' ? (children[1]?.children ?? []) : [];
      if (name?.type !== 'identifier' || !tested) return undefined;
      return [{ name: textOf(name), node: name, kind: 'narrowing', type: tested, steps: caught(tested) }];
    }
  }
  return undefined;
}

/** A tuple of classes stands for any of them. */
const caught = ({ type }: Node) => (type === 'tuple' ? [ITEM] : []);

function parameter(node: Node): Declaration[] | undefined {
  let name: Node | undefined = node;
  while (name && name.type !== 'identifier') name = name.children[0];
  if (!name) return undefined;
  const owner = node.parent!.parent!;
  const index = node.parent!.children.indexOf(node) - Number(isBound(owner));
  // Whatever its items are, `*args` is a tuple.
  if (isSplat(node)) return [{ name: textOf(name), node: name, kind: 'variable', value: node }];
  const [type, value] = [child(node, 'type'), child(node, 'value')];
  return [{ name: textOf(name), node: name, kind: 'parameter', type, value, of: { function: owner, index } }];
}

function inPattern(
  pattern: Node | undefined,
  whole: Pick<Declaration, 'type' | 'value'>,
  steps: Step[] = [],
): Declaration[] {
  switch (pattern?.type) {
    case 'identifier':
      return [{ ...whole, kind: 'variable', name: textOf(pattern), node: pattern, steps }];
    case 'attribute': {
      const [owner, name] = pattern.children;
      const isOwn = name && /^(?:self|cls)$/.test(textOf(owner!));
      return isOwn ? [{ ...whole, kind: 'field', name: textOf(name), node: name, steps }] : [];
    }
    case 'pattern_list':
    case 'tuple_pattern':
    case 'list_pattern':
    case 'tuple':
      return pattern.children.flatMap((it, at) => inPattern(it, whole, [...steps, at]));
    case 'list_splat_pattern':
      return inPattern(pattern.children[0], whole, steps.slice(0, -1));
    default:
      return [];
  }
}
