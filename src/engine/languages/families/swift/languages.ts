import type { Language } from '../../language';
import { withDefinitions, WORDS } from '../../outliner/common-syntax';
import { keywordRules, rule } from '../../outliner/syntax';

const swift = withDefinitions(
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
);

// prettier-ignore
export const SWIFT_FAMILY: Language[] = [
  // It has no grammar, which V8 would take over 500 MB to compile, and which can abort the process.
  { id: 'swift', category: 'code', syntax: swift, files: '.swift' },
];
