/** The callers and the tests of a symbol, by its name. The import graph would cost every keystroke too much. */
import { best } from '../../base/collections';
import { testsNamedAfter } from '../../graph/tests';
import type { Corpus, IndexedFile } from '../../index/corpus';
import { filesWithAny } from '../../index/holders';
import { layoutOf } from '../../index/layout';
import { roleOf } from '../../index/roles';
import { mayHoldSecret } from '../../index/shown-symbols';
import { isCallable, LineKind } from '../../languages/symbols';
import type { Ranking } from '../../ranking/rank';
import type { NamedSymbol } from '../../task/named';
import { covers, lineCount, type LineRange } from '../../text/ranges';
import { escapeRegExp } from '../../text/strings';
import { hashTerm } from '../../text/terms';
import type { Related } from '../pack/related';

const MAX = { callers: 5, callsInFile: 2, files: 8, testFiles: 3, testLines: 30 };

export const nameIn = (verb: string, name: string) =>
  `${verb} ${mayHoldSecret(name) ? 'the chosen code' : name}`;

export const around = (file: IndexedFile, line: number, reach: number): LineRange => [
  Math.max(1, line - reach),
  Math.min(file.analysis.lineKinds.length, line + reach),
];

/** The lines of code that hold the name, outside its own definition. */
async function linesUsing(
  corpus: Corpus,
  file: IndexedFile,
  name: string,
  after = '(?![\\w$])',
): Promise<number[]> {
  const use = new RegExp(`(?<![\\w$])${escapeRegExp(name)}${after}`);
  // A test may be named after what it tests.
  const symbols = roleOf(file) === 'test' ? [] : layoutOf(file.analysis).symbols;
  const own = symbols.flatMap((it) => (it.name === name ? [it.lines] : []));
  return ((await corpus.read(file)) ?? '')
    .split('\n')
    .flatMap((text, at) =>
      file.analysis.lineKinds[at] === LineKind.code && use.test(text) && !covers(own, [at + 1, at + 1])
        ? at + 1
        : [],
    );
}

/** Only for a name with one definition. */
export async function callersOf({ file: home, symbol }: NamedSymbol, ranking: Ranking): Promise<Related[]> {
  const { corpus } = ranking;
  if (!isCallable(symbol) || !/^\w{4,}$/.test(symbol.name)) return [];
  const hash = hashTerm(symbol.name);
  const files = filesWithAny(corpus.files, [symbol.name]).filter((file) => roleOf(file) === 'source');
  if (files.some((file) => file !== home && file.analysis.nameHashes.includes(hash))) return [];
  const scores = new Map(ranking.files.map(({ file, score }) => [file, score]));
  const callers: Related[] = [];
  for (const file of best(files.filter(ranking.isAllowed), MAX.files, (it) => scores.get(it) ?? 0)) {
    for (const line of (await linesUsing(corpus, file, symbol.name, '\\(')).slice(0, MAX.callsInFile))
      callers.push({ file, lines: around(file, line, 1), reason: nameIn('calls', symbol.name) });
    if (callers.length >= MAX.callers) break;
  }
  return callers.slice(0, MAX.callers);
}

/** The first case that uses the symbol, in the test of its file or else in the one that is most like the task. */
export async function testOf({ file: home, symbol }: NamedSymbol, ranking: Ranking): Promise<Related[]> {
  const { corpus } = ranking;
  const tests = filesWithAny(corpus.files, [symbol.name]).filter(
    (file) => roleOf(file) === 'test' && ranking.isAllowed(file),
  );
  const own = testsNamedAfter(corpus, home);
  const valueOf = (file: IndexedFile) =>
    Number(own.includes(file)) + (ranking.files.find((it) => it.file === file)?.score ?? 0);
  for (const file of best(tests, MAX.testFiles, valueOf)) {
    const [line] = await linesUsing(corpus, file, symbol.name);
    if (line === undefined) continue;
    const { lines } = layoutOf(file.analysis).chunks.find((chunk) => chunk.lines[1] >= line)!;
    const shown = lineCount(lines) <= MAX.testLines ? lines : around(file, line, MAX.testLines / 5);
    return [{ file, lines: shown, reason: nameIn('tests', symbol.name) }];
  }
  return [];
}
