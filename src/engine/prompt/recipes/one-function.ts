/** A task that names one short function needs little: that, its test, its callers, and a few likely passages. */
import { roleOf } from '../../index/roles';
import { isCallable } from '../../languages/symbols';
import type { Ranking } from '../../ranking/rank';
import type { NamedSymbol } from '../../task/named';
import { isAbout } from '../../task/spot';
import type { Task } from '../../task/task';
import { lineCount } from '../../text/ranges';
import type { Related } from '../pack/related';
import { callersOf, nameIn, testOf } from './around-subject';

/** With a line of task and the frame, that is under 2,500. */
export const ONE_FUNCTION_TOKENS = 2300;
const SHORT_LINES = 40;

export function oneFunctionOf(
  { query, named, kind, spot }: Task,
  { files: [top] }: Ranking,
): NamedSymbol | undefined {
  const [subject, ...others] = named.symbols;
  // Such a task is about every use, or about much more than the name.
  const isWide = query.isLong > 0 || named.frames.length > 0 || kind.recipe.takes?.includes('uses');
  if (!subject || others.length > 0 || isWide || isAbout(spot)) return undefined;
  const { file, symbol } = subject;
  const isShort = isCallable(symbol) && lineCount(symbol.lines) <= SHORT_LINES;
  return isShort && roleOf(file) === 'source' && top?.file === file ? subject : undefined;
}

export async function aroundOneFunction(subject: NamedSymbol, ranking: Ranking): Promise<Related[]> {
  const { file, symbol } = subject;
  return [
    { file, lines: symbol.lines, reason: nameIn('defines', symbol.name) },
    ...(await testOf(subject, ranking)),
    ...(await callersOf(subject, ranking)),
  ];
}
