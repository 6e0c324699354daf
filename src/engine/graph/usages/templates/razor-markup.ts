import type { Language } from '../../../languages/language';
import { type MarkupRules, matchAt, nextOf, readCode, readMarkup } from './markup';
import { declare, type Draft, draftOf, finish, keep, type Template } from './template';

const TYPE_DIRECTIVE = /@(?:model|inject|inherits|implements|layout|attribute|typeparam|using(?! *\())\s/y;
const OTHER_DIRECTIVE = /@(?:page|namespace|addTagHelper|removeTagHelper|section|rendermode)\s/y;
const MEMBERS = /@(?:code|functions)?\s*(?=\{)/y;
const STATEMENT = /@(?:if|for|foreach|while|switch|lock|using|try|do)\b\s*(?=[({])/y;
/** What goes on after a bracket of a statement. */
const CLAUSE = /(?:(?<!\})|\s*(?:else(?:\s+if)?|catch|finally|when|while))\s*(?=[({])/y;
const NAME = /(?:await )?[A-Za-z_]\w*/y;
const MEMBER = /[?!]?\.[A-Za-z_]\w*|\??(?=\[)|(?=\()/y;
/** A component's parameter is code unless its type is `string`, which the markup does not show. */
const LOOKS_LIKE_CODE =
  /^!?[A-Za-z_]\w*(?:(?:\??\.\w+)+(?:$|\()|\()|^(?:\([^()]*\)|\w+) ?=>|^new(?:\[| \w+ ?[({<])/;
const CLOSERS: Record<string, string> = { '(': ')', '[': ']', '{': '}' };
/** `int total =`, `var line in` and `void Save(`: a type, and then the name. */
const DECLARED =
  /\b(?!(?:new|await|return|else|in|is|as|throw|case)\b)\w+[>\]?]* (\w+)(?= ?(?:[=;({]|in\b))/g;

const razor: MarkupRules = {
  isNested: true,
  embedded: readTransition,
  // A component is a file, which a class of the same name need not belong to.
  component(draft, tag) {
    if (!/^[A-Z]/.test(tag)) return undefined;
    declare(draft, tag);
    return tag;
  },
  attribute: (_, { name, value = '' }) =>
    !value.startsWith('@') &&
    (/^(?:@|On[A-Z])/.test(name) || (/^[A-Z]/.test(name) && LOOKS_LIKE_CODE.test(value))),
};

export function razorTemplateOf(text: string, csharp: Language): Template {
  const draft = draftOf(text);
  readMarkup(draft, razor, 0, text.length);
  const template = finish(draft, csharp);
  for (const [, name] of template.source.code.matchAll(DECLARED)) declare(draft, name);
  return template;
}

function readTransition(draft: Draft, at: number): number | undefined {
  const { text } = draft;
  if (text[at] !== '@') return undefined;
  if (text[at + 1] === '@') return at + 2;
  if (text[at + 1] === '*') return nextOf(text, '*@', at + 2) + 2;
  // An address, such as help@shop.example.
  if (/\w/.test(text[at - 1] ?? '') && text[at + 1] !== '(') return undefined;
  if (matchAt(OTHER_DIRECTIVE, text, at)) return nextOf(text, '\n', at);
  draft.characters[at] = ';';
  const directive = matchAt(TYPE_DIRECTIVE, text, at);
  if (directive) {
    const end = nextOf(text, '\n', at);
    keep(draft, at + directive[0].length, end);
    return end;
  }
  const members = matchAt(MEMBERS, text, at);
  if (members) return readBracket(draft, at + members[0].length);
  const statement = matchAt(STATEMENT, text, at);
  if (statement) return readChain(draft, at + statement[0].length, CLAUSE);
  if (text[at + 1] === '(') return readBracket(draft, at + 1);
  const name = matchAt(NAME, text, at + 1)?.[0];
  if (!name) return undefined;
  keep(draft, at + 1, at + 1 + name.length);
  return readChain(draft, at + 1 + name.length, MEMBER);
}

/** Keeps each `link` that follows, with the bracket that it leads up to. */
function readChain(draft: Draft, from: number, link: RegExp): number {
  const { text } = draft;
  let at = from;
  for (let match; (match = matchAt(link, text, at));) {
    keep(draft, at, (at += match[0].length));
    if (!match[0].includes('.')) at = readBracket(draft, at);
  }
  return at;
}

function readBracket(draft: Draft, open: number): number {
  const { text } = draft;
  const close = readCode(draft, razor, open + 1, CLOSERS[text[open]!]!);
  keep(draft, open, open + 1);
  if (close < text.length) keep(draft, close, close + 1);
  return close + 1;
}
