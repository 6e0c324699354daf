import { closest, distance } from 'fastest-levenshtein';
import { best } from './collections';
import { foldersOf, nameOf } from './paths';

const MAX_TYPED = 100;

/** The option that is the fewest edits from what the user typed. */
export function nearest(typed: string, options: readonly string[]): string {
  return closest(typed.slice(0, MAX_TYPED), options);
}

/** Up to three paths of files or folders whose ends are like what was typed. */
export function nearestPaths(typed: string, files: readonly { path: string }[]): string[] {
  const wanted = typed.slice(-MAX_TYPED).toLowerCase();
  const depth = wanted.split('/').length;
  const name = nameOf(wanted);
  const paths = new Set(files.flatMap(({ path }) => [path, ...foldersOf(path)]));
  const edits = [...paths].flatMap((path) => {
    const names = path.toLowerCase().split('/');
    const inName = distance(name, names.at(-1)!);
    return inName > 1 + name.length / 4
      ? []
      : { path, count: 2 * inName + distance(wanted, names.slice(-depth).join('/')) };
  });
  const closestOnes = best(edits, 3, ({ count }) => -count);
  return closestOnes.filter(({ count }) => count <= closestOnes[0]!.count + 2).map(({ path }) => path);
}
