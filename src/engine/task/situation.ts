/** Joins where the user is, and what a command has printed, to the task that they typed. */
import type { Root } from '../files/roots';
import type { Corpus } from '../index/corpus';
import { cleanUp } from './clean-up';
import { namedIn } from './named';
import { readQuery } from './query';
import { findSpot, isAbout } from './spot';
import type { EditorState } from './steering';
import type { Task } from './task';

/** The end of an output says what went wrong. */
const SEARCHED_OUTPUT = 6000;

export function situate(corpus: Corpus, roots: Root[], typed: Task, at?: string, editor?: EditorState): Task {
  const task = editor?.output ? withOutput(corpus, typed, editor.output.text) : typed;
  const { query, named, kind } = task;
  const spot =
    at === undefined
      ? undefined
      : findSpot(corpus, roots, at, { query, named, isDebug: kind.intent === 'debug' }, editor);
  if (!isAbout(spot)) return { ...task, spot };
  const subjects = spot.symbol ? [{ file: spot.file, symbol: spot.symbol }] : [];
  const others = named.symbols.filter(({ symbol }) => symbol !== spot.symbol);
  return { ...task, spot, named: { ...named, symbols: [...subjects, ...others] } };
}

/** Searched as if it were pasted below the task, whose text stays as it is. */
function withOutput(corpus: Corpus, task: Task, output: string): Task {
  const { text } = cleanUp(output.slice(-SEARCHED_OUTPUT));
  const query = readQuery(corpus, `${task.query.text}\n${text}`);
  return { ...task, query, named: namedIn(corpus, query) };
}
