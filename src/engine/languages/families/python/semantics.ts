import { child, childrenAs, type SyntaxNode, textOf, wordsBefore } from '../../parser/syntax-tree';
import { builtin, either, type Form, type Semantics, wordSet } from '../../semantics/semantics';
import { declarationsAt, decoratorsOf, isBound, isSplat } from './declarations';

type Node = SyntaxNode;

const LITERALS = wordSet('integer float true false concatenated_string not_operator comparison_operator');

export const pythonSemantics: Semantics = {
  scopes: {
    function_definition: 'function',
    lambda: 'function',
    class_definition: 'class',
    list_comprehension: 'block',
    set_comprehension: 'block',
    dictionary_comprehension: 'block',
    generator_expression: 'block',
  },
  formOf,
  declarationsAt,
  isChecked: () => false,
  commonMembers: wordSet(`add append clear close copy count decode discard encode endswith extend find flush
    format get group index insert items join keys lower match name open pop read readline remove replace search
    seek setdefault sort split startswith strip update upper value values write`),
};

function formOf(node: Node): Form | undefined {
  const { type, children } = node;
  const [first, second] = children;
  if (LITERALS.has(type)) return builtin('str');
  switch (type) {
    case 'identifier':
      return node.parent!.type === 'keyword_argument' && node.field === 'name'
        ? { is: 'key', of: node.parent!.parent!.parent! }
        : { is: 'name', name: textOf(node) };
    case 'attribute':
    case 'member_type':
      return second && { is: 'member', of: first!, name: second };
    case 'call':
      if (textOf(first!) === 'super') return { is: 'super' };
      return {
        is: 'call',
        callee: first!,
        args: second?.type === 'argument_list' ? second.children : children.slice(1),
      };
    case 'none':
      return either();
    case 'type':
    case 'parenthesized_expression':
      return either(first);
    case 'assignment':
    case 'named_expression':
    case 'keyword_argument':
      return either(children.at(-1));
    case 'boolean_operator':
    case 'union_type':
      return either(...children);
    case 'binary_operator':
      if (second && wordsBefore(second) === '|') return either(...children);
      // As in `path / name` and `text + more`.
      return either(first);
    case 'conditional_expression':
      return either(first, children[2]);
    case 'await':
      return first && { is: 'awaited', of: first };
    case 'list_splat':
      return first && { is: 'item', of: first };
    case 'subscript':
      return second?.type === 'slice'
        ? either(first)
        : { is: 'indexed', of: first!, by: childrenAs(node, 'subscript') };
    case 'generic_type':
      return { is: 'indexed', of: first!, by: second?.children ?? [] };
    case 'string':
      return { is: 'builtin', name: 'str', items: [], asType: quotedType(node) };
    case 'list':
    case 'set':
    case 'tuple':
    case 'expression_list':
      return { is: 'builtin', name: 'tuple', items: children };
    case 'list_comprehension':
    case 'set_comprehension':
    case 'generator_expression':
      return builtin('list', first);
    case 'dictionary':
    case 'dictionary_comprehension':
      return builtin('dict', ...(first?.type === 'pair' ? first.children : []));
    case 'function_definition':
    case 'lambda':
      return functionForm(node);
    case 'class_definition':
      return classForm(node);
    case 'return_statement':
    case 'yield':
      return first && { is: 'result', of: first, isYielded: type === 'yield' };
  }
  return node.parent?.type === 'parameters' ? builtin('tuple') : undefined;
}

function functionForm(node: Node): Form {
  const decorators = decoratorsOf(node);
  return {
    is: 'function',
    parameters: (child(node, 'parameters')?.children ?? [])
      .slice(Number(isBound(node)))
      .map((it) => ({ type: child(it, 'type'), rest: isSplat(it) ? { isList: false } : undefined })),
    returns: child(node, 'return_type'),
    isAccessor: /(?:property|\.setter|\.deleter)$/m.test(decorators),
    isStatic: /\bclassmethod$/m.test(decorators) || textOf(node.children[0] ?? node) === '__new__',
    isArrow: !isBound(node),
  };
}

function classForm(node: Node): Form {
  const bases = (child(node, 'superclasses')?.children ?? []).filter(
    ({ type }) => type !== 'keyword_argument',
  );
  const own = child(node, 'type_parameters')?.children;
  const parameters = own ?? bases.findLast(({ type }) => type === 'subscript')?.children.slice(1);
  return {
    is: 'type',
    body: node,
    bases: bases.filter((it) => !/^(?:\w+\.)?(?:object|Generic|Protocol|ABC)\b/.test(textOf(it))),
    typeParameters: parameters?.map((it) => textOf(it).split(':', 1)[0]!),
    isInterface: bases.some((it) => /\bProtocol\b/.test(textOf(it))),
  };
}

/** The tree of an annotation that is written as a string, such as `"list[shop.Cart] | None"`. */
function quotedType(string: Node): Node | undefined {
  const content = string.children[1];
  if (!content || !/^[\w.[\], |]{1,200}$/.test(textOf(content))) return undefined;
  const tokens = [...textOf(content).matchAll(/\w+|\S/g)];
  const make = (type: string, children: Node[], field: string | null = null): Node => {
    const node = { ...string, type, field, children, parent: string };
    for (const it of children) it.parent = node;
    return node;
  };
  const takes = (mark: string) => tokens[0]?.[0] === mark && tokens.shift();

  function name(): Node {
    const { 0: word = '', index = 0 } = tokens.shift() ?? {};
    return {
      ...make('identifier', []),
      start: content!.start + index,
      end: content!.start + index + word.length,
    };
  }
  function union(): Node {
    let type = name();
    while (takes('.')) type = make('attribute', [type, name()]);
    if (takes('[')) {
      const args = [union()];
      while (takes(',')) args.push(union());
      takes(']');
      type = make('generic_type', [type, make('type_parameter', args)]);
    }
    return takes('|') ? make('union_type', [type, union()]) : type;
  }
  return union();
}
