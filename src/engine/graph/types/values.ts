/** What inference works with. An expression may have several values, so each answer is a list. */
import type { IndexedFile } from '../../index/corpus';
import type { SyntaxNode } from '../../languages/parser/syntax-tree';
import type { Module } from '../../languages/semantics/scopes';
import type { Declaration, Form } from '../../languages/semantics/semantics';
import type { ImportGraph } from '../import-graph';

/** Worked out only if asked for, since types refer to each other without end. */
export type Lazy = () => Value[];
/** What the type parameters stand for, by name, and the receiver under `SELF`. */
export type Bindings = ReadonlyMap<string, Lazy>;
export const SELF = '[self]';
export const UNBOUND: Bindings = new Map();

/** A type or a function of the workspace, or an instance of such a type. */
export interface Own {
  is: 'instance' | 'class' | 'function';
  node: SyntaxNode;
  bindings: Bindings;
}

/** Something of the language or of a library. */
export interface Outside {
  is: 'outside';
  name: string;
  isInstance: boolean;
  /** What it holds: its type's arguments, or a literal's items. */
  items: Lazy[];
  /** If it is a member of an instance. */
  receiver?: Outside;
}

/** A file, or with a `prefix` the start of a dotted name that the file imports. */
export interface Namespace {
  is: 'namespace';
  file: IndexedFile;
  prefix?: string;
}

export interface Unknown {
  is: 'unknown';
  /** It came out of a library, which seldom gives a type of the workspace. */
  isFromOutside?: boolean;
  /** A type that was known, but has no such member. */
  lackedBy?: SyntaxNode;
}

export type Value = Own | Outside | Namespace | Unknown;

export interface Declared {
  is: 'declared';
  declaration: Declaration;
  bindings: Bindings;
  /** The type that it is a member of. */
  owner?: SyntaxNode;
}

/** What a name refers to. */
export type Referent = Declared | Outside | Namespace | Unknown;

export const UNKNOWN: Unknown = { is: 'unknown' };
export const FROM_OUTSIDE: Unknown = { is: 'unknown', isFromOutside: true };

export const outside = (name: string, ...items: Lazy[]): Outside => ({
  is: 'outside',
  name,
  isInstance: true,
  items,
});

export const isKnown = ({ is }: Value | Referent) => is !== 'unknown';

export const instanceOf = (value: Value): Value =>
  value.is === 'class'
    ? { ...value, is: 'instance' }
    : value.is === 'outside'
      ? { ...value, isInstance: true }
      : value;

export const classOf = (value: Value): Value => (value.is === 'instance' ? { ...value, is: 'class' } : value);

export function bind(names: string[] = [], values: Lazy[] = [], outer = UNBOUND): Bindings {
  return new Map([...outer, ...values.slice(0, names.length).map((it, at) => [names[at]!, it] as const)]);
}

/** The parts of inference call each other through this. */
export interface Inference {
  graph: ImportGraph;
  fileAt(path: string): IndexedFile | undefined;
  filesIn(folder: string): IndexedFile[];
  /** Undefined if the file cannot be parsed. */
  moduleIn(file: IndexedFile): Module | undefined;
  moduleAround(node: SyntaxNode): Module;
  formOf(node: SyntaxNode): Form | undefined;
  valuesAt(node: SyntaxNode, bindings: Bindings): Value[];
  /** The values that a type stands for. */
  typedBy(node: SyntaxNode, bindings: Bindings): Value[];
  valuesOf(referent: Referent): Value[];
  /** Ends a circle, or a search that has gone on too long, as unknown. */
  guarded<Found>(key: object, find: () => Found[]): (Found | Unknown)[];
  isUnderWay(key: object): boolean;
}

export const fileOf = (infer: Inference, { source }: SyntaxNode) => infer.fileAt(source.file.path)!;
