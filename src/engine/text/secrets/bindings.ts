/** The ways in which a name is given a value in code, scripts and line-based config. */
import type { Dialect } from './dialects';
import { bareAt, type Literal, literalArgument, openQuoteIn, quotedAt } from './literals';
import { after, Grade, lineBefore, matchAt, type Span } from './secret';

/** Where a credential's name stands. */
export interface Site extends Span {
  text: string;
  name: string;
  dialect: Dialect;
  /** The least grade of a secret under this name. */
  asked: Grade;
}

/** A value that the name may have. Where the syntax leaves doubt, `least` asks more of it than the name does. */
export interface Candidate extends Literal {
  least?: Grade;
}

export type Binding = (site: Site) => Candidate | undefined;

export const asking = (least: Grade, literal?: Literal): Candidate | undefined =>
  literal && { ...literal, least };

const CLOSERS = String.raw`(?:\\?["'\x60]|&quot;|\*\*)?\]?`;
/** As `: &'static str`, ` string`, `[32]`, ` As String` and ` { get; set; }`. */
const TYPE = String.raw`\??: ?[&\w][\w&'.<>[\]|?! ]{0,40}?(?= =)|: ?\w{1,10}(?==["'])| (?:As )?(?:\[\])?\w{1,12}(?:\(\d+\))?(?= :?= )|\[\w{0,20}\]| \{ ?get;[\w; ]{0,20}\}`;
const TYPED = new RegExp(String.raw`(?:${TYPE})[ \t]{0,80}:?=\s{0,80}`, 'y');
const OPERATOR = new RegExp(
  String.raw`${CLOSERS}[ \t]{0,80}(=>|[!=]==?|(?:[:?+]|\|\||\?\?)?=|<-|:(?!:))(?:\*\*(?= ))?[ \t]{0,80}`,
  'y',
);
const NEXT_LINE = /\\?\r?\n\s{0,80}/y;
/** What turns a string into another type: `[]byte(`, `SecretStr(`, `String::from(`. */
const WRAPPER =
  /(?:new )?((?:\[\])?[\w.:!]{0,50})\(\s{0,80}(?:default ?= ?)?|ConvertTo-SecureString (?:-String )?|!!str |\{(?=["'][^"'\n]{1,300}["']\})|<<(?=")|&\w{1,40} /y;
const CONVERSION = /^$|str|byte|secret$|secure|some$|from$|\.of$|code|^atob$|sensitive|^field$/i;
const LOOKUP = /get|read|env|fetch|load|find|ask/i;

/** `password = "…"`, with any operator, a type between the two, or a conversion around the value. */
export const assigned: Binding = (site) => {
  const { text, end } = site;
  const typed = after(TYPED, text, end);
  const operator = matchAt(OPERATOR, text, end);
  if (typed === undefined && !operator) return undefined;
  const before = lineBefore(text, site.start);
  if (before.endsWith('${')) return undefined;
  // A branch of a conditional.
  if (operator?.[1] === ':' && /(?:\? |\bcase )["']?$/.test(before.slice(-7))) return undefined;
  const at = typed ?? end + operator![0].length;
  const isInString = !/^\\?["'`]/.test(operator?.[0] ?? '') && openQuoteIn(before);
  // The quote ends the string that the name is in: "password=" + value.
  if (isInString === text[at] && !/^.[\w!@#]/.test(text.slice(at, at + 2))) return undefined;
  const isCompared = /^[!=]=/.test(operator?.[1] ?? '');
  const place = placeAmongTargets(before, operator?.[1]);
  if (place > 0) return literalArgument(text, at, place);
  const quoted = wrappedAt(text, after(NEXT_LINE, text, at) ?? at);
  if (quoted && (quotedAt(text, at) || after(KEY_AFTER, text, quoted.next) === undefined))
    return isCompared ? asking(Grade.mixed, quoted) : quoted;
  return operator && !isCompared
    ? bareValue(site, after(YAML_PREFIX, text, end + operator[0].length)!, before, !!isInString)
    : undefined;
};

/** As in `user, password = "…", "…"`. */
function placeAmongTargets(before: string, operator?: string): number {
  const others =
    /^:?=$/.test(operator ?? '') &&
    /^\s*(?:(?:var|let|local|const) )?\(?((?:\$?[\w.]+, ?)+)\$?$/.exec(before);
  return others ? others[1]!.split(',').length - 1 : 0;
}

const YAML_PREFIX = /(?:(?:!!str|&\w{1,40}) (?=\S))?/y;
const KEY_AFTER = / ?[:=]/y;

function wrappedAt(text: string, start: number): Candidate | undefined {
  let least: Grade = Grade.word;
  for (let at = start, depth = 0; depth < 3; depth++) {
    const quoted = quotedAt(text, at);
    if (quoted) return asking(least, quoted);
    const wrapper = matchAt(WRAPPER, text, at);
    if (!wrapper) break;
    const callee = wrapper[1] ?? '';
    if (!CONVERSION.test(callee) || LOOKUP.test(callee)) least = Grade.random;
    at += wrapper[0].length;
  }
  return undefined;
}

const STARTS_LINE = /^[\s#;+-]*(?:(?:export|set|ENV|ARG) )?[\w.$/:[\]-]*$/;
const REST_OF_LINE = /[^\r\n]{0,200}/y;
const STOPS = {
  line: /;(?:$|[\w ]+=)|,$/,
  url: /[&<>)\\]/,
  inline: /;|\\[nrt]|\\$|<\/|,[\w.]+=|&\w+=|[,.)}\]]+$/,
};
const CODE = /^[\w$.]*[([]|^(?:[a-z_$][\w$]*(?:\??\.|->))+[a-z_]\w*(?:[([]|$)|^[a-z_]+[*+/-](?:\d+|[a-z_]+)$/;

function bareValue({ text, name, end, dialect }: Site, at: number, before: string, isInString: boolean) {
  const isTight = text[end] === '=' && at === end + 1;
  const startsLine = STARTS_LINE.test(before);
  const stop = /[?&]$/.test(before)
    ? STOPS.url
    : startsLine && dialect !== 'code'
      ? STOPS.line
      : STOPS.inline;
  const value = matchAt(BRACED, text, at) && isTight ? bareAt(text, at + 1, /\}/) : bareAt(text, at, stop);
  if (!value || (dialect !== 'config' && CODE.test(text.slice(value.start, value.end)))) return undefined;
  const rest = matchAt(REST_OF_LINE, text, value.end)![0]
    .replace(/(?:^|\s)[#;].*/, '')
    .trimEnd();
  if (dialect === 'config') {
    const isEntry = startsLine || /[{,] ?["']?$|^\s*["']$/.test(before);
    if (isTight || (isEntry && /^[,}]|^ \}|^["']?$/.test(rest))) return value;
    // The words of a whole line are one value.
    const phrase = { ...value, end: value.end + rest.length };
    return startsLine && /^[a-z]+$/i.test(text.slice(at, value.end)) ? phrase : asking(Grade.mixed, value);
  }
  const isSetting = isTight && (/[;?&]$|\w=\w+ $/.test(before.slice(-60)) || /^--|^[A-Z_\d]+$/.test(name));
  if (dialect === 'prose') return asking(isSetting ? Grade.word : Grade.mixed, value);
  if (isInString) return asking(isSetting ? Grade.word : Grade.mixed, value);
  // In a comment, or in a string of many lines.
  const isText = /^\s*(?:#|\/\/|--|\*)/.test(before) || (startsLine && rest === '') || isSetting;
  return isText ? asking(Grade.strong, value) : undefined;
}

/** ODBC's way to quote. */
const BRACED = /\{[^\s{}]{0,60}[^\w\s{}.[\]][^\s{}]{0,60}\}/y;

const COMMA = /\\?["'`],\s{0,80}(?:(?:default(?:_?value)?|fallback|value) ?[=:] ?)?/iy;
const SETTER =
  /(?:define|set|put|add|env|get|fetch|config|header|default|option|property)\w*!?\(\s*[:@]?["']$/i;
const ERLANG_COMMA = /, ?<<|, ?(?="[^"\n]{1,200}"\})/y;
const LAST_ARGUMENT = /\s{0,80}[)}\]]/y;

/** `define("PASSWORD", "…")` and `getenv("PASSWORD", "…")`. Outside such a call it may be a list of names. */
export const nextArgument: Binding = ({ text, name, start, end }) => {
  const inTuple = text[start - 1] === '{' ? after(ERLANG_COMMA, text, end) : undefined;
  if (inTuple !== undefined) return quotedAt(text, inTuple);
  const at = after(COMMA, text, end);
  const value = at === undefined ? undefined : quotedAt(text, at);
  if (!value || after(KEY_AFTER, text, value.next) !== undefined) return undefined;
  if (name.startsWith('-')) return value;
  const before = text.slice(Math.max(0, start - 60), start);
  if (SETTER.test(before))
    return asking(after(LAST_ARGUMENT, text, value.next) ? Grade.word : Grade.mixed, value);
  return asking(/[({[]\s*["']$/.test(before) ? Grade.mixed : Grade.longRandom, value);
};

const OR_ELSE = String.raw`\s{0,40}(?:\|\||\?\?|\?:|or\b|\{(?= ["'])|\| ?default[( ]|\.(?:unwrap_or|orElse|getOrElse|or)\w{0,8}\((?:\|_?\| )?)\s{0,40}`;
const FALLBACK = new RegExp(String.raw`(?:["']?[\])]{1,2})?${OR_ELSE}`, 'y');
const FALLBACK_OF_LOOKUP = new RegExp(
  String.raw`${CLOSERS} {0,40}(?:=>|:?=|:) ?[\w.:$]{1,60}(?:(?:[[(]["'][\w.:-]{1,60}["'][\])])?${OR_ELSE}|(?<=(?:env|get|fetch|config|property)\w{0,12})\(["'][\w.:-]{1,60}["'], ?(?:default ?= ?)?)`,
  'iy',
);
const EXPANSION = /:[-=]?|[-=]/y;
const OF_EXPANSION = /["']?[ \t]{0,40}[:=][ \t]{0,40}["']?\$\{[\w.]{1,60}:[-=]?/y;

/** `env.PASSWORD || "…"`, `password = env.OTHER ?? "…"` and `${PASSWORD:-…}`. */
export const fallback: Binding = ({ text, start, end }) => {
  const expanded = after(text.startsWith('${', start - 2) ? EXPANSION : OF_EXPANSION, text, end);
  if (expanded !== undefined)
    return /[?+]/.test(text[expanded] ?? '')
      ? undefined
      : (quotedAt(text, expanded) ?? bareAt(text, expanded, /\}/));
  const at = after(FALLBACK, text, end) ?? after(FALLBACK_OF_LOOKUP, text, end);
  const value = at === undefined ? undefined : quotedAt(text, at);
  // `password or "name" in options` is a condition.
  return value && after(/ ?[:=]| (?:not )?in\b/y, text, value.next) === undefined ? value : undefined;
};

const CALL = /(?:\.(?:equals|Equals|set))?\(\s{0,80}/y;

/** `setPassword("…")`, and a builder's `.password("…")`. */
export const called: Binding = ({ text, name, end }) => {
  const at = after(CALL, text, end);
  const value = at === undefined ? undefined : wrappedAt(text, at);
  if (!value || value.least !== Grade.word) return value;
  const isSetter = /(?:^|\.)(?:set|with)|\.password$/i.test(name) && after(LAST_ARGUMENT, text, value.next);
  return asking(isSetter ? Grade.word : Grade.mixed, value);
};

const SPACE =
  /["']?[ \t]{1,80}(?:\\\r?\n\s{0,80})?(?:(is:? )|[0-9] )?|(?<=-[\w-]{1,40})["']?\r?\n[ \t]{0,80}- (?![\w-]{1,40}:)/y;
const SETS =
  /(?:^\s*(?:ENV|set(?:env|x)?(?: -\w+)*|SetEnv|\w+_(?:header|param))|^\s*(?:machine \S+ )?(?:login|user(?:name)?) (?!and |or )[\w.@-]+|\(setq|\b(?:config\w*|secrets?) set) +["']?$|\bset\($/;
const LINE_END = /;?[ \t]{0,80}(?:\r?\n|$|#)/y;

/** `--password …`, `requirepass …`, `#define PASSWORD "…"` and SQL's `PASSWORD '…'`. */
export const spaced: Binding = ({ text, name, start, end, dialect }) => {
  const space = matchAt(SPACE, text, end);
  if (!space || (space[0].endsWith('- ') && !name.startsWith('-'))) return undefined;
  const at = end + space[0].length;
  const quoted = quotedAt(text, at);
  if (!quoted && dialect === 'code' && !name.startsWith('-') && !space[1]) return undefined;
  const value = quoted ?? bareAt(text, at, STOPS.inline);
  if (!value || /^[-=:|<>&]/.test(text[at]!)) return undefined;
  const before = lineBefore(text, start);
  if (quoted && text[at] === openQuoteIn(before + space[0])) return undefined;
  // The end of a sentence: "your password is important!"
  if (space[1] && !quoted && /^[a-z]+[!?]$/.test(text.slice(at, value.end))) return undefined;
  if (space[1]) return asking(dialect === 'code' ? Grade.strong : Grade.mixed, value);
  if (name.startsWith('-')) {
    const isCommand =
      dialect === 'config' && !/^\s*#/.test(before) && !/^[A-Z]+$/.test(text.slice(at, value.end));
    return asking(quoted || isCommand ? Grade.word : Grade.mixed, value);
  }
  const isAlone = /^\s*(?:# ?define +)?$/.test(before) && after(LINE_END, text, value.next) !== undefined;
  // A script's own function to report a test.
  if (name === 'pass' && quoted) return asking(Grade.strong, value);
  if (isAlone || SETS.test(before) || (quoted && (name === 'PASSWORD' || /[\s{]:$/.test(before))))
    return asking(quoted || dialect === 'config' ? Grade.word : Grade.mixed, value);
  // Also plain English.
  if (/^(?:pass|keys?)$/i.test(name) && !before.endsWith(':')) return undefined;
  return asking(quoted && text[at] !== '`' ? Grade.mixed : Grade.strong, value);
};
