/** What a language's syntax means, in the terms that the inference of types needs. */
import type { CodeText } from '../code-text';
import type { SyntaxNode } from '../parser/syntax-tree';

type Node = SyntaxNode;

export interface Parameter {
  type?: Node;
  /** It takes all the arguments that are left. `isList` if its type is that of them all, and not of each. */
  rest?: { isList: boolean };
}

export interface FunctionForm {
  is: 'function';
  /** Without the receiver. */
  parameters: Parameter[];
  typeParameters?: string[];
  returns?: Node;
  /** A getter or a setter, which runs with no call written. */
  isAccessor?: boolean;
  /** It has the `this` of the code around it. */
  isArrow?: boolean;
  isStatic?: boolean;
}

/** A class, an interface, a struct or an object. */
export interface TypeForm {
  is: 'type';
  /** The scope of its members. */
  body?: Node;
  bases: Node[];
  typeParameters?: string[];
  /** Whatever has its members is one. */
  isInterface?: boolean;
  /** The expression is the one value of its type. */
  isValue?: boolean;
}

/** One level of an expression or of a type. */
export type Form =
  | { is: 'name'; name: string; isType?: boolean }
  | { is: 'member'; of: Node; name: Node }
  /** In an object whose type its place decides. */
  | { is: 'key'; of: Node }
  | { is: 'call'; callee: Node; args: Node[]; typeArgs?: Node[]; isNew?: boolean }
  | { is: 'self' | 'super' }
  /** With one option it is a wrapper, and with none it is null. */
  | { is: 'either'; options: Node[] }
  /** A value of a given type, as after a cast. */
  | { is: 'typed'; type: Node }
  | { is: 'typeof' | 'awaited' | 'item'; of: Node }
  /** An element, or a type with its arguments. */
  | { is: 'indexed'; of: Node; by: Node[] }
  /** A member by a quoted name, of a value or of a type. */
  | { is: 'quoted'; of: Node; name: string }
  /** A literal, or a type that the language has of itself. */
  | { is: 'builtin'; name: string; items: Node[]; asType?: Node }
  | { is: 'result'; of: Node; isYielded?: boolean }
  | FunctionForm
  | TypeForm;

/** From a value to a part of it: a member by its name, a position, or one of these. */
export type Step = string | number;
export const ITEM = '[item]';
/** What a subscript gives. */
export const ELEMENT = '[element]';
/** What `with` gives. */
export const ENTERED = '[entered]';
/** As the name of a member, what a call of the value runs. */
export const CALL = '[call]';

/** Something that gives a name a meaning. */
export interface Declaration {
  name: string;
  /** Where the name is written. */
  node: Node;
  kind:
    | 'variable'
    /** A function or a class, which holds throughout its scope. */
    | 'definition'
    | 'type'
    | 'type-parameter'
    | 'parameter'
    /** A new value for a variable of this scope or an outer one. */
    | 'assignment'
    /** A test of a variable's type. */
    | 'narrowing'
    /** Of the class around it, as in `self.total = 0`. */
    | 'field';
  type?: Node;
  value?: Node;
  /** From the type or the value to what the name holds. */
  steps?: Step[];
  /** A parameter's function, and its place there. The receiver is at -1. */
  of?: { function: Node; index: number };
  typeParameters?: string[];
  /** The type of a method that is written outside it. */
  receiver?: string;
}

/** `members` are reached only through a value. A `class` is that too, but its own statements see them. */
export type ScopeKind = 'block' | 'function' | 'members' | 'class';

export interface Semantics {
  /** By the type of the node. */
  scopes: Record<string, ScopeKind>;
  /** The text with the same offsets, but without what its grammar is known to misread. */
  mended?(source: CodeText): string;
  formOf(node: Node): Form | undefined;
  declarationsAt(node: Node): Declaration[] | undefined;
  /** A compiler holds each value to its declared type. */
  isChecked(node: Node): boolean;
  /** A type implements an interface by having its methods, and overrides nothing. */
  hasImplicitInterfaces?: boolean;
  /** All that override one method are held to its signature. */
  tiesOverrides?: boolean;
  /** Names that the methods of its own collections and strings have. */
  commonMembers: Set<string>;
}

export const present = (...nodes: (Node | undefined)[]) => nodes.filter((it) => it !== undefined);
export const either = (...options: (Node | undefined)[]): Form => ({
  is: 'either',
  options: present(...options),
});
export const builtin = (name: string, ...items: (Node | undefined)[]): Form => ({
  is: 'builtin',
  name,
  items: present(...items),
});
export const wordSet = (words: string) => new Set(words.trim().split(/\s+/));
