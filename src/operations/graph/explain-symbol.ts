import { tracerOver } from '../../engine/graph/calls/tracer';
import type { Definition } from '../../engine/graph/definitions';
import { reachedFromSymbol } from '../../engine/graph/reached-by-change';
import type { Corpus } from '../../engine/index/corpus';
import { roleOf } from '../../engine/index/roles';
import { addBodies, guessesIn, headingOf, type Link, linkOf, linksAt, listOf, rowsOf } from './links';
import { mark, section, toText } from './text';

/** A longer symbol is named, and left to be read on its own. */
const MAX_BODY = 5000;
const TEST_DEPTH = 2;

/** The callers leave out tests, which are listed by file. */
export type ExplainedSymbol = Link & { callers: Link[]; callees: Link[] };

type Test = { path: string; isByName: boolean };

export async function explainSymbol(corpus: Corpus, overloads: Definition[]) {
  const definition = overloads.at(-1)!;
  const tracer = await tracerOver(corpus);
  const inSource = (await tracer.callersOf(definition)).filter(({ file }) => roleOf(file) !== 'test');
  const symbol: ExplainedSymbol = {
    ...(await linkOf(corpus, definition.file.path, definition, [])),
    callers: await linksAt(corpus, 'caller', inSource),
    callees: await linksAt(corpus, 'callee', await tracer.calleesOf(definition)),
  };
  await addBodies(corpus, [symbol], MAX_BODY);
  const { tests } = await reachedFromSymbol(corpus, overloads, TEST_DEPTH, tracer);
  return { symbol, tests: tests.map(({ file, isByName }): Test => ({ path: file.path, isByName })) };
}

export function symbolText(symbol: ExplainedSymbol, tests: Test[]): string {
  const { callers, callees } = symbol;
  const isGuess = ({ calls }: Link) => ({ isByName: calls.every(({ kind }) => kind === 'by-name') });
  const lines = [
    ...rowsOf(symbol, true),
    ...(symbol.body ? [] : ['Its source is too long to show here.']),
    ...listOf('Callers', callers, true),
    ...section(
      'Callees',
      callees.map((it) => headingOf(it) + mark(isGuess(it))),
    ),
    ...section(
      'Tests',
      tests.map((it) => it.path + mark(it)),
    ),
  ];
  return toText(lines, [...guessesIn(callers), ...callees.map(isGuess), ...tests]);
}
