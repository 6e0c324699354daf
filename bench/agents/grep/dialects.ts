/** What a skilled agent knows of each language, as patterns. */
import { dirname } from 'node:path';
import type { Language } from '../../graph/oracles/facts';
import type { Name, Subject } from '../jobs';

export interface Dialect {
  files: string;
  tests: string;
  /** The start of a top-level function's first line. */
  function(name: string): string;
  /** The same for a method, after the indentation. */
  method(name: string, owner: string): string;
  /** Absent where methods stand outside their type. */
  class?: (name: string) => string;
  comment: RegExp;
  /** The only file or folder that can use it, if the declaration says so. */
  scopeOf(subject: Subject): string | undefined;
}

export const ANY_NAME = String.raw`[#$\w]+`;
const MODIFIERS = '(?:(?:public|private|protected|static|async|override|readonly|get|set) )*';

export const DIALECTS: Record<Language, Dialect> = {
  typescript: {
    files: '*.{ts,tsx,mts,js,jsx,mjs,cjs}',
    tests: '*.{test,tests,spec}.{ts,tsx,js}',
    function: (name) =>
      String.raw`(?:export )?(?:default )?(?:async )?(?:function\*? |const |let )(${name})\b`,
    method: (name) => String.raw`${MODIFIERS}\*?(${name})(?:[(<].*[^;\n]$|[(<]$|(?::.*)? = (?:async )?[(<])`,
    class: (name) => String.raw`(?:export )?(?:default )?(?:abstract )?class (${name})\b`,
    comment: /^\s*\/?\*.*|(?:^|\s)\/\/.*/,
    scopeOf: ({ declaration, path }) =>
      /^\s*(?:private |(?:static |async )*#)/.test(declaration) ? path : undefined,
  },
  python: {
    files: '*.py',
    tests: 'test_*.py',
    function: (name) => String.raw`(?:async )?def (${name})\b`,
    method: (name) => String.raw`(?:async )?def (${name})\b`,
    class: (name) => String.raw`class (${name})\b`,
    comment: /(?:^|\s)#.*|`.*`/,
    scopeOf: () => undefined,
  },
  go: {
    files: '*.go',
    tests: '*_test.go',
    function: (name) => String.raw`func (${name})\b`,
    method: (name, owner) => String.raw`func \((?:\w+ )?\*?(${owner})(?:\[.*\])?\) (${name})\b`,
    comment: /(?:^|\s)\/\/.*/,
    scopeOf: ({ name, path }) => (/^[a-z]/.test(name) ? dirname(path) : undefined),
  },
};

export const escaped = (text: string) => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
export const indentOf = (text: string) => text.search(/\S/);

/** One level of indentation, where methods have it. */
export const memberIndentOf = (dialect: Dialect) => (dialect.class ? '(?: {2}| {4})' : '');

export function sourceFilter({ files, tests }: Dialect): string[] {
  return [
    '-g',
    files,
    '-g',
    `!${tests}`,
    '-g',
    '!{*tests,test,__tests__,docs,examples,benchmarks,playground}/',
  ];
}

/** A method is called after a dot, a constructor by its class, and a function by itself or after its module. */
export function callOf(callees: Name[]): string {
  const patterns = callees.map(({ name, owner }) => {
    const called = owner && /^(?:constructor|__init__)$/.test(name) ? owner : name;
    return owner && called === name ? `\\.${escaped(name)}` : `\\b${escaped(called)}`;
  });
  const tags = callees.flatMap(({ name, owner, path = '' }: Name & { path?: string }) =>
    !owner && /^[A-Z]/.test(name) && path.endsWith('x') ? `|<${name}\\b` : [],
  );
  return `(?:(?:${[...new Set(patterns)].join('|')})(?:<.*>)?\\(${tags.join('')})`;
}

/** The line without its comment and its plain strings. */
export const codeOf = (dialect: Dialect, text: string) =>
  text.replace(/(?<![f\w])(["'])(?:\\.|(?!\1).)*\1/g, '""').replace(dialect.comment, '');

/** The function that a line declares, given the class that it is in. */
export function declaredBy(dialect: Dialect, text: string, inClass?: string): Name | undefined {
  const name = new RegExp(`^${dialect.function(ANY_NAME)}`).exec(text)?.[1];
  if (name) return { name };
  if (dialect.class && !inClass) return undefined;
  const method = new RegExp(`^${memberIndentOf(dialect)}${dialect.method(ANY_NAME, ANY_NAME)}`).exec(text);
  if (!method || /^(?:if|for|while|switch|super)$/.test(method.at(-1)!)) return undefined;
  return { name: method.at(-1)!, owner: inClass ?? method[1] };
}
