import { grammar, type Language } from '../../language';
import { CASES, field } from '../../members/common-rules';
import { HASH_ATTRIBUTES, WORDS } from '../../outliner/common-syntax';
import {
  heredoc,
  keywordRules,
  lineComment,
  QUOTES,
  rule,
  SLASH_COMMENTS,
  type Syntax,
} from '../../outliner/syntax';

const phpDefinitions = [
  rule('function', WORDS, /function\s+&?(NAME)/),
  ...keywordRules(/^(?:(?:abstract|final|readonly)\s+)*/, {
    'class|trait': 'class',
    interface: 'interface',
    enum: 'enum',
  }),
];
const phpMembers = [...phpDefinitions, rule('variable', WORDS, /const\s+(?:\w+\s+)?(NAME)\s*=/)];

const php: Syntax = {
  enclosures: [...SLASH_COMMENTS, lineComment('#', /#(?!\[)/y), ...QUOTES, heredoc(/<<<\s?['"]?(\w+)['"]?/y)],
  braces: true,
  imports: /^(?:use\s+[\w\\]|(?:require|include)(?:_once)?\b)/,
  attributes: HASH_ATTRIBUTES,
  top: [rule('module', /^namespace\s+([\w\\]+)/), ...phpMembers],
  members: phpMembers,
  nested: phpDefinitions,
  memberSyntax: {
    fields: [field(/^(?!.*\bfunction\b)[^=$]*\$(NAME)/), CASES],
    parameters: [field(/^(?:public|protected|private|readonly)\b[^=$]*\$(NAME)/)],
    constructorName: '__construct',
  },
};

// prettier-ignore
export const PHP_FAMILY: Language[] = [
  { id: 'php', category: 'code', syntax: php, grammar: grammar('php'), files: '.php .phtml', interpreters: 'php' },
];
