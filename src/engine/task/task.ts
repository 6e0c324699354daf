/** All that is read from what the user typed. The floors after this one take it, and read no words themselves. */
import type { Recipe } from '../files/config/config-schema';
import type { Root } from '../files/roots';
import type { Corpus } from '../index/corpus';
import type { Target } from '../index/targets';
import { readAtPins } from './at-pins';
import { cleanUp, type Removal } from './clean-up';
import { type Kind, kindOfTask } from './kind';
import { type Bounds, readBounds } from './limits';
import { type Named, namedIn } from './named';
import type { Query } from './query';
import type { Spot } from './spot';
import type { EditorState, Steering } from './steering';
import { checkTaskText } from './task-text';

/** As much as can be read before the index is ready. */
export interface Statement {
  /** As it goes in the prompt. */
  text: string;
  kind: Kind;
  /** What a clean-up took out, if one was asked for. */
  removed?: Removal[];
}

export interface Task extends Statement, Pick<Bounds, 'limits' | 'allows'> {
  /** What it names with `@`. */
  pins: Target[];
  /** Its words, without those of its limits. */
  query: Query;
  named: Named;
  /** Where the user is. */
  spot?: Spot;
}

interface Reading extends Pick<EditorState, 'output'> {
  clean?: boolean;
  intent?: string;
}

export function readStatement(
  typed: string,
  { clean, intent, pin = [], detail = {}, at, output }: Partial<Steering> & Reading = {},
  recipes?: Map<string, Recipe>,
): Statement {
  const needsNoWords =
    pin.length + Object.keys(detail).length > 0 || at !== undefined || output !== undefined;
  if (typed.trim() !== '' || !needsNoWords) checkTaskText(typed, 'task');
  const { text, removed } = clean ? cleanUp(typed) : { text: typed, removed: undefined };
  return { text, removed, kind: kindOfTask(text, recipes, intent) };
}

/** `ignored` holds the texts of constraints that the user says are none. */
export function readTask(corpus: Corpus, roots: Root[], statement: Statement, ignored: string[] = []): Task {
  const { pins, rest } = readAtPins(corpus, roots, statement.text);
  const { limits, allows, query } = readBounds(corpus, rest, ignored);
  return { ...statement, pins, limits, allows, query, named: namedIn(corpus, query) };
}
