import { child, childOfType, type SyntaxNode, textOf, wordsBefore } from '../../parser/syntax-tree';
import { CALL, type Declaration, ELEMENT, ITEM, type Step } from '../../semantics/semantics';

type Node = SyntaxNode;

export const typeParametersOf = (node: Node) =>
  child(node, 'type_parameters')?.children.map((it) => textOf(it.children[0] ?? it));

export const parametersOf = (node: Node) =>
  child(node, 'parameters')?.children.filter((it) => child(it, 'pattern')?.type !== 'this') ??
  node.children.filter(({ field }) => field === 'parameter');

export function declarationsAt(node: Node): Declaration[] | undefined {
  const { type, parent } = node;
  if (parent!.type === 'formal_parameters') return parameter(node, parent!.parent!);
  if (node.field === 'parameter' && parent!.type === 'arrow_function') return parameter(node, parent!);
  if (node.field === 'left' && parent!.type === 'for_in_statement')
    return inPattern(node, { kind: 'variable', value: child(parent, 'right') }, [ITEM]);
  const named = (kind: Declaration['kind'], rest: Partial<Declaration>, name = child(node, 'name')) =>
    name && [{ name: textOf(name).replace(/^(['"])(.*)\1$/, '$2'), node: name, kind, ...rest }];

  switch (type) {
    case 'variable_declarator':
      return inPattern(child(node, 'name'), {
        kind: 'variable',
        type: child(node, 'type'),
        value: child(node, 'value'),
      });
    case 'function_declaration':
    case 'generator_function_declaration':
    case 'function_signature':
    case 'class_declaration':
    case 'abstract_class_declaration':
    case 'enum_declaration':
    case 'internal_module':
    case 'method_definition':
    case 'method_signature':
    case 'abstract_method_signature':
      return named('definition', { value: node });
    case 'interface_declaration':
      return named('type', { value: node });
    case 'type_alias_declaration':
      return named('type', { type: child(node, 'value'), typeParameters: typeParametersOf(node) });
    case 'type_parameter':
      return named('type-parameter', {
        type: (child(node, 'constraint') ?? child(node, 'value'))?.children[0],
      });
    case 'public_field_definition':
    case 'field_definition':
    case 'property_signature':
    case 'pair': {
      const name = child(node, 'name') ?? child(node, 'property') ?? child(node, 'key');
      return named('variable', { type: child(node, 'type'), value: child(node, 'value') }, name);
    }
    case 'shorthand_property_identifier':
      return named('variable', { value: node }, node);
    case 'call_signature':
    case 'construct_signature':
      return [{ name: CALL, node, kind: 'definition', value: node }];
    case 'index_signature':
      return [{ name: ELEMENT, node, kind: 'variable', type: child(node, 'type') }];
    case 'export_statement':
      return defaultExport(node, child(node, 'value'));
    case 'assignment_expression':
    case 'augmented_assignment_expression':
      return assignment(node, child(node, 'left')!, child(node, 'right'));
    case 'binary_expression': {
      const [left, right] = node.children;
      const isTest = left?.type === 'identifier' && right && wordsBefore(right) === 'instanceof';
      return isTest ? named('narrowing', { type: right }, left) : undefined;
    }
  }
  return node.field === 'parameter' ? inPattern(node, { kind: 'variable' }) : undefined;
}

const defaultExport = (node: Node, value?: Node): Declaration[] | undefined =>
  value && [{ name: 'default', node, kind: 'definition', value }];

function assignment(node: Node, left: Node, value?: Node): Declaration[] | undefined {
  if (left.type !== 'member_expression') return inPattern(left, { kind: 'assignment', value });
  const [owner, name] = [child(left, 'object')!, child(left, 'property')!];
  if (owner.type === 'this') return [{ name: textOf(name), node: name, kind: 'field', value }];
  return textOf(left) === 'module.exports' ? defaultExport(node, value) : undefined;
}

function parameter(node: Node, owner: Node): Declaration[] {
  const pattern = child(node, 'pattern') ?? child(node, 'left') ?? node;
  const declared = inPattern(pattern.type === 'rest_pattern' ? pattern.children[0] : pattern, {
    kind: 'parameter',
    type: child(node, 'type'),
    value: child(node, 'value') ?? child(node, 'right'),
    of: { function: owner, index: parametersOf(owner).indexOf(node) },
  });
  const isField =
    childOfType(node, 'accessibility_modifier') ?? (pattern !== node && wordsBefore(pattern) === 'readonly');
  return isField ? [...declared, ...declared.map((it) => ({ ...it, kind: 'field' as const }))] : declared;
}

/** Each name of a pattern, with the way to it. */
function inPattern(
  pattern: Node | undefined,
  whole: Omit<Declaration, 'name' | 'node'>,
  steps: Step[] = [],
): Declaration[] {
  switch (pattern?.type) {
    case 'identifier':
      return [{ ...whole, name: textOf(pattern), node: pattern, steps }];
    case 'shorthand_property_identifier_pattern':
      return [{ ...whole, name: textOf(pattern), node: pattern, steps: [...steps, textOf(pattern)] }];
    case 'pair_pattern':
      return inPattern(child(pattern, 'value'), whole, [...steps, textOf(child(pattern, 'key')!)]);
    case 'array_pattern':
      return pattern.children.flatMap((it, at) => {
        // A position may be left empty.
        const position =
          pattern.children
            .slice(0, at + 1)
            .map(wordsBefore)
            .join('')
            .split(',').length - 1;
        return inPattern(it, whole, it.type === 'rest_pattern' ? steps : [...steps, position]);
      });
    case 'object_pattern':
    case 'rest_pattern':
      return pattern.children.flatMap((it) => inPattern(it, whole, steps));
    case 'assignment_pattern':
    case 'object_assignment_pattern':
      return inPattern(child(pattern, 'left'), whole, steps);
    default:
      return [];
  }
}
