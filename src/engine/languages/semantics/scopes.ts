/** The declarations of a file, by scope. */
import { append } from '../../base/collections';
import { above, descendantsOf, holds, type SyntaxNode } from '../parser/syntax-tree';
import type { Declaration, Semantics } from './semantics';

export interface Module {
  root: SyntaxNode;
  semantics: Semantics;
  scopes: Map<SyntaxNode, Map<string, Declaration[]>>;
  /** By `Type.method`, those that are written outside their type. */
  methods: Map<string, Declaration[]>;
}

export function moduleOf(root: SyntaxNode, semantics: Semantics): Module {
  const module: Module = { root, semantics, scopes: new Map(), methods: new Map() };
  const add = (scope: SyntaxNode, it: Declaration) => {
    if (!module.scopes.has(scope)) module.scopes.set(scope, new Map());
    append(module.scopes.get(scope)!, it.name, it);
  };
  const later: Declaration[] = [];
  for (const node of descendantsOf(root))
    for (const it of semantics.declarationsAt(node) ?? []) {
      if (it.receiver) append(module.methods, `${it.receiver}.${it.name}`, it);
      else if (it.kind === 'assignment' || it.kind === 'narrowing') later.push(it);
      else if (it.kind !== 'field') add(above(node, ({ type }) => type in semantics.scopes) ?? root, it);
      else {
        const members = selfAround(module, node)?.members;
        if (members) add(members, it);
      }
    }
  for (const it of later) {
    const scope = scopeOf(module, it.node, it.name);
    if (scope) add(scope, it);
  }
  return module;
}

/** The members that `this` or `self` has at a node, and the method that it is in. */
export function selfAround({ semantics }: Module, node: SyntaxNode) {
  const method = above(node, (it) => {
    const form = semantics.scopes[it.type] === 'function' ? semantics.formOf(it) : undefined;
    return it.parent?.type === 'class_body' || (form?.is === 'function' && !form.isArrow);
  });
  const outer = method && above(method, ({ type }) => type in semantics.scopes);
  // In a plain function, the caller decides.
  const hasSelf = outer && /^(?:members|class)$/.test(semantics.scopes[outer.type]!);
  return hasSelf ? { members: outer, method } : undefined;
}

export const functionAround = ({ semantics }: Module, node: SyntaxNode) =>
  above(node, ({ type }) => semantics.scopes[type] === 'function');

/** The scope whose `name` is meant at a node. */
export function scopeOf(module: Module, node: SyntaxNode, name: string): SyntaxNode | undefined {
  let isInFunction = false;
  return above(node, (scope) => {
    const kind = module.semantics.scopes[scope.type];
    const isVisible = kind !== 'members' && !(kind === 'class' && isInFunction);
    // The types and defaults in a function's head are still outside it.
    isInFunction ||= kind === 'function' && holds(scope.children.at(-1)!, node);
    const declared = isVisible ? module.scopes.get(scope)?.get(name) : undefined;
    return (
      declared?.some((it) => it.kind !== 'field' && holdsAt(module, it, node, kind === 'class')) ?? false
    );
  });
}

/** In `cart := cart.Copy()` the second is not yet the first. */
function holdsAt(module: Module, it: Declaration, use: SyntaxNode, isInOrder: boolean): boolean {
  if (isInOrder) return it.node.start <= use.start;
  if (it.kind !== 'variable' || !it.value || !holds(it.value, use)) return true;
  return functionAround(module, it.node) !== functionAround(module, use);
}

/** Of the declarations of one name in one scope, those that can decide its value at a use. */
export function reaching(module: Module, all: Declaration[], use: SyntaxNode): Declaration[] {
  const running = functionAround(module, use);
  const isBefore = ({ node, value }: Declaration) => node.start <= use.start && !(value && holds(value, use));
  const narrowings = all.filter(
    (it) => it.kind === 'narrowing' && holds(functionAround(module, it.node) ?? module.root, use),
  );
  const declared = all.filter(({ kind }) => kind !== 'narrowing' && kind !== 'field');
  const typed = declared.filter(({ type }) => type);
  if (typed.length > 0 && module.semantics.isChecked(use))
    return [...declared.filter(({ kind }) => kind !== 'assignment'), ...narrowings];

  const isHere = (it: Declaration) => (it.of?.function ?? functionAround(module, it.node)) === running;
  const earlier = declared.filter((it) => isHere(it) && isBefore(it));
  // One that always runs before the use hides those before it.
  const last = earlier.findLastIndex(({ node, kind }) => kind !== 'definition' && holds(blockOf(node), use));
  const chosen = last < 0 ? declared : earlier.slice(last);
  return [
    ...new Set([...typed, ...chosen, ...(last < 0 || chosen.some(isUnset) ? declared : []), ...narrowings]),
  ];
}

const isUnset = ({ type, value, kind }: Declaration) => kind === 'variable' && !type && !value;

const blockOf = (node: SyntaxNode) =>
  above(node, ({ type, parent }) => !parent || /block$|^for_statement$|^statement_list$|_case$/.test(type))!;
