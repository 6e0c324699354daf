/** The lines that hold an expression which the task quotes. Its words alone, such as `Object` and `null`, are everywhere. */
import { filesMentioning } from '../../index/holders';
import { roleOf } from '../../index/roles';
import { sourceTextOf } from '../../index/source-text';
import { LineKind } from '../../languages/symbols';
import type { Ranking } from '../../ranking/rank';
import type { Related } from '../pack/related';

/** More than a name: anything in backticks with an operator or an argument, or a call with an argument. */
const EXPRESSION = /`(?=[^`]*(?:[=<>*+[]|\([^)]))([^`]{6,120})`|(?<![\w$.])([\w$.]{4,80}\([^()\s]{2,40}\))/g;
const MAX = { lines: 3, expressions: 2, files: 200, places: 200 };

export async function quotedCode({ corpus, query, isAllowed }: Ranking): Promise<Related[]> {
  const prose = query.lines.slice(0, MAX.lines).filter(({ kind }) => kind !== 'code');
  const expressions = prose.flatMap(({ text }) =>
    Array.from(text.matchAll(EXPRESSION), (it) => it[1] ?? it[2]!),
  );
  const related: Related[] = [];
  for (const expression of expressions.slice(0, MAX.expressions)) {
    const sources = corpus.files.filter((file) => roleOf(file) === 'source' && isAllowed(file));
    const holders = (expression.match(/[\w$]+/g) ?? []).reduce(filesMentioning, sources);
    for (const file of holders.slice(0, MAX.files))
      (await sourceTextOf(corpus, file))?.text.split('\n').forEach((text, at) => {
        if (file.analysis.lineKinds[at] === LineKind.code && text.includes(expression))
          related.push({ file, lines: [at + 1, at + 1], reason: 'has the code that the task quotes' });
      });
  }
  return related.slice(0, MAX.places);
}
