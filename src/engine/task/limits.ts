import type { Corpus, IndexedFile } from '../index/corpus';
import { type Constraint, findClauses } from './constraints';
import { filesOfPlaces, looksLikePath } from './places';
import { type Query, readQuery } from './query';
import { readTaskLines } from './task-lines';

export interface Limit extends Constraint {
  /** What it names in the workspace. */
  files: ReadonlySet<IndexedFile>;
  /** It is about a path that the workspace lacks. */
  isUnresolved: boolean;
}

export interface Bounds {
  limits: Limit[];
  allows: (file: IndexedFile) => boolean;
  /** The task without its limits, whose words would draw in the very files that they rule out. */
  query: Query;
}

/** `ignored` holds the texts of those that the user says are no constraints. */
export function readBounds(corpus: Corpus, task: string, ignored: string[] = []): Bounds {
  const limits = findClauses(readTaskLines(task)).flatMap(({ kind, text, object, needsPlace }): Limit[] => {
    const isAboutPlace = kind === 'only' || kind === 'avoid';
    const places = isAboutPlace ? filesOfPlaces(corpus, object) : [];
    // Part of a list is enough to rule files out, but not to rule out all others.
    const files = new Set(kind === 'avoid' || places.every((it) => it.length > 0) ? places.flat() : []);
    const isUnresolved = isAboutPlace && files.size === 0 && looksLikePath(object);
    if (ignored.includes(text) || (needsPlace && files.size === 0 && !isUnresolved)) return [];
    return [
      { kind: isAboutPlace && files.size === 0 && !isUnresolved ? 'rule' : kind, text, files, isUnresolved },
    ];
  });
  const rest = limits.reduce((text, limit) => text.replace(limit.text, ' '), task);
  const hasWords = /\p{L}{3}/u.test(rest);
  const query = readQuery(corpus, hasWords ? rest : task);

  const filesOf = (kind: Limit['kind']) =>
    new Set(limits.flatMap((limit) => (limit.kind === kind ? [...limit.files] : [])));
  const [only, avoided] = [filesOf('only'), filesOf('avoid')];
  if (only.size + avoided.size === 0) return { limits, query, allows: () => true };
  // "Make test_cart.py pass, and don't touch the tests" still needs that test to be read.
  const allows = (file: IndexedFile) =>
    (hasWords && query.mentions.get(file)?.isAskedFor) ||
    ((only.size === 0 || only.has(file)) && !avoided.has(file));
  return { limits, query, allows };
}
