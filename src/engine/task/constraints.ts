/** The limits that a task sets, in the user's own words. A sentence that only might be one is not. */
import { LOG_LINE } from './clean-up';
import type { TaskLine } from './task-lines';

export interface Constraint {
  /** `only` and `avoid` say where to work. `rule` is any other limit. */
  kind: 'no-changes' | 'only' | 'avoid' | 'rule';
  /** Letter for letter from the task. */
  text: string;
}

interface Clause extends Constraint {
  /** What follows the verb, which may name places. */
  object: string;
  /** It is a limit only if the object is a place: "only in billing/", but not "only in Firefox". */
  needsPlace: boolean;
}

const MAX_LINES = 200;
const MAX_CLAUSES = 12;

/** An order starts a clause. After a subject, as in "the buttons don't change colour", it is a symptom. */
const START = String.raw`(?<=^\W{0,6}|[.;:!?,(–—] ?| - |\b(?:but|and|please|just|also) |\byou (?=must|should))`;
const END = String.raw`(?=[.!?](?:\s|$)|[;)–—]|:(?:\s|$)| - | (?:for now|to [a-z]+ )|, thanks|,? (?:but|because|since|so|as|when|while|then|unless|if|please)\b|(?:,|,? and) (?:do|don|never|no|only|keep|leave|without|just|make|add|fix|use|it|we|i|they|there)\b|$)`;
const OBJECT = String.raw`(.{1,160}?)`;
const NOT = String.raw`(?:do not|don['’]?t|never|must not|mustn['’]t|should not|shouldn['’]t)`;
const CHANGE = '(?:touch|change|modify|edit|alter|rewrite)';
const CHANGING = '(?:touching|changing|modifying|editing|altering)';
const INSIDE = '(?:in|inside|within|under)';
const CODE = '(?:any |the )?(?:code|files?|anything)(?: yet| at all)?';
/** Within a sentence, "only in" and "without" limit the work only if that sentence gives an order. */
const ORDER =
  /^\W*(?:$|(?:please |can you |could you )?(?:fix|debug|add|implement|create|write|make|change|update|rename|refactor|move|extract|remove|delete|replace|convert|migrate|simplify|clean|improve|optimi[sz]e|speed|review|audit|check|explain|describe|find|look|search|test|cover|document|do|work|use|handle|support)\b(?!.*\b(?:that|which|when|why)\b))/i;

const PATTERNS: [Constraint['kind'], pattern: string, needsPlace?: boolean][] = [
  [
    'no-changes',
    `${START}${NOT} (?:(?:${CHANGE}|write) ${CODE}|make (?:any )?(?:code )?(?:changes|edits))${END}`,
  ],
  [
    'no-changes',
    `${START}(?:(?:make|with) )?no (?:code )?(?:changes|edits)${END}|\\bwithout ${CHANGING} ${CODE}${END}`,
  ],
  [
    'only',
    `${START}(?:${NOT} ${CHANGE} ${CODE}|(?:${CHANGE} )?nothing|no changes) (?:outside(?: of)?|except|other than) ${OBJECT}${END}`,
  ],
  ['only', `${START}(?:only ${CHANGE}|${CHANGE} only) (?:(?:files|code) ${INSIDE} )?${OBJECT}${END}`],
  [
    'only',
    `${START}(?:stay ${INSIDE}|(?:limit|restrict|confine) (?:this|it|yourself|the (?:changes?|work|fix)) to) ${OBJECT}${END}`,
  ],
  ['only', `\\bonly (?:look |work )?${INSIDE} ${OBJECT}${END}`, true],
  ['only', `\\b${INSIDE} (?:the )?(\\S{1,160}?)(?: folder| directory| package| module)? only${END}`, true],
  [
    'avoid',
    `(?:${START}(?:${NOT} (?:${CHANGE}|make (?:any )?changes (?:to|in))|avoid ${CHANGING}|no changes (?:to|in)|stay out of)|\\bwithout ${CHANGING}) ${OBJECT}${END}`,
  ],
  ['avoid', `${START}(?:leave|keep) ${OBJECT} (?:alone|untouched|unchanged|as (?:it is|they are|is))`],
  ['avoid', `(?:\\bexcept(?: for| in)?|\\bexcluding|${START}not in) ${OBJECT}${END}`, true],
  [
    'rule',
    `${START}${NOT} (?:add|use|introduce|break|remove|rename|delete|create|install|upgrade|commit) ${OBJECT}${END}`,
  ],
  [
    'rule',
    `(?:${START}no|\\bwith no|\\bwithout(?: adding)?(?: any)?) (?:new (?:dependenc|librar|package|file)\\w+|breaking changes)`,
  ],
  [
    'rule',
    `${START}(?:keep|maintain|preserve) (?:[\\w-]+ ){0,4}?(?:backwards?[ -]compatib\\w+|the same|stable|intact)`,
  ],
];

const RULES = PATTERNS.map(([kind, pattern, needsPlace = false]) => ({
  kind,
  pattern: new RegExp(pattern, 'gi'),
  needsPlace,
}));
const ANY_CUE =
  /\b(?:not?|don['’]?t|\w+n['’]t|never|nothing|only|without|stay|limit|restrict|confine|avoid|leave|keep|except|excluding|maintain|preserve)\b/i;
/** Each pattern needs one of these too. Few lines have one, and compiling the patterns takes a command 10 ms. */
const ANY_VERB =
  /touch|chang|modif|edit|alter|writ|nothing|only|stay|limit|restrict|confine|leave|keep|except|excluding|not in |new |maintain|preserve|(?:not|t|never) (?:add|use|introduce|break|remove|rename|delete|create|install|upgrade|commit)/i;

export function findClauses(lines: TaskLine[]): Clause[] {
  const prose = lines.filter(
    ({ kind, text }) => kind !== 'code' && ANY_CUE.test(text) && !LOG_LINE.test(text),
  );
  return prose
    .slice(0, MAX_LINES)
    .flatMap(({ text }) => (ANY_VERB.test(text) ? clausesOf(text.trimEnd()) : []))
    .slice(0, MAX_CLAUSES);
}

function clausesOf(line: string): Clause[] {
  const found: (Clause & { start: number; end: number })[] = [];
  for (const { kind, pattern, needsPlace } of RULES) {
    for (const { 0: text, 1: object = '', index: start } of line.matchAll(pattern)) {
      const end = start + text.length;
      const isTaken = found.some((other) => other.start < end && start < other.end);
      const before = line
        .slice(0, start)
        .split(/[.!?;] /)
        .at(-1)!;
      const isSymptom =
        (needsPlace || /^without/i.test(text)) && (!ORDER.test(before) || /\bnot $/i.test(before));
      if (!isTaken && !isSymptom) found.push({ kind, text, object, needsPlace, start, end });
    }
  }
  return found.sort((a, b) => a.start - b.start);
}
