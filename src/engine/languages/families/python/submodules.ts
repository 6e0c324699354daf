/** A submodule is an attribute of its package, so that `import tea` is enough for `tea.core.brew()`. */
import type { CodeText } from '../../code-text';
import { ALL, type ImportStatement, type Link } from '../../imports/dialect';
import type { SourceFile } from '../../language';

/** It starts at the first dot, since code has far fewer dots than words. */
const LONG_CHAIN = /\.(?<=(?<![\w.])(\w+)\.)(\w+(?:\.\w+){0,7})\.\w/g;

/** The first line of each dotted name that starts with an import and may be a module, without its last part. */
export function modulePathsIn({ code, lineAt }: CodeText, imports: ImportStatement[]): Map<string, number> {
  const heads = new Set(imports.flatMap(({ bindings }) => bindings.map(({ local }) => local.split('.')[0])));
  const paths = new Map<string, number>();
  for (const { 1: head, 2: rest, index } of code.matchAll(LONG_CHAIN))
    if (heads.has(head) && !paths.has(`${head}.${rest}`)) paths.set(`${head}.${rest}`, lineAt(index));
  return paths;
}

/** To the modules that `paths` reach from the packages that `links` give a name. */
export function submoduleLinks(
  links: Link[],
  paths: Map<string, number>,
  submoduleOf: (init: SourceFile, name: string) => SourceFile | undefined,
): Link[] {
  const named = new Map(
    links.flatMap((link) =>
      link.bindings.flatMap(({ name, local }) => (name === ALL ? [[local, link] as const] : [])),
    ),
  );
  const found: Link[] = [];
  for (const [path, line] of paths) {
    const parts = path.split('.');
    for (let at = 1; at < parts.length; at++) {
      const local = parts.slice(0, at + 1).join('.');
      const parent = named.get(parts.slice(0, at).join('.'));
      if (named.has(local) || !parent || !/(?:^|\/)__init__\.pyi?$/.test(parent.target.path)) continue;
      const target = submoduleOf(parent.target, parts[at]!);
      if (!target) continue;
      const bindings = [{ name: ALL, local }];
      found.push({ ...parent, target, lines: [line, line], bindings, isImplicit: true, isReExport: false });
      named.set(local, found.at(-1)!);
    }
  }
  return found;
}
