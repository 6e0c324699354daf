/** ripgrep as it is mostly used: patterns of one line, context flags, and ranged reads to the end of a function. */
import type { Name } from '../jobs';
import { ANY_NAME, callOf, type Dialect, escaped, indentOf, memberIndentOf, sourceFilter } from './dialects';
import type { Row, Shell } from './shell';
import type { Technique } from './technique';

/** Lines in a first look. Each further read is twice as long as the last. */
const WINDOW = 25;

export function byLines(shell: Shell, dialect: Dialect): Technique {
  const methodOf = (name: string, owner: string) =>
    `^${memberIndentOf(dialect)}${dialect.method(name, owner)}`;
  const anyFunction = `^${dialect.function(ANY_NAME)}|${methodOf(ANY_NAME, ANY_NAME)}`;
  const search = (...args: string[]) => shell.search(...args, ...sourceFilter(dialect));

  /** `rows` start at the declaration. The line `through` is known to be part of it. */
  function readToEnd(rows: Row[], through = rows[0]!.line): Row[] {
    const { path, text } = rows[0]!;
    const isOutside = (row: Row) =>
      row.line > through &&
      row.text.trim() !== '' &&
      indentOf(row.text) <= indentOf(text) &&
      !/^\s*(?:[)\]}>].*(?:[:{(>]|: \.\.\.)$|\):|\w+:$|[`"']|@.*overload)/.test(row.text) &&
      row.text.split('(')[0] !== text.split('(')[0];
    for (let size = rows.length > 1 ? 2 * WINDOW : WINDOW; !rows.some(isOutside); size *= 2) {
      const more = shell.read(path, rows.at(-1)!.line + 1, rows.at(-1)!.line + size);
      rows = [...rows, ...more];
      if (more.length < size) break;
    }
    const end = rows.findIndex(isOutside);
    return end < 0 ? rows : rows.slice(0, end + 1);
  }

  function readName({ name, owner }: Name): Row[] {
    if (owner && dialect.class) {
      const isClass = new RegExp(`^ *${dialect.class(owner)}`);
      const rows = search(`${isClass.source}|${methodOf(escaped(name), owner)}`);
      const method = rows[rows.findIndex(({ text }) => isClass.test(text)) + 1];
      return method ? readToEnd([method]) : [];
    }
    const header = owner ? methodOf(name, owner) : `^${dialect.function(escaped(name))}`;
    const rows = search(`-A${WINDOW}`, header);
    return rows.length > 0 ? readToEnd(rows.filter(({ path }) => path === rows[0]!.path)) : [];
  }

  function readMessage(message: string): Row[] {
    const found = search(`-C${WINDOW - 10}`, '-F', '-e', message);
    const hit = found.find(({ text }) => text.includes(message));
    if (!hit) return [];
    let rows = found.filter(({ path }) => path === hit.path);
    for (let size = 2 * WINDOW; ; size *= 2) {
      const starts = rows.map(({ line, text }) => line <= hit.line && new RegExp(anyFunction).test(text));
      if (starts.includes(true)) return readToEnd(rows.slice(starts.lastIndexOf(true)), hit.line);
      if (rows[0]!.line === 1) return rows;
      rows = [...shell.read(hit.path, rows[0]!.line - size, rows[0]!.line - 1), ...rows];
    }
  }

  return {
    read: (job) =>
      ('message' in job ? readMessage(job.message) : readName(job)).map(({ text }) => text).join('\n'),

    /** One call finds the files, and a second lists their declarations beside the calls. */
    callsTo(callees, filter, entry) {
      const call = callOf(callees);
      const paths = shell
        .rg('-l', call, ...filter)
        .split('\n')
        .filter(Boolean);
      const headers = [anyFunction, ...(dialect.class ? [`^${dialect.class(ANY_NAME)}`] : [])];
      const rows = paths.length > 0 ? shell.search([call, ...headers].join('|'), ...paths) : [];
      return entry ? [...rows, ...readToEnd([{ ...entry, text: entry.declaration }])] : rows;
    },
  };
}
