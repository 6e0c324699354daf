import type { SymbolKind } from '../symbols';

/** A comment or a string: text in which brackets and keywords mean nothing. */
export interface Enclosure {
  /** A docstring is a comment where it stands alone, and a string elsewhere. */
  type: 'comment' | 'string' | 'docstring';
  open: string;
  /** A sticky pattern that must also match at `open`. Its match is the opener, and its group is `$1` in `close`. */
  when?: RegExp;
  /** Without it, the enclosure ends with its line. */
  close?: string;
  multiline?: boolean;
  /** A backslash escapes the next character. */
  escapes?: boolean;
  /** `${…}` holds code, which may hold the closer. */
  interpolates?: boolean;
  /** The closer counts only as the first word of a line. */
  heredoc?: boolean;
}

/** One way to start a definition. */
export interface Rule {
  /** Tried on the head of a statement. The first group that matched is the name. */
  pattern: RegExp;
  /** Without it, the statement only groups definitions, as `extern "C" {` does. */
  kind?: SymbolKind;
  /** Finds the name in the first line as it is written, as in `TEST(suite, name) {`. */
  leadingName?: RegExp;
  /** Finds the name on the last line, as in `typedef struct { … } name;`. */
  trailingName?: RegExp;
  /** The rules for the statements of its body, where its kind does not imply them. */
  body?: readonly Rule[];
}

/** How a language declares what is too small for an outline. Rules see an item's head, and may capture a list of names. */
export interface MemberSyntax {
  /** For the items in the body of a type. */
  fields: readonly Rule[];
  /** Commas part those items too. */
  commas?: boolean;
  /** An enum lists its constants without a keyword. */
  bareConstants?: boolean;
  /** An item whose own items belong to the type around it, as a `companion object`'s do. */
  group?: RegExp;
  /** For the parameters of a type's header or of its constructor. */
  parameters?: readonly Rule[];
  constructorName?: string;
  /** A global pattern for the fields that a constructor assigns. */
  assigned?: RegExp;
  /** A global pattern for lines that declare a list of names, outside any type. */
  lists?: RegExp;
  /** A global pattern that ends where an object may begin. Its functions are members. */
  objects?: RegExp;
}

/** What the outliner knows of a language. Patterns see one line from its first word, cut to a bounded length. */
export interface Syntax {
  /** The first that fits wins, so longer openers come first. */
  enclosures: readonly Enclosure[];
  /** Rules for statements at the top of a file or directly in a module. */
  top?: readonly Rule[];
  /** Rules for statements directly in a class or another type. */
  members?: readonly Rule[];
  /** Rules for every other line, such as those of a function's body. */
  nested?: readonly Rule[];
  memberSyntax?: MemberSyntax;
  imports?: RegExp;
  /** Decorators or annotations at the start of a line. */
  attributes?: RegExp;
  /** A line that goes on with the statement above it although it is indented no deeper. */
  continuation?: RegExp;
  /** A line after which the statement goes on although the next is indented no deeper. */
  unfinished?: RegExp;
  /** A line that is part of no statement, such as `public:`. */
  label?: RegExp;
  /** Bodies open with `{`, which may be some lines below the name. */
  braces?: boolean;
  /** Lines that start with `#` are directives. */
  preprocessor?: boolean;
  /** Declarations have no keyword, so rules see them in the form that `declarationHead` gives. */
  declarators?: boolean;
  /** The file is divided by headings rather than made of statements. */
  headings?: 'markdown' | 'underlined' | 'bracketed';
  /** Only the text in `<script>` elements is code. */
  scriptElements?: boolean;
}

export const lineComment = (open: string, when?: RegExp): Enclosure => ({ type: 'comment', open, when });

export const blockComment = (open: string, close: string): Enclosure => ({
  type: 'comment',
  open,
  close,
  multiline: true,
});

export const quoted = (quote: string): Enclosure => ({
  type: 'string',
  open: quote,
  close: quote,
  escapes: true,
});

export const longQuoted = (quote: string): Enclosure => ({ ...quoted(quote), multiline: true });

export const rawString = (open: string, close: string, when?: RegExp): Enclosure => ({
  type: 'string',
  open,
  close,
  when,
  multiline: true,
});

export const heredoc = (when: RegExp): Enclosure => ({ ...rawString('<<', '$1', when), heredoc: true });

export const SLASH_COMMENTS = [lineComment('//'), blockComment('/*', '*/')];
export const QUOTES = [quoted('"'), quoted("'")];

/** For languages in which `#` also occurs inside words, as in `$#` or a URL. */
export const HASH_COMMENT = lineComment('#', /(?<!\S)#/y);

/** For languages in which a lone `'` is a lifetime, a prime or a digit separator. */
export const CHARACTER: Enclosure = { ...quoted("'"), when: /'(?=\\|[^'\n]')/y };

/** Tells `/a(/` from a division by what precedes it. */
export const REGEX_LITERAL: Enclosure = {
  type: 'string',
  open: '/',
  when: /(?<=(?:[(,=:[!&|?~\n]|=>|return|when)[ \t]{0,40})\/(?!>)(?:[^/\\[\n]|\\.|\[(?:[^\]\\\n]|\\.){0,99}\]){1,300}/y,
  close: '/',
};

export const AT_ATTRIBUTES = /^(?:@(?!interface\b)[\w.:]+(?:\((?:[^()]|\([^()]*\))*\)|\(.*)?\s*)+/;

/** What a pattern may write as `NAME`: an identifier in any script. */
const IDENTIFIER = String.raw`[A-Za-z_$\u00aa-\uffff][\w$\u00aa-\uffff]*`;

/** A rule whose pattern is the given parts in a row. */
export function rule(kind: SymbolKind | undefined, ...parts: RegExp[]): Rule {
  const source = parts.map((part) => part.source).join('');
  return {
    kind,
    pattern: new RegExp(
      source.replaceAll('NAME', () => IDENTIFIER),
      parts[0]?.flags,
    ),
  };
}

/** Rules for definitions of the form `modifiers keyword name`. A key may list keywords as `a|b`. */
export function keywordRules(modifiers: RegExp, kinds: Record<string, SymbolKind>, name = /(NAME)/): Rule[] {
  return Object.entries(kinds).map(([keywords, kind]) =>
    rule(kind, modifiers, new RegExp(`(?:${keywords})\\s+`), name),
  );
}
