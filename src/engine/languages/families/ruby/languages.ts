import { grammar, type Language } from '../../language';
import { field } from '../../members/common-rules';
import {
  blockComment,
  heredoc,
  lineComment,
  QUOTES,
  REGEX_LITERAL,
  rule,
  type Syntax,
} from '../../outliner/syntax';

const rubyDefinitions = [
  rule('function', /^(?:\w+\s+)?def\s+(?:\w+\.)?(NAME[?!=]?|[^\s\w(]+)/),
  rule('class', /^class\s+(?:\w*::)*(NAME)/),
  rule('module', /^module\s+(?:\w*::)*(NAME)/),
  rule('section', /^(?:RSpec\.)?(?:describe|context|it|test)[\s(]+(?:'([^']+)'|"([^"]+)").*\bdo$/),
];
const rubyMembers = [...rubyDefinitions, rule('variable', /^([A-Z]\w*)\s*=(?![=~])/)];

const ruby: Syntax = {
  enclosures: [
    lineComment('#'),
    { ...blockComment('=begin', '\n=end'), when: /(?<![^\n])=begin/y },
    ...QUOTES,
    heredoc(/<<[~-]?['"]?([A-Z_]{2,})['"]?/y),
    REGEX_LITERAL,
  ],
  imports: /^(?:require|require_relative|load)[\s(]+['"]/,
  continuation: /^(?:end|rescue|ensure|else|elsif|when)\b/,
  top: rubyMembers,
  members: rubyMembers,
  nested: rubyDefinitions,
  memberSyntax: {
    fields: [
      field(/^(?:[cm]?attr_(?:reader|writer|accessor)|class_attribute) (:NAME(?:, ?:NAME)*)/),
      field(/^(?:has_many|has_one|belongs_to) :(NAME)/),
      rule('method', /^(?:alias|alias_method|define_method|scope) :?(NAME[?!=]?)/),
    ],
  },
};

// prettier-ignore
export const RUBY_FAMILY: Language[] = [
  { id: 'ruby', category: 'code', syntax: ruby, grammar: grammar('ruby'), files: '.rb .rake .gemspec .ru .podspec gemfile rakefile podfile vagrantfile brewfile', interpreters: 'ruby' },
  { id: 'crystal', category: 'code', syntax: ruby, files: '.cr' },
];
