/** One rule for each kind of job, for every side. */
import type { Callable, Place, Uses } from '../graph/oracles/facts';
import type { CallGraph } from './call-graph';
import type { Replies } from './jobs';

export interface Grade {
  /** Nothing is missing and nothing is false. */
  isRight: boolean;
  /** Nothing is missing, so a reader who can discard what is false would be right. */
  isComplete: boolean;
  faults: string[];
}

function gradeOf(missing: string[], wrong: string[]): Grade {
  const faults = [...missing.map((it) => `missing ${it}`), ...wrong.map((it) => `false ${it}`)];
  return { isRight: faults.length === 0, isComplete: missing.length === 0, faults };
}

export function gradeList(listed: string[], required: string[], isAllowed: (item: string) => boolean): Grade {
  const [given, needed] = [new Set(listed), new Set(required)];
  return gradeOf(
    [...needed].filter((it) => !given.has(it)),
    [...given].filter((it) => !needed.has(it) && !isAllowed(it)),
  );
}

export function gradeCode(text: string, lines: string[]): Grade {
  let position = 0;
  for (const line of lines.map((it) => it.trim())) {
    const found = text.indexOf(line, position);
    if (found < 0) return gradeOf([line], []);
    position = found + line.length;
  }
  return gradeOf([], []);
}

/** A line of which the compiler knows nothing counts neither way. */
export function gradeUses(listed: Place[], { uses, unresolved }: Uses, files: Set<string>): Grade {
  const keysOf = (places: Place[]) => places.map(({ path, line }) => `${path}:${line}`);
  const unknown = new Set(keysOf(unresolved));
  return gradeList(keysOf(listed.filter(({ path }) => files.has(path))), keysOf(uses), (it) =>
    unknown.has(it),
  );
}

/** Any chain will do in which the compiler confirms each link. */
export function gradeTrace(reply: Replies['trace'], graph: CallGraph, from: Callable, to: Callable): Grade {
  const chain = [...new Set(reply.chain.map(graph.callableAt))];
  const seen = new Set(reply.seen.map(graph.callableAt));
  const isShown = seen.has(to) && graph.stepsTo(to, (_, caller) => seen.has(caller)).has(from);
  const wrong = chain.slice(1).flatMap((callee, index) => {
    const caller = chain[index];
    const isLinked = caller && callee && graph.linksTo(callee).some((it) => graph.callableAt(it) === caller);
    return isLinked ? [] : `${caller?.name} -> ${callee?.name}`;
  });
  if (chain[0] !== from || chain.at(-1) !== to) wrong.push('ends');
  return gradeOf(isShown ? [] : ['a chain'], wrong);
}
