import { grammar, type Language } from '../../language';
import { field, TYPED_FIELD, TYPED_PARAMETER } from '../../members/common-rules';
import { ANY_MODIFIERS } from '../../outliner/common-syntax';
import { keywordRules, QUOTES, rawString, rule, SLASH_COMMENTS, type Syntax } from '../../outliner/syntax';

const csharpTypes = [
  ...keywordRules(ANY_MODIFIERS, {
    '(?:record )?struct': 'struct',
    '(?:record )?class|record': 'class',
    interface: 'interface',
    enum: 'enum',
  }),
  rule('type', /\bdelegate\s.*?(NAME)\s*\(\)/),
];

const csharp: Syntax = {
  enclosures: [
    ...SLASH_COMMENTS,
    rawString('"""', '"""'),
    rawString('@', '"', /@\$?"(?:[^"]{0,999}"")*/y),
    ...QUOTES,
  ],
  braces: true,
  declarators: true,
  preprocessor: true,
  imports: /^(?:global\s+)?using\s+(?:static\s+)?[\w.]+\s*[;=]/,
  attributes: /^(?:\[(?:[^[\]]|\[[^[\]]*\])*(?:\]\s*|$))+/,
  unfinished: /[^;{}]$/,
  top: [rule('module', /^namespace\s+([\w.]+)/), ...csharpTypes],
  members: [
    ...csharpTypes,
    rule('method', /\b(operator\s*[^(]+?)\s*\(\)/),
    rule(
      'method',
      /(?<![\w$])(?!(?:public|private|protected|internal|static|async|override|readonly)\b)(NAME)\s*\(\)/,
    ),
    rule('variable', /\bconst\s.*?(NAME)\s*=$/),
    rule('variable', /\s(NAME)\s*(?:\{|=>)$/),
  ],
  memberSyntax: {
    fields: [TYPED_FIELD, field(/^(?:[a-z]+ )+\(\)\?? (NAME)(?: ?=.*)?$/)],
    bareConstants: true,
    parameters: [TYPED_PARAMETER],
  },
};

// prettier-ignore
export const CSHARP_FAMILY: Language[] = [
  { id: 'csharp', category: 'code', syntax: csharp, grammar: grammar('c_sharp'), files: '.cs .csx' },
];
