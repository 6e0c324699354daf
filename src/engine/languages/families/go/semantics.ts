import {
  above,
  child,
  childOfType,
  childrenAs,
  type SyntaxNode,
  textOf,
  wordsBefore,
} from '../../parser/syntax-tree';
import {
  builtin,
  type Declaration,
  either,
  ELEMENT,
  type Form,
  ITEM,
  present,
  type Semantics,
  wordSet,
} from '../../semantics/semantics';

type Node = SyntaxNode;

export const goSemantics: Semantics = {
  scopes: {
    function_declaration: 'function',
    method_declaration: 'function',
    func_literal: 'function',
    function_type: 'function',
    method_elem: 'function',
    block: 'block',
    if_statement: 'block',
    for_statement: 'block',
    expression_switch_statement: 'block',
    expression_case: 'block',
    communication_case: 'block',
    type_case: 'block',
    type_switch_statement: 'block',
    type_spec: 'block',
    field_declaration_list: 'members',
    interface_type: 'members',
  },
  formOf,
  declarationsAt,
  isChecked: () => true,
  hasImplicitInterfaces: true,
  commonMembers: wordSet('Add Close Done Error Get Len Lock Name Read Set String Unlock Wait Write'),
};

function formOf(node: Node): Form | undefined {
  const { type, children } = node;
  const [first, second] = children;
  switch (type) {
    case 'identifier': {
      const isKey = node.parent!.field === 'key' && node.parent!.type === 'literal_element';
      return isKey ? { is: 'key', of: node.parent!.parent!.parent! } : { is: 'name', name: textOf(node) };
    }
    case 'type_identifier':
    case 'package_identifier':
      return { is: 'name', name: textOf(node) };
    case 'selector_expression':
    case 'qualified_type':
      return second && { is: 'member', of: first!, name: second };
    case 'call_expression': {
      const args = child(node, 'arguments')?.children ?? [];
      if (/^(?:make|new)$/.test(textOf(first!)) && args[0]) return { is: 'typed', type: args[0] };
      return { is: 'call', callee: first!, args, typeArgs: child(node, 'type_arguments')?.children };
    }
    case 'composite_literal':
    case 'type_assertion_expression':
    case 'type_conversion_expression':
      return { is: 'typed', type: child(node, 'type')! };
    case 'literal_value':
      return literalForm(node);
    case 'unary_expression':
      return first && wordsBefore(first) === '<-' ? { is: 'item', of: first } : either(first);
    case 'parenthesized_expression':
    case 'parenthesized_type':
    case 'pointer_type':
    case 'slice_expression':
    case 'binary_expression':
    case 'type_elem':
    case 'type_constraint':
    case 'literal_element':
      return either(first);
    case 'nil':
      return either();
    case 'index_expression':
      return { is: 'indexed', of: first!, by: present(second) };
    case 'generic_type':
      return { is: 'indexed', of: first!, by: second?.children ?? [] };
    case 'slice_type':
    case 'array_type':
    case 'implicit_length_array_type':
    case 'channel_type':
    case 'variadic_parameter_declaration':
      return builtin('slice', children.at(-1));
    case 'map_type':
      return builtin('map', first, second);
    case 'parameter_list': {
      const results = typesIn(node);
      return results.length === 1 ? either(results[0]) : builtin('tuple', ...results);
    }
    case 'function_declaration':
    case 'method_declaration':
    case 'func_literal':
    case 'function_type':
    case 'method_elem':
      return {
        is: 'function',
        parameters: typesIn(child(node, 'parameters')).map((type) => ({ type })),
        typeParameters: typeParametersOf(node),
        returns: child(node, 'result'),
      };
    case 'type_spec':
      return { ...typeForm(child(node, 'type')!), typeParameters: typeParametersOf(node) };
    case 'struct_type':
    case 'interface_type':
      return typeForm(node);
  }
  return type.endsWith('_literal') ? builtin('string') : undefined;
}

/** Inside `[]Cart{{…}}` the type is left out. */
function literalForm({ parent }: Node): Form | undefined {
  if (parent!.type === 'composite_literal') return either(parent);
  const outer = above(parent!, ({ type }) => type === 'literal_value');
  return outer && { is: 'indexed', of: outer, by: [] };
}

function typeForm(node: Node): Form & { is: 'type' } {
  if (node.type === 'interface_type') {
    const bases = node.children.filter(({ type }) => type === 'type_elem');
    return { is: 'type', body: node, bases, isInterface: true };
  }
  const body = node.type === 'struct_type' ? childOfType(node, 'field_declaration_list') : undefined;
  const embedded = body?.children.filter((it) => !child(it, 'name'));
  return { is: 'type', body, bases: embedded ? present(...embedded.map((it) => child(it, 'type'))) : [node] };
}

const typeParametersOf = (node: Node) =>
  child(node, 'type_parameters')?.children.flatMap((it) => childrenAs(it, 'name').map(textOf));

/** One for each name, or for each type that has none. */
const typesIn = (list?: Node) =>
  (list?.children ?? []).flatMap((it) =>
    Array.from({ length: childrenAs(it, 'name').length || 1 }, () => child(it, 'type') ?? it),
  );

/** The last name of a type, without its package, pointer and arguments. */
const bareName = (type: Node) => /\w+(?=\[|$)/.exec(textOf(type))?.[0] ?? '';

function declarationsAt(node: Node): Declaration[] | undefined {
  const named = (rest: Omit<Declaration, 'name' | 'node'>) =>
    childrenAs(node, 'name').map((name) => ({ ...rest, name: textOf(name), node: name }));
  const type = child(node, 'type');
  switch (node.type) {
    case 'function_declaration':
    case 'method_elem':
    case 'type_spec':
      return named({ kind: 'definition', value: node });
    case 'method_declaration': {
      const receiver = typesIn(child(node, 'receiver'))[0];
      return receiver && named({ kind: 'definition', value: node, receiver: bareName(receiver) });
    }
    case 'type_alias':
      return named({ kind: 'type', type });
    case 'type_parameter_declaration':
      return named({ kind: 'type-parameter', type });
    case 'parameter_declaration':
      return named({ kind: 'variable', type });
    case 'variadic_parameter_declaration':
      return named({ kind: 'variable', type: node });
    case 'field_declaration':
      if (child(node, 'name') || !type) return named({ kind: 'variable', type });
      return [{ kind: 'variable', name: bareName(type), node: type, type }];
    case 'var_spec':
    case 'const_spec':
      return type
        ? named({ kind: 'variable', type })
        : paired(childrenAs(node, 'name'), child(node, 'value'));
    case 'short_var_declaration':
    case 'receive_statement':
      return paired(child(node, 'left')?.children ?? [], child(node, 'right'));
    case 'range_clause':
      return child(node, 'left')?.children.map((name, at) =>
        variable(name, { value: child(node, 'right'), steps: [at === 0 ? ITEM : ELEMENT] }),
      );
  }
  return inTypeSwitch(node);
}

const variable = (name: Node, rest: Partial<Declaration>): Declaration => ({
  kind: 'variable',
  name: textOf(name),
  node: name,
  ...rest,
});

function paired(names: Node[], right?: Node): Declaration[] {
  const values = right?.type === 'expression_list' ? right.children : present(right);
  const isSpread = names.length > values.length && values[0]?.type === 'call_expression';
  return names.map((name, at) =>
    variable(name, isSpread ? { value: values[0], steps: [at] } : { value: values[at] }),
  );
}

/** In each case of `switch v := x.(type)`, `v` has the type of that case. */
function inTypeSwitch(node: Node): Declaration[] | undefined {
  const { parent, field } = node;
  if (field === 'alias')
    return node.children.map((name) => variable(name, { value: child(parent, 'value') }));
  if (parent!.type !== 'type_case' || field !== 'type') return undefined;
  return child(parent!.parent, 'alias')?.children.map((name) => variable(name, { type: node }));
}
