/** The best that ripgrep can do: patterns that span lines and follow indentation, so that one call gives just a function. */
import { ANY_NAME, callOf, type Dialect, escaped, sourceFilter } from './dialects';
import type { Shell } from './shell';
import type { Technique } from './technique';

/** A further line of the block whose indentation the group `i` holds: deeper, blank, a closing bracket or quote, or a label. */
const INSIDE = String.raw`(?>\n(?:\k<i>[ \t)\]}>].*|\w+:$|[\x60"'].*|$))`;
const BODY = `.*+${INSIDE}*+`;
const holding = (pattern: string) => String.raw`(?=(?:.*+${INSIDE}*?\n\k<i>[ \t)])?.*${pattern})`;

export function byBlocks(shell: Shell, dialect: Dialect): Technique {
  const top = '^(?<i>)';
  const member = dialect.class ? '^(?<i> {2}| {4})' : top;
  const anyMethod = `(?=${dialect.method(ANY_NAME, ANY_NAME)})`;
  const search = (patterns: string[], filter: string[]) => ['-UP', `(?J)${patterns.join('|')}`, ...filter];

  return {
    read(job) {
      const print = (...patterns: string[]) =>
        shell.rg(
          '--heading',
          ...search(
            patterns.map((it) => it + BODY),
            sourceFilter(dialect),
          ),
        );
      if ('message' in job) {
        const holds = holding(escaped(job.message));
        return print(`${top}(?=${dialect.function(ANY_NAME)})${holds}`, member + anyMethod + holds);
      }
      const name = escaped(job.name);
      if (!job.owner) return print(top + dialect.function(name));
      const method = `${member}(?=${dialect.method(name, job.owner)})`;
      if (!dialect.class) return print(method);
      // Overloads come first, so the match runs on through each declaration of the name.
      const inClass = String.raw`^ *${dialect.class(job.owner)}.*\n(?>(?:[ \t)>].*)?\n)*?\K`;
      return print(String.raw`${inClass}(?:${method}${BODY}\n(?: *@.*\n)*)*${method}`);
    },

    callsTo(callees, filter, entry) {
      const call = callOf(callees);
      const patterns = [
        ...(entry ? [`^(?=${escaped(entry.declaration)}$)(?<i>[ \\t]*+)${BODY}`] : []),
        String.raw`${top}${holding(call)}\w`,
        ...(dialect.class ? [`${member}${anyMethod}${holding(call)}.`] : []),
        call,
      ];
      return shell.search(...search(patterns, filter));
    },
  };
}
