/** Reads the text of Pith's tools. */
import type { Place } from '../graph/oracles/facts';
import type { Step } from './jobs';

/** Rows of line numbers, under the path of their file. Calls of a base's method, which are set apart, are not uses. */
export function usesIn(text: string): Place[] {
  let path = '';
  return text
    .split(/^Through a method/m, 1)[0]!
    .split('\n')
    .flatMap((row) => {
      const numbers = /^((?:\d+\??,?)+)[ :]/.exec(row)?.[1];
      if (!numbers && /^\S+\.\w+$/.test(row)) path = row;
      return numbers?.split(',').map((it) => ({ path, line: parseInt(it) })) ?? [];
    });
}

export function stepsIn(text: string): Step[] {
  return Array.from(
    text.matchAll(/^\s*(\S+):\d+-(\d+)\?? {2}([^\s?]+)/gm),
    ([, path, last, qualifiedName]) => ({
      path: path!,
      line: Number(last),
      qualifiedName,
    }),
  );
}

export function testsIn(text: string): string[] {
  const section = /^Tests to run.*\n((?:(?: .*)?\n)*)/m.exec(`${text}\n`)?.[1] ?? '';
  return Array.from(section.matchAll(/^ +([^\s:?]+)/gm), ([, path]) => path!);
}
