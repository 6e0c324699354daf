/** An editor, a shell and git can each spell one file's path in another way. */
import { remembered } from '../base/collections';
import { thisPlatform } from '../base/platform';

/** Accents count in either form on every system, since nobody can see or type the difference. */
export function looseForm(): (path: string) => string {
  const { comparable } = thisPlatform();
  return (path) => comparable(path.normalize());
}

const byLooseForm = remembered((known: ReadonlyMap<string, unknown>) => {
  const looseFormOf = looseForm();
  return new Map(Array.from(known.keys(), (path) => [looseFormOf(path), path]));
});

/** The key that `known` has for `path`, or else `path` itself. `known` must not change afterwards. */
export function spellingIn(known: ReadonlyMap<string, unknown>, path: string): string {
  return known.has(path) ? path : (byLooseForm(known).get(looseForm()(path)) ?? path);
}
