/** Walks tags, attributes and text, and leaves it to a framework's rules to say what of them is code. */
import { type Draft, enclose, keep } from './template';

export interface Attribute {
  name: string;
  nameEnd: number;
  /** Up to its closing quote. */
  value?: string;
}

export interface MarkupRules {
  /** Reads the code that a `{` or an `@` opens, and returns its end. Undefined if it opens none. */
  embedded(draft: Draft, at: number): number | undefined;
  /** Notes what the attribute declares or uses, and says whether all of its value is code. */
  attribute(draft: Draft, attribute: Attribute): boolean;
  /** The name in code of the component that a tag stands for. */
  component?(draft: Draft, tag: string): string | undefined;
  /** Code may hold markup, and an attribute's code its own quotes. */
  isNested?: boolean;
}

const MAX_NESTING = 60;
const TAG = /<(\/?)([A-Za-z][\w.:-]*|(?=>))/y;
const ATTRIBUTE = /([^\s=<>/"'{]+)(\s*=\s*)?/y;
const IS_VOID = /^(?:area|base|br|col|embed|hr|img|input|link|meta|source|track|wbr)$/;
const STRING_OR_COMMENT =
  /"(?:[^"\\\n]|\\.){0,999}"|'(?:[^'\\\n]|\\.){0,999}'|`[^`]{0,9999}`|\/\/.*|\/\*[^]*?(?:\*\/|$)/y;

export function matchAt(pattern: RegExp, text: string, at: number) {
  pattern.lastIndex = at;
  return pattern.exec(text) ?? undefined;
}

/** The offset of `mark`, or the end of the text. */
export function nextOf(text: string, mark: string, from: number): number {
  const at = text.indexOf(mark, from);
  return at < 0 ? text.length : at;
}

/** Reads up to `to`, or with `isOneElement` to the end of the element at `from`. Returns where it stopped. */
export function readMarkup(draft: Draft, rules: MarkupRules, from: number, to: number, isOneElement = false) {
  const { text } = draft;
  let [at, depth] = [from, 0];
  while (at < to) {
    const tag = text[at] === '<' ? matchAt(TAG, text, at) : undefined;
    if (!tag) {
      at = text.startsWith('<!--', at) ? nextOf(text, '-->', at) : step(draft, rules, at);
      continue;
    }
    const [whole, slash, name = ''] = tag;
    const component = rules.component?.(draft, name);
    if (component) draft.tags.set(at, `<${slash}${component}`);
    at = readAttributes(draft, rules, at + whole.length, to);
    const isEmpty = text[at - 2] === '/' || IS_VOID.test(name);
    if (!slash && !isEmpty && /^(?:script|style)$/.test(name)) at = nextOf(text, `</${name}`, at);
    depth += slash ? -1 : Number(!isEmpty);
    if (isOneElement && depth <= 0) break;
  }
  return at;
}

function step(draft: Draft, rules: MarkupRules, at: number): number {
  const character = draft.text[at];
  return (character === '{' || character === '@' ? rules.embedded(draft, at) : undefined) ?? at + 1;
}

function readAttributes(draft: Draft, rules: MarkupRules, from: number, to: number): number {
  const { text } = draft;
  let at = from;
  while (at < to && text[at] !== '>') {
    const match = text.startsWith('@(', at) ? undefined : matchAt(ATTRIBUTE, text, at);
    if (!match) {
      const shorthand = matchAt(/(?<=\s)\{[\w$]+(?=\})/y, text, at);
      if (shorthand) draft.shorthands.add(at + shorthand[0].length);
      at = step(draft, rules, at);
      continue;
    }
    const [whole, name = '', equals] = match;
    const nameEnd = at + name.length;
    at += whole.length;
    const quote = equals && /["']/.test(text[at] ?? '') ? text[at]! : undefined;
    const value = quote ? text.slice(at + 1, nextOf(text, quote, at + 1)) : equals && '';
    const isCode = rules.attribute(draft, { name, nameEnd, value });
    if (quote) at = (isCode ? readValue(draft, rules, at) : readQuoted(draft, rules, at)) + 1;
    else if (equals) while (at < to && !/[\s>]/.test(text[at]!)) at = step(draft, rules, at);
  }
  return at + 1;
}

/** These two return the offset of the closing quote. */
function readQuoted(draft: Draft, rules: MarkupRules, open: number): number {
  const { text } = draft;
  let at = open + 1;
  while (at < text.length && text[at] !== text[open]) at = step(draft, rules, at);
  return at;
}

function readValue(draft: Draft, rules: MarkupRules, open: number): number {
  const quote = draft.text[open]!;
  const close = rules.isNested
    ? readCode(draft, rules, open + 1, quote)
    : nextOf(draft.text, quote, open + 1);
  if (!rules.isNested) keep(draft, open + 1, close);
  enclose(draft, open, close);
  return close;
}

/** Keeps the code up to the first `closer` that no bracket or string holds, and returns its offset. */
export function readCode(draft: Draft, rules: MarkupRules, from: number, closer: string): number {
  const { text } = draft;
  if (draft.nesting > MAX_NESTING) return text.length;
  draft.nesting++;
  let [at, depth, previous] = [from, 0, ';'];
  while (at < text.length && !(depth <= 0 && text[at] === closer)) {
    const character = text[at]!;
    const afterMarkup = rules.isNested ? readNested(draft, rules, at, previous) : undefined;
    if (afterMarkup !== undefined) {
      [at, previous] = [afterMarkup, ';'];
      continue;
    }
    const length = /["'`/]/.test(character) ? (matchAt(STRING_OR_COMMENT, text, at)?.[0].length ?? 1) : 1;
    keep(draft, at, (at += length));
    depth += Number('([{'.includes(character)) - Number(')]}'.includes(character));
    if (/\S/.test(character) && !(character === '/' && length > 1)) previous = character;
  }
  draft.nesting--;
  return at;
}

/** An element where a statement or an operand would start, or Razor's line of text or comment. */
function readNested(draft: Draft, rules: MarkupRules, at: number, previous: string): number | undefined {
  const { text } = draft;
  if (text.startsWith('@:', at)) return readMarkup(draft, rules, at + 2, nextOf(text, '\n', at));
  if (text.startsWith('@*', at)) return rules.embedded(draft, at);
  if (text[at] !== '<' || !matchAt(TAG, text, at)) return undefined;
  const isOperand = '({[,?:=>&|;}@'.includes(previous) || text.endsWith('return ', at);
  return isOperand ? readMarkup(draft, rules, at, text.length, true) : undefined;
}

/** Reads an expression from its opening bracket, and returns the offset after its closing one. */
export function readExpression(draft: Draft, rules: MarkupRules, open: number): number {
  const close = readCode(draft, rules, open + 1, draft.text[open] === '{' ? '}' : ')');
  enclose(draft, open, close);
  return close + 1;
}
