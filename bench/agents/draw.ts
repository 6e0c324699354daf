/** Draws jobs by seed from what the compiler knows. No side is asked. */
import { type Callable, idOf, type Link, qualifiedNameOf } from '../graph/oracles/facts';
import type { Repository } from '../graph/oracles/repository';
import { isSource, isSubject, isTest, shuffled } from '../graph/oracles/sample';
import { type CallGraph, callGraphOf } from './call-graph';
import { type Grade, gradeCode, gradeList, gradeTrace, gradeUses } from './grade';
import { type Kind, MAX_TRACE_STEPS, type Policy, type Subject, TEST_STEPS } from './jobs';

const MIN_MESSAGE = 20;

export interface DrawnJob {
  kind: Kind;
  title: string;
  /** Gives the policy the job alone, and grades its reply. */
  play(policy: Policy): Promise<Grade>;
}

interface Draw {
  repository: Repository;
  graph: CallGraph;
  seed: string;
  /** The first functions, in the seed's order for this purpose, of which a job can be made. */
  pick: <T>(purpose: string, count: number, make: (it: Callable) => T | undefined) => T[];
}

export function drawJobs(repository: Repository, seed: string, count: number): DrawnJob[] {
  const { callables } = repository.outline();
  function pick<T>(purpose: string, wanted: number, make: (it: Callable) => T | undefined): T[] {
    const made: T[] = [];
    for (const it of shuffled(callables.filter(isSubject), `${seed} ${purpose}`, idOf)) {
      if (made.length === wanted) break;
      const one = make(it);
      if (one) made.push(one);
    }
    return made;
  }
  const draw = { repository, graph: callGraphOf(callables, repository.links()), seed, pick };
  return [readJobs, usesJobs, traceJobs, testsJobs].flatMap((jobsOf) => jobsOf(draw, count));
}

function subjectOf(repository: Repository, { path, line, name, owner }: Callable): Subject {
  return { path, line, name, owner, declaration: repository.linesOf(path)[line - 1]! };
}

/** The name or the message must mean one place in the source. */
function readJobs({ repository, pick }: Draw, count: number): DrawnJob[] {
  const { files, callables } = repository.outline();
  const source = files.filter(isSource).flatMap((path) => repository.linesOf(path));
  const codeOf = ({ path, line, last }: Callable) => repository.linesOf(path).slice(line - 1, last);

  const byMessage = pick('message', Math.floor(count / 2), (it): DrawnJob | undefined => {
    const message = it.messages
      .flatMap((text) => text.split(/%[-+#.\d]*\w|\{[^}]*\}|\n/))
      .map((text) => text.trim())
      .filter((text) => text.length >= MIN_MESSAGE && codeOf(it).some((line) => line.includes(text)))
      .find((text) => source.filter((line) => line.includes(text)).length === 1);
    if (!message) return undefined;
    const play = async (policy: Policy) => gradeCode(await policy.read({ message }), codeOf(it));
    return { kind: 'read', title: JSON.stringify(message), play };
  });
  const byName = pick('name', count - byMessage.length, (it): DrawnJob | undefined => {
    const [title, { name, owner }] = [qualifiedNameOf(it), it];
    if (callables.some((other) => other.path !== it.path && qualifiedNameOf(other) === title))
      return undefined;
    const play = async (policy: Policy) => gradeCode(await policy.read({ name, owner }), codeOf(it));
    return { kind: 'read', title, play };
  });
  return [...byName, ...byMessage];
}

function usesJobs({ repository, graph, pick }: Draw, count: number): DrawnJob[] {
  const subjects = pick('uses', count, (it) => (graph.linksTo(it).length > 0 ? it : undefined));
  const [answers, files] = [repository.usesOf(subjects), new Set(repository.outline().files)];
  return subjects.map((it, index) => ({
    kind: 'uses',
    title: idOf(it),
    play: async (policy) => gradeUses(await policy.uses(subjectOf(repository, it)), answers[index]!, files),
  }));
}

/** An entry point is a function that nothing in the source calls directly. */
function traceJobs({ repository, graph, seed, pick }: Draw, count: number): DrawnJob[] {
  const isSourceCall = ({ isCall, path }: Link) => isCall && isSource(path);
  return pick('trace', count, (to): DrawnJob | undefined => {
    const entries = [...graph.stepsTo(to, isSourceCall)].filter(
      ([it, steps]) =>
        steps >= 2 && steps <= MAX_TRACE_STEPS && isSubject(it) && !graph.linksTo(it).some(isSourceCall),
    );
    if (entries.length === 0) return undefined;
    const [from, steps] = shuffled(entries, seed + idOf(to), ([it]) => idOf(it))[0]!;
    const job = { from: subjectOf(repository, from), to: subjectOf(repository, to) };
    return {
      kind: 'trace',
      title: `${idOf(from)} to ${idOf(to)}, ${steps} calls`,
      play: async (policy) => gradeTrace(await policy.trace(job), graph, from, to),
    };
  });
}

/** A test that reaches the function from further away, or that may name it, counts neither way. */
function testsJobs({ repository, graph, pick }: Draw, count: number): DrawnJob[] {
  const testsWithin = (end: Callable, limit: number, follows: (link: Link) => boolean) =>
    [...graph.stepsTo(end, follows)]
      .flatMap(([it, steps]) => (steps < limit ? graph.linksTo(it).filter(follows) : []))
      .map(({ path }) => path)
      .filter(isTest);
  const requiredOf = (it: Callable) => testsWithin(it, TEST_STEPS, ({ isCall }) => isCall);
  const subjects = pick('tests', count, (it) => (requiredOf(it).length > 0 ? it : undefined));
  const [answers, files] = [repository.usesOf(subjects), new Set(repository.outline().files)];
  return subjects.map((it, index) => {
    const { uses, unresolved } = answers[index]!;
    const allowed = new Set([
      ...testsWithin(it, Infinity, () => true),
      ...[...uses, ...unresolved].map(({ path }) => path),
    ]);
    const isAllowed = (path: string) => allowed.has(path) || !files.has(path) || !isTest(path);
    return {
      kind: 'tests',
      title: idOf(it),
      play: async (policy) =>
        gradeList(await policy.tests(subjectOf(repository, it)), requiredOf(it), isAllowed),
    };
  });
}
