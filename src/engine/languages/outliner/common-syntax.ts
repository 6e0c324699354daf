/** Syntax that several families share. */
import {
  AT_ATTRIBUTES,
  blockComment,
  CHARACTER,
  type Enclosure,
  HASH_COMMENT,
  keywordRules,
  lineComment,
  longQuoted,
  type MemberSyntax,
  quoted,
  rawString,
  type Rule,
  rule,
  SLASH_COMMENTS,
  type Syntax,
} from './syntax';

export const plain: Syntax = { enclosures: [] };
export const hashCommented: Syntax = { enclosures: [HASH_COMMENT] };
export const markup: Syntax = { enclosures: [blockComment('<!--', '-->')] };

export const everywhere = (rules: Rule[]) => ({ top: rules, members: rules, nested: rules });
export const docstring = (quote: string): Enclosure => ({ ...longQuoted(quote), type: 'docstring' });

export const HASH_ATTRIBUTES = /^#\[(?:[^[\]]|\[[^[\]]*\])*(?:\]\s*|$)/;

// With `declarators`, rules see declarations without their parameters and type arguments: `static int parse() {`.
export const ANY_MODIFIERS = /^(?:[\w-]+\s+)*?/;
export const NOT_A_STATEMENT =
  /^(?!(?:if|else|for|foreach|while|do|switch|try|catch|return|using|await|throw|new)\b)/;
export const CALLABLE =
  /(?<![\w$~])(?!(?:decltype|noexcept|alignas|sizeof|requires|explicit|static_assert|Function|__\w+__|__declspec)\b)/;

/** Any lower-case words before the keyword, so that no list of modifiers needs keeping. */
export const WORDS = /^(?:[a-z]+(?:\(\w+\)|\[\w+\])?\s+)*?/;

/** A language of the JVM or Apple kind: the same definitions at every level, and variables only at the top. */
export function withDefinitions(definitions: Rule[], variables: RegExp, memberSyntax: MemberSyntax): Syntax {
  return {
    enclosures: [...SLASH_COMMENTS, rawString('"""', '"""'), quoted('"'), CHARACTER],
    braces: true,
    imports: /^(?:@\w+\s+)?import\s/,
    attributes: AT_ATTRIBUTES,
    top: [...definitions, rule('variable', WORDS, variables)],
    members: definitions,
    nested: definitions,
    memberSyntax,
  };
}

const genericDefinitions = keywordRules(WORDS, {
  'function|func|fn|def|proc|sub': 'function',
  'class|contract': 'class',
  'interface|trait': 'interface',
  struct: 'struct',
  enum: 'enum',
  'module|library': 'module',
});

/** The keywords that most languages share, for code of which nothing more is known. */
export const generic: Syntax = {
  enclosures: [...SLASH_COMMENTS, lineComment('#', /(?<!\S)#(?=[\s#!])/y), quoted('"'), CHARACTER],
  imports: /^(?:import|include|use|using|require)\s/,
  continuation: /^end\b/,
  top: genericDefinitions,
  members: genericDefinitions,
};
