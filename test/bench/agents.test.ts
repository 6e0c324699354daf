import { describe, expect, it } from 'vitest';
import { callGraphOf } from '../../bench/agents/call-graph';
import { gradeCode, gradeTrace, gradeUses } from '../../bench/agents/grade';
import { stepsIn, testsIn, usesIn } from '../../bench/agents/replies';

const at = (line: number, path = 'a.py') => ({ path, line });
const callable = (name: string, line: number) => ({
  ...at(line),
  name,
  column: 4,
  last: line + 5,
  isImplicit: false,
  messages: [],
});

describe('grades', () => {
  it('wants every line of the code, in order', () => {
    const lines = ['def f():', '    return 1'];
    expect(gradeCode('1:def f():\n2:  return 1', lines).isRight).toBe(true);
    expect(gradeCode('return 1\ndef f():', lines).isRight).toBe(false);
  });

  it('tells a missing use from a false one, and ignores what the compiler does not know', () => {
    const grade = (...listed: ReturnType<typeof at>[]) =>
      gradeUses(listed, { uses: [at(1)], unresolved: [at(2)] }, new Set(['a.py']));
    expect(grade(at(1), at(2), at(1, 'README.md')).faults).toEqual([]);
    expect(grade(at(1), at(3))).toEqual({ isRight: false, isComplete: true, faults: ['false a.py:3'] });
    expect(grade(at(2))).toEqual({ isRight: false, isComplete: false, faults: ['missing a.py:1'] });
  });

  it('checks each link of a chain', () => {
    const [main, load, parse] = [callable('main', 10), callable('load', 20), callable('parse', 30)];
    const links = [
      { ...at(11), to: 'a.py#load', isCall: true },
      { ...at(21), to: 'a.py#parse', isCall: true },
    ];
    const graph = callGraphOf([main, load, parse], links);
    const faultsOf = (...chain: (typeof main)[]) =>
      gradeTrace({ chain, seen: chain }, graph, main, parse).faults;
    expect(faultsOf(main, load, parse)).toEqual([]);
    expect(faultsOf(main, parse)).toEqual(['missing a chain', 'false main -> parse']);
    expect(faultsOf()).toEqual(['missing a chain', 'false ends']);
  });
});

it("reads the places in Pith's replies", () => {
  expect(usesIn('f a.py:1, 3 usages\na.py\n4,5? g:f()\nb.py\n1:import\n? = found by name alone')).toEqual([
    at(4),
    at(5),
    at(1, 'b.py'),
  ]);
  expect(stepsIn('a.py:1-3  A.run\n  2: go()\n')).toEqual([{ ...at(3), qualifiedName: 'A.run' }]);
  expect(testsIn('Reaches (1):\n  a.py:1\nTests to run (2):\n  t.py:8 <- a.py\n  u.py?\nBeyond')).toEqual([
    't.py',
    'u.py',
  ]);
});
