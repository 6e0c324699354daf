/** The baseline's play of each job. */
import { idOf } from '../../graph/oracles/facts';
import { type Checkout, MAX_TRACE_STEPS, type Meter, type Name, type Policy, type Subject } from '../jobs';
import {
  ANY_NAME,
  callOf,
  codeOf,
  declaredBy,
  type Dialect,
  DIALECTS,
  escaped,
  indentOf,
  sourceFilter,
} from './dialects';
import { openShell, type Row, type Shell } from './shell';
import type { Technique } from './technique';

/** A function, with those of its lines that the output showed. */
type Shown = Subject & { lines: string[]; isInRootClass?: boolean };

/** Sorts rows under the declarations above them. */
function functionsIn(dialect: Dialect, rows: Row[]): Shown[] {
  const shown: Shown[] = [];
  let current: Shown | undefined;
  let inClass: string | undefined;
  let isInRootClass = false;
  for (const [index, { path, line, text }] of rows.entries()) {
    if (rows[index - 1]?.path !== path) current = inClass = undefined;
    if (/^\w/.test(text) && !/^\w+:$/.test(text)) {
      inClass = dialect.class && new RegExp(`^${dialect.class(ANY_NAME)}`).exec(text)?.[1];
      isInRootClass = !!inClass && text.replace(/(?::| \{)$/, '').endsWith(inClass);
      current = undefined;
    }
    const isInside = current && indentOf(text) > indentOf(current.declaration);
    const declared = isInside ? undefined : declaredBy(dialect, text, inClass);
    if (declared)
      shown.push((current = { ...declared, path, line, declaration: text, lines: [], isInRootClass }));
    current?.lines.push(codeOf(dialect, declared ? text.replace(declared.name, '') : text));
  }
  return shown;
}

/** The lines of the entry point: from its declaration to the first that is not indented further. */
function bodyIn(dialect: Dialect, rows: Row[], entry: Subject): Shown {
  const start = rows.map(({ path, line }) => path === entry.path && line === entry.line).lastIndexOf(true);
  const run = rows
    .slice(start)
    .filter(({ path, line }, at) => path === entry.path && line === entry.line + at);
  const end = run.findIndex(
    ({ text }, at) =>
      at > 0 &&
      /^\s*\w.*[^:]$|^\s*(?:async )?def /.test(text) &&
      indentOf(text) <= indentOf(entry.declaration),
  );
  const lines = run.slice(0, end < 0 ? undefined : end).map(({ text }) => codeOf(dialect, text));
  return { ...entry, lines: lines.map((it, at) => (at === 0 ? it.replace(entry.name, '') : it)) };
}

/** Whether the line calls the method on another class by that class's name. */
function isOnOtherClass(dialect: Dialect, code: string, { name, owner }: Name): boolean {
  const receiver = new RegExp(`\\b([A-Z][a-z]\\w*)\\.${escaped(name)}\\b`).exec(code)?.[1];
  return !!dialect.class && !!owner && !!receiver && receiver !== owner;
}

/** How well the text says that one calls the other: 0 for not at all. Nearness decides between namesakes. */
function evidenceOf(dialect: Dialect, caller: Shown, callee: Subject): number {
  const scope = dialect.scopeOf(callee);
  if (scope && scope !== '.' && !caller.path.startsWith(scope)) return 0;
  const call = new RegExp(callOf([callee]));
  const onItself = new RegExp(`\\b(?:self|this)\\.${escaped(callee.name)}\\b`);
  const mayHaveIt = !!callee.owner && (caller.owner === callee.owner || !caller.isInRootClass);
  const lines = caller.lines.filter((it) => call.test(it) && (mayHaveIt || !onItself.test(it)));
  if (lines.every((it) => isOnOtherClass(dialect, it, callee))) return 0;
  return 1 + Number(caller.path === callee.path) + Number(!!callee.owner && caller.owner === callee.owner);
}

export function grepPolicy(
  { root, language }: Checkout,
  meter: Meter,
  techniqueOf: (shell: Shell, dialect: Dialect) => Technique,
): Policy {
  const [shell, dialect] = [openShell(root, meter), DIALECTS[language]];
  const technique = techniqueOf(shell, dialect);
  function scopeOf(subjects: Subject[]): string[] {
    const scopes = subjects.map((it) => dialect.scopeOf(it) ?? '.');
    return scopes.includes('.') ? [] : [...new Set(scopes)];
  }

  return {
    read: (job) => technique.read(job),

    /** One search for the word, or for a method the word after a dot. Comments, strings, declarations and files with a namesake are dropped. */
    uses(job) {
      const word = `${job.owner ? '\\.' : '\\b'}${escaped(job.name)}\\b`;
      const isUse = ({ path, line, text }: Row) =>
        !(path === job.path && line === job.line) &&
        new RegExp(word).test(codeOf(dialect, text)) &&
        !isOnOtherClass(dialect, text, job) &&
        (job.owner ?? declaredBy(dialect, text, ANY_NAME)?.name !== job.name);
      const rows = shell.search(
        '--trim',
        '-M200',
        '--max-columns-preview',
        word,
        '-g',
        dialect.files,
        ...scopeOf([job]),
      );
      const namesakes = rows.filter(
        ({ path, text }) => !job.owner && path !== job.path && declaredBy(dialect, text)?.name === job.name,
      );
      return rows.filter((row) => isUse(row) && !namesakes.some(({ path }) => path === row.path));
    },

    /** Reads the entry point, and searches back from the end, a whole level at a time, until the two meet. */
    trace({ from, to }) {
      const chains = new Map<string, Subject[]>([[idOf(to), [to]]]);
      const seen = () => [from, ...[...chains.values()].map(([first]) => first!)];
      const calleeOf = (caller: Shown, callees: Subject[]) =>
        callees
          .map((callee) => ({ callee, evidence: evidenceOf(dialect, caller, callee) }))
          .filter(({ evidence }) => evidence > 0)
          .sort((a, b) => b.evidence - a.evidence)[0]?.callee;
      let entry: Shown | undefined;
      for (let level = [to], steps = 1; steps < MAX_TRACE_STEPS && level.length > 0; steps++) {
        const filter = [...sourceFilter(dialect), ...(entry ? scopeOf(level) : [])];
        const rows = technique.callsTo(level, filter, entry ? undefined : from);
        entry ??= bodyIn(dialect, rows, from);
        const callees = level;
        level = functionsIn(dialect, rows).filter((caller) => {
          const callee =
            !chains.has(idOf(caller)) && idOf(caller) !== idOf(from) && calleeOf(caller, callees);
          if (callee) chains.set(idOf(caller), [caller, ...chains.get(idOf(callee))!]);
          return callee;
        });
        const first = calleeOf(entry, level);
        if (first) return { chain: [from, ...chains.get(idOf(first))!], seen: seen() };
      }
      return { chain: [], seen: seen() };
    },

    /** Finds the callers outside the tests, then only the names of the test files that call it or them. */
    tests(job) {
      const rows = technique.callsTo(
        [job],
        ['-g', dialect.files, '-g', `!${dialect.tests}`, ...scopeOf([job])],
      );
      const callers: Name[] = functionsIn(dialect, rows).filter((it) => evidenceOf(dialect, it, job) > 0);
      return shell
        .rg('-l', callOf([job, ...callers]), '-g', dialect.tests)
        .split('\n')
        .filter(Boolean);
    },
  };
}
