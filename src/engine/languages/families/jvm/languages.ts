import { grammar, type Language } from '../../language';
import { CASES, field, TYPED_FIELD, TYPED_PARAMETER } from '../../members/common-rules';
import { ANY_MODIFIERS, NOT_A_STATEMENT, withDefinitions, WORDS } from '../../outliner/common-syntax';
import {
  AT_ATTRIBUTES,
  keywordRules,
  longQuoted,
  QUOTES,
  rule,
  SLASH_COMMENTS,
  type Syntax,
} from '../../outliner/syntax';

const javaTypes = keywordRules(ANY_MODIFIERS, {
  'class|record': 'class',
  '@?interface|trait': 'interface',
  enum: 'enum',
});

const java: Syntax = {
  enclosures: [...SLASH_COMMENTS, longQuoted('"""'), ...QUOTES],
  braces: true,
  declarators: true,
  imports: /^import\s/,
  attributes: AT_ATTRIBUTES,
  unfinished: /[^;{},]$/,
  top: javaTypes,
  members: [
    ...javaTypes,
    // With nothing before it, a name in capitals is a constant of an enum.
    rule('method', /^(?![A-Z\d_]+\s*\()/, NOT_A_STATEMENT, /.*?(?<![\w$])(NAME)\s*\(\)/),
    rule('variable', /\b(?:static\s+final|final\s+static)\s.*?(NAME)(?:\[\])*\s*[=;]$/),
  ],
  memberSyntax: { fields: [TYPED_FIELD], bareConstants: true, parameters: [TYPED_PARAMETER] },
};

const groovyDefinitions = [...javaTypes, rule('function', /^(?:[\w.[\]]+\s+)+(NAME)\s*\(\)[^=]*\{$/)];

const groovy: Syntax = {
  ...java,
  enclosures: [longQuoted("'''"), ...java.enclosures],
  unfinished: undefined,
  top: groovyDefinitions,
  members: groovyDefinitions,
};

const KOTLIN_PROPERTY = /va[lr]\s+(?:<.*?>\s*)?(?:[\w<>?*, ]+\.)*`?(NAME)/;
const kotlinProperties = [field(WORDS, KOTLIN_PROPERTY)];

const kotlin = withDefinitions(
  [
    ...keywordRules(WORDS, {
      'enum class': 'enum',
      interface: 'interface',
      'class|object': 'class',
      typealias: 'type',
    }),
    rule('function', WORDS, /fun\b[^(`]*?(?:(?<![\w$])(NAME)|`([^`]+)`)\s*\(/),
    rule('method', WORDS, /(constructor)\s*\(/),
    rule(undefined, WORDS, /companion\s+object\b/),
  ],
  KOTLIN_PROPERTY,
  {
    fields: kotlinProperties,
    group: /\bcompanion object\b/,
    bareConstants: true,
    parameters: kotlinProperties,
  },
);

const scala = withDefinitions(
  [
    ...keywordRules(WORDS, { 'class|object': 'class', trait: 'interface', enum: 'enum', type: 'type' }),
    rule('function', WORDS, /def\s+(NAME|[^\s\w([]+)/),
  ],
  /va[lr]\s+(NAME)/,
  {
    fields: [field(WORDS, /(?:va[lr]|given) (NAME)/), CASES],
    parameters: [field(WORDS, /(NAME) ?:/)],
  },
);

// prettier-ignore
export const JVM_FAMILY: Language[] = [
  { id: 'java', category: 'code', syntax: java, grammar: grammar('java'), files: '.java' },
  // It has no grammar, which V8 would take over 500 MB to compile.
  { id: 'kotlin', category: 'code', syntax: kotlin, files: '.kt .kts' },
  { id: 'scala', category: 'code', syntax: scala, grammar: grammar('scala'), files: '.scala .sc .sbt' },
  { id: 'groovy', category: 'code', syntax: groovy, files: '.groovy .gradle jenkinsfile', interpreters: 'groovy' },
];
