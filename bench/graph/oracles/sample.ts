/** What may be drawn. This goes by convention, so that Pith has no say in what it is measured on. */
import { createHash } from 'node:crypto';
import type { Callable } from './facts';

const TEST = /[._](?:tests?|spec)\.\w+$|(?:^|\/)test_[^/]*\.py$/;
const ASIDE =
  /(?:^|\/)(?:[\w-]*tests?(?:__|_typing|data)?|docs?|examples?|extras|bench(?:marks?)?|playground|fixtures|template[\w-]*|_?vendor)\/|\.d\.ts$|(?<!\.py|\.go|\.tsx?)$/;

export const isTest = (path: string) => TEST.test(path);
export const isSource = (path: string) => !isTest(path) && !ASIDE.test(path);
export const isSubject = ({ path, isImplicit }: Callable) => isSource(path) && !isImplicit;

export const digestOf = (text: string) => createHash('sha256').update(text).digest('hex').slice(0, 12);

export function shuffled<T>(items: T[], seed: string, keyOf: (item: T) => string): T[] {
  return items
    .map((item) => ({ item, order: digestOf(`${seed} ${keyOf(item)}`) }))
    .sort((a, b) => (a.order < b.order ? -1 : 1))
    .map(({ item }) => item);
}
