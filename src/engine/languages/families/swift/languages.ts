import type { Language } from '../../language';
import { CASES, field } from '../../members/common-rules';
import { withDefinitions, WORDS } from '../../outliner/common-syntax';
import { keywordRules, rule, type Syntax } from '../../outliner/syntax';

const declarations = withDefinitions(
  [
    rule('function', WORDS, /func\s+`?(NAME|[^\s\w(]+)/),
    rule('method', WORDS, /(init|deinit|subscript)\b[?!]?\s*[(<{]/),
    ...keywordRules(
      WORDS,
      {
        'class|actor|extension': 'class',
        struct: 'struct',
        enum: 'enum',
        protocol: 'interface',
        typealias: 'type',
      },
      /(?!(?:var|let)\b)(?:\w+\.)*(NAME)/,
    ),
  ],
  /(?:let|var)\s+(NAME)/,
  {
    fields: [
      field(/^(?:[a-z]+(?:\(\))? )*?(?:let|var) `?(NAME)/),
      rule('type', /^associatedtype (NAME)/),
      CASES,
    ],
  },
);

/** A property with a body is code like a method's. Stored ones are members. */
const computedProperty = rule('variable', WORDS, /var\s+`?(NAME)`?\s*:[^={]*\{$/);

const swift: Syntax = { ...declarations, members: [...declarations.members!, computedProperty] };

// prettier-ignore
export const SWIFT_FAMILY: Language[] = [
  // It has no grammar, which V8 would take over 500 MB to compile, and which can abort the process.
  { id: 'swift', category: 'code', syntax: swift, files: '.swift' },
];
