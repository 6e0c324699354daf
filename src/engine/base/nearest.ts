import { closest, distance } from 'fastest-levenshtein';
import { best } from './collections';
import { foldersOf, nameOf } from './paths';

const MAX_TYPED = 100;
const LEAST_PART = 3;

/** The option that is the fewest edits from what the user typed. */
export function nearest(typed: string, options: readonly string[]): string {
  return closest(typed.slice(0, MAX_TYPED), options);
}

/** The same, unless it is so unlike that it would be no help. */
export function meantBy(typed: string, options: readonly string[]): string | undefined {
  const wanted = typed.slice(0, MAX_TYPED).toLowerCase();
  const holdsIt = (option: string) => wanted.length >= LEAST_PART && option.toLowerCase().includes(wanted);
  const isSlip = (option: string) =>
    distance(wanted, option.toLowerCase()) <= Math.max(wanted.length, option.length) / 2;
  const alike = options.filter(options.some(holdsIt) ? holdsIt : isSlip);
  return alike.length > 0 ? nearest(typed, alike) : undefined;
}

/** A sentence to go before the next step, or nothing. */
export function didYouMean(typed: string, options: readonly string[]): string {
  const meant = meantBy(typed, options);
  return meant === undefined ? '' : `Did you mean ${meant}? `;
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
