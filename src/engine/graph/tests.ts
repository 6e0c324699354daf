import { append, remembered } from '../base/collections';
import { closestTo, nameOf } from '../base/paths';
import type { Corpus, IndexedFile } from '../index/corpus';
import { roleOf } from '../index/roles';
import { areKin } from '../languages/dialects';
import type { ImportGraph } from './import-graph';

const TEST_AFFIX = /^(?:unit)?tests?[_-]|[_.-](?:tests?|spec)$|(?<=[a-z\d])(?:Tests?|Spec|IT)$/;
const SUPPORT = /(?:^|\/)(?:conftest\.py|__init__\.py)$|(?:^|\/)(?:fixtures|testdata|__mocks__|support)\//;

const stemOf = ({ path }: IndexedFile) => nameOf(path).replace(/\.\w+$/, '');

/** A file that a test runner would run, as opposed to a helper or a fixture. */
export function isTestFile(graph: ImportGraph, file: IndexedFile): boolean {
  if (roleOf(file) !== 'test' || file.language.category !== 'code') return false;
  if (TEST_AFFIX.test(stemOf(file))) return true;
  // Other runners go by the name alone.
  const goesByFolder =
    !/^(?:python|go|java|kotlin|ruby|php)$/.test(file.language.id) || /^tests?$/.test(stemOf(file));
  return goesByFolder && !SUPPORT.test(file.path) && graph.importersOf(file).length === 0;
}

/** The tests that are named after a file, as `test_cart.py` is after the nearest `cart.py`. */
export function testsNamedAfter(corpus: Corpus, file: IndexedFile): IndexedFile[] {
  const { tests, sources } = byStem(corpus);
  const namesakes = (sources.get(stemOf(file)) ?? []).filter((it) => areKin(it, file));
  return (tests.get(stemOf(file)) ?? []).filter(
    (test) => areKin(test, file) && closestTo(test, namesakes) === file,
  );
}

const byStem = remembered(({ files }: Corpus) => {
  const tests = new Map<string, IndexedFile[]>();
  const sources = new Map<string, IndexedFile[]>();
  for (const file of files) {
    const stem = stemOf(file);
    if (roleOf(file) === 'source') append(sources, stem, file);
    else if (roleOf(file) === 'test' && TEST_AFFIX.test(stem))
      append(tests, stem.replace(TEST_AFFIX, ''), file);
  }
  return { tests, sources };
});
