/** What a policy is told, and what it hands back. Nothing here holds an answer. */
import type { Language, Place } from '../graph/oracles/facts';

export const KINDS = ['read', 'uses', 'trace', 'tests'] as const;
export type Kind = (typeof KINDS)[number];

/** The tests to run are those that call the function, or call a function that does. */
export const TEST_STEPS = 2;
export const MAX_TRACE_STEPS = 4;

export interface Name {
  name: string;
  owner?: string;
}

/** A function that the agent has before it. */
export interface Subject extends Name, Place {
  declaration: string;
}

export interface Jobs {
  read: Name | { message: string };
  uses: Subject;
  trace: { from: Subject; to: Subject };
  tests: Subject;
}

/** A function, by its qualified name or else by any line in it. */
export type Step = Place & { qualifiedName?: string };

export interface Replies {
  /** The text in which the code stands. */
  read: string;
  uses: Place[];
  /** `seen` has every function that the output showed. */
  trace: { chain: Step[]; seen: Step[] };
  tests: string[];
}

export type Policy = { [K in Kind]: (job: Jobs[K]) => Replies[K] | Promise<Replies[K]> };

/** Is told of each call of a tool. */
export type Meter = (request: string, output: string) => void;

export interface Checkout {
  root: string;
  language: Language;
}
