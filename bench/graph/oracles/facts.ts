/** The questions that the compiler of each language answers. Lines count from 1, and columns from 0. */
export type Language = 'typescript' | 'python' | 'go';

export interface Place {
  path: string;
  line: number;
}

/** A top-level function, or a method of a class. Its place is that of its name. */
export interface Callable extends Place {
  name: string;
  owner?: string;
  column: number;
  last: number;
  /** A constructor, an accessor or another method that the language calls without its name. */
  isImplicit: boolean;
  /** The literal parts of the errors that it makes. */
  messages: string[];
}

export interface Outline {
  /** The files that the compiler read. Nothing is compared outside them. */
  files: string[];
  callables: Callable[];
}

export interface Uses {
  uses: Place[];
  /** Where the name occurs and the oracle cannot tell what it means. */
  unresolved: Place[];
}

/** A line that leads to a callable. */
export interface Link extends Place {
  to: string;
  /** Otherwise the line only names it, or names a method that it overrides or implements. */
  isCall: boolean;
}

export interface Answers {
  outline: Outline;
  uses: Uses[];
  links: Link[];
}

export interface Question {
  root: string;
  paths: string[];
  /** Those whose uses are wanted. */
  subjects: Callable[];
}

export const qualifiedNameOf = ({ owner, name }: Pick<Callable, 'name' | 'owner'>) =>
  owner ? `${owner}.${name}` : name;
export const idOf = (callable: Pick<Callable, 'path' | 'name' | 'owner'>) =>
  `${callable.path}#${qualifiedNameOf(callable)}`;
