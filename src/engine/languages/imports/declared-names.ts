/** For languages that import packages and not files: a file depends on those that define the names it uses. */
import { append } from '../../base/collections';
import type { CodeText } from '../code-text';
import type { SourceFile } from '../language';
import type { Binding, Link } from './dialect';

const CHAIN =
  /(?<![\w$\u00aa-\uffff])(\.?)([A-Za-z_\u00aa-\uffff][\w\u00aa-\uffff]*(?:(?:\.|\\|::)\w+){0,8})/g;

/** The first line of each name and dotted name. One that follows a dot counts only `withMembers`. */
export function mentionsIn({ code, lineAt }: CodeText, withMembers = false): Map<string, number> {
  const mentions = new Map<string, number>();
  for (const { 1: dot, 2: chain, index } of code.matchAll(CHAIN)) {
    if (mentions.has(chain!)) continue;
    const parts = chain!.split(/\.|\\|::/);
    const names =
      dot && code[index - 1] !== '.' ? [] : parts.map((_, at) => parts.slice(0, at + 1).join('.'));
    for (const name of withMembers ? [...names, ...parts] : names)
      if (!mentions.has(name)) mentions.set(name, lineAt(index));
  }
  return mentions;
}

export interface Use {
  target: SourceFile;
  binding: Binding;
  /** The statement that makes the name visible, or else the line that uses it. */
  via: Pick<Link, 'lines' | 'isImplicit' | 'isByName'>;
}

/** One link for each statement and target. All the implicit uses of a target make one link, at the first. */
export function linksOf(uses: Use[]): Link[] {
  const byTarget = new Map<string, Use[]>();
  for (const use of uses)
    append(byTarget, `${use.via.isImplicit ? 0 : use.via.lines[0]} ${use.target.path}`, use);
  return [...byTarget.values()].map((group) => {
    const { target, via } = group[0]!;
    return { ...via, target, bindings: group.map(({ binding }) => binding) };
  });
}

export const implicitAt = (line: number): Use['via'] => ({ lines: [line, line], isImplicit: true });

/** The code with every match of `statements` blanked. */
export function blanked(source: CodeText, statements: RegExp): CodeText {
  return { ...source, code: source.code.replace(statements, (match) => ' '.repeat(match.length)) };
}
