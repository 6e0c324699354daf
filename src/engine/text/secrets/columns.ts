/** Secrets in a table, under a heading that names them: CSV, Markdown, and the rows of an SQL insert. */
import type { Notation } from './dialects';
import { literalArgument } from './literals';
import { gradeAskedBy } from './names';
import { Grade, matchAt, type Secret, type Span, stricter } from './secret';
import { gradeOf } from './values';

const MARKDOWN_TABLE = /^(\|.*)\r?\n\|[ :|-]+\r?\n(?:\|.*(?:\r?\n|$))+/gm;
const INSERT = /\binsert into [^\s(]{1,80} ?\(([^()]{1,400})\)\s{1,40}values/gi;
const ROW = /[\s,]{0,80}\((?:[^()']|'[^'\n]{0,2000}'|\([^()]{0,200}\)){0,400}\)/y;

export function columnSecrets(text: string, language?: Notation): Secret[] {
  const secrets: Secret[] = [];
  const judge = (cell: Span | undefined, least: Grade) => {
    if (cell && gradeOf(text.slice(cell.start, cell.end), 'prose') >= least)
      secrets.push({ start: cell.start, end: cell.end, kind: 'secret' });
  };
  if (language?.id === 'csv') readTable(text, 0, /[,;\t]/.exec(text)?.[0] ?? ',', Grade.word, judge);
  else if (!language || language.category === 'prose')
    for (const { 0: table, index } of text.matchAll(MARKDOWN_TABLE))
      readTable(table, index, '|', Grade.mixed, judge);

  for (const { 0: head, 1: names, index } of text.matchAll(INSERT)) {
    const columns = secretColumns(names!.split(','), Grade.word);
    let at = index + head.length;
    for (let row; columns.length > 0 && (row = matchAt(ROW, text, at)?.[0]); at += row.length)
      for (const { column, least } of columns)
        judge(literalArgument(text, at + row.indexOf('(') + 1, column), least);
  }
  return secrets;
}

function secretColumns(headings: string[], floor: Grade) {
  return headings.flatMap((heading, column) => {
    const asked = heading.length < 40 ? gradeAskedBy(heading, 'prose') : undefined;
    return asked === undefined || asked === Grade.longRandom ? [] : { column, least: stricter(asked, floor) };
  });
}

function readTable(
  table: string,
  offset: number,
  separator: string,
  floor: Grade,
  judge: (cell: Span, least: Grade) => void,
): void {
  const [head = ''] = table.split('\n', 1);
  const columns = new Map(secretColumns(head.split(separator), floor).map((it) => [it.column, it.least]));
  if (columns.size === 0) return;
  let at = offset + head.length + 1;
  for (const row of table.slice(head.length + 1).split('\n')) {
    row.split(separator).forEach((cell, column) => {
      const value = columns.has(column) && /^([\s"`]*)([^\s"`]+)[\s"`]*$/.exec(cell);
      if (value)
        judge(
          { start: at + value[1]!.length, end: at + value[1]!.length + value[2]!.length },
          columns.get(column)!,
        );
      at += cell.length + 1;
    });
  }
}
