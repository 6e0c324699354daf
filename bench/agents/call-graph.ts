/** The compiler's links, between functions. */
import { append } from '../../src/engine/base/collections';
import { type Callable, idOf, type Link } from '../graph/oracles/facts';
import type { Step } from './jobs';

export type CallGraph = ReturnType<typeof callGraphOf>;

export function callGraphOf(callables: Callable[], links: Link[]) {
  const byId = new Map(callables.map((it) => [idOf(it), it]));
  const [byPath, incoming] = [new Map<string, Callable[]>(), new Map<string, Link[]>()];
  for (const it of callables) append(byPath, it.path, it);
  for (const it of links) append(incoming, it.to, it);

  /** A class stands for its constructor, and a nested function for the one around it. */
  function callableAt({ path, line, qualifiedName = '' }: Step): Callable | undefined {
    const named = ['', '.constructor', '.__init__'].map((it) => byId.get(`${path}#${qualifiedName}${it}`));
    return named.find(Boolean) ?? byPath.get(path)?.find((it) => it.line <= line && line <= it.last);
  }
  const linksTo = (callable: Callable) => incoming.get(idOf(callable)) ?? [];

  /** The function and all that lead to it, each with the fewest steps. */
  function stepsTo(end: Callable, follows: (link: Link, caller: Callable) => boolean) {
    const steps = new Map([[end, 0]]);
    for (const [callee, count] of steps)
      for (const link of linksTo(callee)) {
        const caller = callableAt(link);
        if (caller && !steps.has(caller) && follows(link, caller)) steps.set(caller, count + 1);
      }
    return steps;
  }
  return { callableAt, linksTo, stepsTo };
}
