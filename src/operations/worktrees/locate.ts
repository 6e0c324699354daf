/** Which worktree a request is about. */
import { basename, dirname, isAbsolute, join, resolve } from 'node:path';
import { PithError } from '../../engine/base/errors';
import type { Checkout } from '../../engine/files/git/checkouts';
import { realPathOf } from '../../engine/files/git/worktrees';
import { pathWithin, repositoryFolderOf, type Root, withoutFileScheme } from '../../engine/files/roots';

export type Input = Record<string, unknown>;

/** The served workspace, and the other worktrees that have it. */
export interface Layout {
  roots: Root[];
  checkouts: Checkout[];
}

/** Without `checkout`, it is the served workspace. */
interface Location {
  checkout?: Checkout;
}

/** The inputs, of any operation, that hold a path, `path:line` or `path#symbol`. */
const PATH_INPUTS =
  'target targets symbol to path paths file folder module at within pin exclude about'.split(' ');
const PROSE_INPUTS = ['task', 'query'];
const PATH_IN_PROSE = /(?<=^|[\s"'`(]|file:\/\/)(?:[a-z]:)?[/\\][^\s"'`()]+/gi;
const MOST_IN_PROSE = 50;
const LONGEST_PATH = 1000;

/** Where the paths of `input` lie, if they say, and `input` with those of another worktree made absolute. */
export function locateInput(layout: Layout, input: Input): { location?: Location; input: Input } {
  const named = new Set<Checkout | undefined>();
  const rewrite = (typed: unknown): unknown => {
    if (Array.isArray(typed)) return typed.map(rewrite);
    const found = typeof typed === 'string' ? locatePath(layout, withoutFileScheme(typed)) : undefined;
    if (found) named.add(found.checkout);
    return found?.checkout ? found.path : typed;
  };
  const entries = Object.entries(input).map(
    ([name, value]) => [name, PATH_INPUTS.includes(name) ? rewrite(value) : value] as const,
  );
  if (named.size > 1)
    throw new PithError('invalid-input', 'These paths are in different worktrees. Ask about one at a time.');
  if (named.size === 1) return { location: { checkout: [...named][0] }, input: Object.fromEntries(entries) };

  const mentioned = PROSE_INPUTS.map((name) => input[name])
    .flatMap((text) => (typeof text === 'string' ? (text.match(PATH_IN_PROSE) ?? []) : []))
    .slice(0, MOST_IN_PROSE);
  return { location: mentioned.map((path) => locatePath(layout, path)).find((it) => it?.checkout), input };
}

/** Where a client is. One that has the served worktree among its folders is there. */
export function locateClient(layout: Layout, folders: string[]): Location | undefined {
  const found = folders.flatMap((folder) => locate(layout, resolveLinks(folder)) ?? []);
  return found.find(({ checkout }) => !checkout) ?? found[0];
}

function locatePath(layout: Layout, typed: string): (Location & { path: string }) | undefined {
  if (typed.length > LONGEST_PATH) return undefined;
  const { roots } = layout;
  const root = isAbsolute(typed) ? undefined : roots.find(({ prefix }) => typed.startsWith(prefix));
  if (!isAbsolute(typed) && !root) return undefined;
  const asTyped = root ? resolve(root.folder, typed.slice(root.prefix.length)) : resolve(typed);
  const path = locate(layout, asTyped) || root ? asTyped : resolveLinks(asTyped);
  const { checkout } = locate(layout, path) ?? {};
  if (checkout) return holds([...checkout.counterparts.values()], path) ? { checkout, path } : undefined;
  // A relative path fits every worktree.
  const folders = roots.map(({ folder }) => folder);
  return !root && holds(folders, path) ? { path } : undefined;
}

/** Worktrees can lie inside each other, so it is the innermost. */
function locate({ roots, checkouts }: Layout, path: string): Location | undefined {
  const tops: (Location & { top: string })[] = [
    ...roots.map(({ folder }) => ({ top: repositoryFolderOf(folder) ?? folder })),
    ...checkouts.map((checkout) => ({ top: checkout.top, checkout })),
  ];
  return tops.filter(({ top }) => holds([top], path)).sort((a, b) => b.top.length - a.top.length)[0];
}

const holds = (folders: string[], path: string) => folders.some((it) => pathWithin(it, path) !== undefined);

/** As far as the path exists. To look at a network path would make Windows connect to its host. */
function resolveLinks(path: string): string {
  if (/^[/\\]{2}/.test(path) || dirname(path) === path) return path;
  return realPathOf(path) ?? join(resolveLinks(dirname(path)), basename(path));
}
