import type { IndexedFile } from '../../index/corpus';
import type { CodeSymbol } from '../../languages/symbols';
import type { FindCalls } from './calls';

export const ANY_METHOD = 'ANY';

/** A route as its own file declares it. */
export interface Endpoint {
  /** In capitals, or ANY. */
  method: string;
  path: string;
  line: number;
  handler?: string;
  /** The variable on which it is declared. */
  router?: string;
}

/** Puts the routes of one router under a prefix of another. */
export interface Mount {
  parent?: string;
  prefix: string;
  router?: string;
  /** Where the router may be defined, if not in this file: paths without an extension, or the ends of such. */
  modules?: string[];
  /** The prefix takes the place of the router's own. */
  replaces?: boolean;
}

export interface Declarations {
  endpoints: Endpoint[];
  mounts?: Mount[];
  /** The prefix with which each router was made. */
  prefixes?: Map<string, string>;
}

export interface RouteSource {
  file: IndexedFile;
  text: string;
  symbols: CodeSymbol[];
  calls: FindCalls;
}

/** One way to declare routes. */
export interface Framework {
  languages: string[];
  /** A file is read only if it has one of these. */
  words: string[];
  /** And only if its path fits. */
  paths?: RegExp;
  read(source: RouteSource): Declarations;
}

export const JAVASCRIPT = ['javascript', 'typescript', 'tsx'];

/** Prefixes can nest without end. */
export const MAX_PATH = 500;

export function joinPaths(prefix: string, path: string): string {
  const joined = prefix && path ? `${prefix.replace(/\/$/, '')}/${path.replace(/^\//, '')}` : prefix || path;
  return joined.slice(0, MAX_PATH);
}

export function methodOf(name: string): string {
  return /^(?:all|any)$/i.test(name) ? ANY_METHOD : name.toUpperCase();
}
