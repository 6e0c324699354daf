import type { CodeText } from '../../code-text';
import {
  child,
  childOfType,
  childrenAs,
  type SyntaxNode,
  textOf,
  wordsBefore,
} from '../../parser/syntax-tree';
import {
  builtin,
  either,
  type Form,
  type ScopeKind,
  type Semantics,
  wordSet,
} from '../../semantics/semantics';
import { declarationsAt, parametersOf, typeParametersOf } from './declarations';

type Node = SyntaxNode;

const FUNCTIONS = wordSet(`function_declaration function_expression generator_function arrow_function
  generator_function_declaration function_signature method_definition method_signature
  abstract_method_signature call_signature construct_signature function_type constructor_type`);
const TYPES = wordSet('class class_declaration abstract_class_declaration interface_declaration');
const BLOCKS = wordSet(`statement_block for_statement for_in_statement catch_clause switch_body
  type_alias_declaration`);
const MEMBERS = wordSet('class_body interface_body object_type object enum_body');
const WRAPPERS = wordSet(`parenthesized_expression non_null_expression satisfies_expression type_annotation
  parenthesized_type readonly_type optional_type literal_type jsx_expression instantiation_expression`);
const LITERALS = wordSet(
  'string template_string template_literal_type number regex true false unary_expression',
);

const each = (types: Set<string>, kind: ScopeKind) => [...types].map((type) => [type, kind] as const);

export const javascriptSemantics: Semantics = {
  scopes: Object.fromEntries([
    ...each(FUNCTIONS, 'function'),
    ...each(TYPES, 'block'),
    ...each(BLOCKS, 'block'),
    ...each(MEMBERS, 'members'),
  ]),
  mended,
  formOf,
  declarationsAt,
  isChecked: ({ source }) => source.file.language.id !== 'javascript',
  tiesOverrides: true,
  commonMembers: wordSet(`add append apply at bind call catch clear close concat delete end entries every fill
    filter finally find forEach get has includes indexOf join json keys length map match name next off on once
    pop push reduce remove replace resolve reject set shift size slice some sort splice split test text then
    toJSON toString trim unshift value valueOf values write`),
};

/** A generic call signature after one with no semicolon, and the `in` or `out` of a type parameter. */
const SIGNATURE_START =
  /(?<=[\w$)\]}]\s{0,400}\n|[^=]>\s{0,400}\n)[ \t](?=[ \t]*<(?:\s|\w+(?:,| extends| =|>\()))/g;
const VARIANCE = /(?<=[<,]\s{0,200})(?:in out|in|out)(?= [A-Z])/g;

function mended({ text, code }: CodeText): string {
  const ends = Array.from(code.matchAll(SIGNATURE_START), ({ index }) => [index, ';'] as const);
  const blanks = Array.from(code.matchAll(VARIANCE), (it) => [it.index, ' '.repeat(it[0].length)] as const);
  let result = '';
  for (const [index, replacement] of [...ends, ...blanks].sort(([a], [b]) => a - b))
    result += text.slice(result.length, index) + replacement;
  return result + text.slice(result.length);
}

function formOf(node: Node): Form | undefined {
  const { type, children } = node;
  const [first, second] = children;
  if (FUNCTIONS.has(type)) return functionForm(node);
  if (TYPES.has(type)) return typeForm(node);
  if (WRAPPERS.has(type)) return either(first);
  if (LITERALS.has(type)) return builtin('string');
  switch (type) {
    case 'identifier':
    case 'shorthand_property_identifier':
    case 'predefined_type':
      return { is: 'name', name: textOf(node) };
    case 'type_identifier':
      return { is: 'name', name: textOf(node), isType: true };
    case 'property_identifier':
      return node.parent!.type === 'pair' ? { is: 'key', of: node.parent!.parent! } : undefined;
    case 'member_expression':
    case 'nested_identifier':
    case 'nested_type_identifier':
      return second && { is: 'member', of: first!, name: children.at(-1)! };
    case 'call_expression':
    case 'new_expression':
      return {
        is: 'call',
        callee: first!,
        args: child(node, 'arguments')?.children ?? [],
        typeArgs: child(node, 'type_arguments')?.children,
        isNew: type === 'new_expression',
      };
    case 'jsx_opening_element':
    case 'jsx_self_closing_element':
      return first && { is: 'call', callee: first, args: [] };
    case 'this':
    case 'this_type':
      return { is: 'self' };
    case 'super':
      return { is: 'super' };
    case 'null':
    case 'undefined':
      return either();
    case 'as_expression':
      return second ? { is: 'typed', type: second } : either(first);
    case 'type_assertion':
      return { is: 'typed', type: first!.children[0]! };
    case 'await_expression':
      return first && { is: 'awaited', of: first };
    case 'spread_element':
      return first && { is: 'item', of: first };
    case 'type_query':
      return first && { is: 'typeof', of: first };
    case 'union_type':
    case 'intersection_type':
      return either(...children);
    case 'ternary_expression':
    case 'conditional_type':
      return either(child(node, 'consequence'), child(node, 'alternative'));
    case 'assignment_expression':
    case 'augmented_assignment_expression':
    case 'sequence_expression':
      return either(children.at(-1));
    case 'binary_expression':
      if (!second || !/^(?:\|\||\?\?|&&)$/.test(wordsBefore(second))) return builtin('string');
      return wordsBefore(second) === '&&' ? either(second) : either(first, second);
    case 'subscript_expression':
    case 'lookup_type': {
      const name = /^(['"])(\w+)\1$/.exec(textOf(children.at(-1)!))?.[2];
      if (name) return { is: 'quoted', of: first!, name };
      return type === 'lookup_type' ? undefined : { is: 'indexed', of: first!, by: children.slice(-1) };
    }
    case 'generic_type':
      return { is: 'indexed', of: first!, by: second?.children ?? [] };
    case 'extends_clause':
      return second?.type === 'type_arguments'
        ? { is: 'indexed', of: first!, by: second.children }
        : either(first);
    case 'array_type':
      return builtin('Array', first);
    case 'array':
    case 'tuple_type':
      return { is: 'builtin', name: 'tuple', items: children };
    case 'object':
      return { is: 'type', body: node, bases: spreadsIn(node), isValue: true };
    case 'object_type':
      return { is: 'type', body: node, bases: [], isInterface: true };
    case 'enum_declaration':
    case 'internal_module':
      return { is: 'type', body: child(node, 'body'), bases: [] };
    case 'return_statement':
    case 'yield_expression':
      return first && { is: 'result', of: first, isYielded: type === 'yield_expression' };
  }
  return undefined;
}

const spreadsIn = ({ children }: Node) =>
  children.flatMap((it) => (it.type === 'spread_element' ? it.children : []));

function functionForm(node: Node): Form {
  const name = child(node, 'name');
  const modifiers = name ? node.source.text.slice(node.start, name.start) : '';
  return {
    is: 'function',
    parameters: parametersOf(node).map((it) => ({
      type: child(it, 'type'),
      rest: (child(it, 'pattern') ?? it).type === 'rest_pattern' ? { isList: true } : undefined,
    })),
    typeParameters: typeParametersOf(node),
    returns: child(node, 'return_type') ?? child(node, 'type'),
    isAccessor: /\b[gs]et\s+$/.test(modifiers),
    isStatic: /\bstatic\s/.test(modifiers),
    isArrow: node.type === 'arrow_function',
  };
}

function typeForm(node: Node): Form {
  const extended = childOfType(node, 'extends_type_clause');
  const bases = (childOfType(node, 'class_heritage')?.children ?? []).flatMap((it) =>
    it.type === 'implements_clause' ? it.children : it,
  );
  return {
    is: 'type',
    body: child(node, 'body'),
    bases: extended ? childrenAs(extended, 'type') : bases,
    typeParameters: typeParametersOf(node),
    isInterface: node.type === 'interface_declaration',
  };
}
