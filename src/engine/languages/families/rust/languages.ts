import { grammar, type Language } from '../../language';
import { field } from '../../members/common-rules';
import { HASH_ATTRIBUTES } from '../../outliner/common-syntax';
import {
  CHARACTER,
  keywordRules,
  longQuoted,
  rawString,
  rule,
  SLASH_COMMENTS,
  type Syntax,
} from '../../outliner/syntax';

const RUST_MODIFIERS = /^(?:(?:pub(?:\([^)]*\))?|default|const|async|unsafe|extern(?:\s+"[^"]*")?)\s+)*/;
const rustItems = [
  ...keywordRules(
    RUST_MODIFIERS,
    {
      fn: 'function',
      'struct|union': 'struct',
      enum: 'enum',
      trait: 'interface',
    },
    /((?:r#)?NAME)/,
  ),
  rule('module', RUST_MODIFIERS, /mod\s+(NAME)\s*(?:\{|$)/),
  rule(
    'class',
    /^(?:unsafe\s+)?impl\b(?:<(?:->|[^<>]|<(?:[^<>]|<[^<>]*>)*>)*>)?\s*(?:.*?\sfor\s+)?(?:[&*([]|'\w+\s|(?:mut|const|dyn)\s|\w+::)*(NAME)/,
  ),
  { ...rule('macro', /^macro_rules!\s*(NAME)/), body: [] },
];
const rustMembers = [
  ...rustItems,
  rule('type', RUST_MODIFIERS, /type\s+(NAME)/),
  rule('variable', RUST_MODIFIERS, /(?:const|static)\s+(?:mut\s+|ref\s+)?(NAME)\s*:/),
];

const rust: Syntax = {
  enclosures: [
    ...SLASH_COMMENTS,
    rawString('"', '"$1', /(?<=\b[bc]?r(#{0,8}))"/y),
    longQuoted('"'),
    CHARACTER,
  ],
  braces: true,
  imports: /^(?:pub(?:\([^)]*\))?\s+)?(?:use\s|extern\s+crate\s|mod\s+\w+;)/,
  attributes: HASH_ATTRIBUTES,
  continuation: /^where\b/,
  top: [...rustMembers, rule(undefined, /^(?:[\w:]+!|(?:unsafe\s+)?extern\s+"[^"]*")\s*\{$/)],
  members: rustMembers,
  nested: rustItems,
  memberSyntax: {
    fields: [field(/^(?:pub(?:\(\))? )?(?:r#)?(NAME) ?:(?!:)/)],
    commas: true,
    bareConstants: true,
  },
};

// prettier-ignore
export const RUST_FAMILY: Language[] = [
  { id: 'rust', category: 'code', syntax: rust, grammar: grammar('rust'), files: '.rs' },
];
