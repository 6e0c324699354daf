import { grammar, type Language } from '../../language';
import { TYPED_FIELD } from '../../members/common-rules';
import { CALLABLE, NOT_A_STATEMENT } from '../../outliner/common-syntax';
import {
  CHARACTER,
  keywordRules,
  quoted,
  rawString,
  rule,
  SLASH_COMMENTS,
  type Syntax,
} from '../../outliner/syntax';

const TYPE_NAME = /(?:\w+(?:\(\))?\s+)*?(?:\w+::)*(NAME)\s*(?:final\s*)?(?::(?!:).*)?\{$/;
const TYPEDEF_NAME = /\}[\s*]*(\w+)/;

const cTypes = [
  { ...rule('struct', /\btypedef\s+(?:struct|union)\b\s*(\w*)\s*\{$/), trailingName: TYPEDEF_NAME },
  { ...rule('enum', /\btypedef\s+enum\b\s*(\w*)\s*\{$/), trailingName: TYPEDEF_NAME, body: [] },
  { ...rule('enum', /\benum\s+/, TYPE_NAME), body: [] },
  ...keywordRules(/\b/, { class: 'class', 'struct|union': 'struct' }, TYPE_NAME),
  rule('type', /\btypedef\b.*?\b(NAME)\s*(?:\(\)|\[\])*\s*;$/),
  rule('type', /\b(?:using|concept)\s+(NAME)\s*=$/),
];

const cFunctions = [
  { ...rule('section', /^(\w*TEST\w*|SCENARIO)\s*\(\)\s*\{$/), leadingName: /(?<=")[^"]+|\w+(?=\s*\))/ },
  rule('method', /::(~?NAME|operator\s*[^\s(]+|operator\(\))\s*\(\)(?<!(?:\)\s*:|->).*)(?!\s*::).*[{=]$/),
  rule('function', /\b(operator\s*(?:\(\)|[^(]+?))\s*\(\)/),
  rule('function', NOT_A_STATEMENT, /.*?/, CALLABLE, /(?![A-Z\d_]+\b)(~?NAME)\s*\(\)/),
  // A name in capitals is most often a macro, and a definition only if it has a body.
  rule('function', /\b([A-Z][A-Z\d_]*)\s*\(\)[^()]*\{$/),
];

const c: Syntax = {
  enclosures: [...SLASH_COMMENTS, rawString('"', ')$1"', /(?<=R)"(\w{0,16})\(/y), quoted('"'), CHARACTER],
  braces: true,
  declarators: true,
  preprocessor: true,
  imports: /^(?:#\s*(?:include|import)\b|import\s+[\w<"])/,
  // A macro call stands alone without a semicolon.
  unfinished: /^(?![A-Z\d_]+\s*\(.*\)$|\w*(?:BEGIN|END)\w*$|Q_OBJECT$).*[^;{}]$/,
  label: /^(?:(?:public|protected|private|signals|slots|Q_SLOTS|Q_SIGNALS)\s*)+:$/,
  top: [
    rule('module', /\bnamespace\s+(?:\w+::)*(NAME)[^=]*\{$/),
    rule(undefined, /\b(?:namespace|extern)\s*\{$/),
    ...cTypes,
    ...cFunctions,
    rule(
      'variable',
      /^(?!.*\b(?:using|namespace|friend)\b|(?:class|struct|union|enum)\s+\w+;).*[\w*&]\s*[\s*&:](NAME)\s*(?:\[\]\s*)*[=;]$/,
    ),
  ],
  members: [...cTypes, ...cFunctions],
  memberSyntax: { fields: [TYPED_FIELD], group: /^(?:struct|union) ?\{\}$/, bareConstants: true },
};

const objectiveC: Syntax = {
  ...c,
  unfinished: /^[^@].*[^;{}]$/,
  top: [
    rule('variable', /^@property\b.*[\s*](NAME)\s*;$/),
    rule('class', /^@(?:interface|implementation|protocol)\s+(NAME)/),
    rule('method', /^[-+]\s*\(\)\s*(NAME)/),
    ...c.top!,
  ],
};

// prettier-ignore
export const C_FAMILY: Language[] = [
  { id: 'c', category: 'code', syntax: c, grammar: grammar('c'), files: '.c' },
  // The C++ grammar reads C headers too.
  { id: 'cpp', category: 'code', syntax: c, grammar: grammar('cpp', 'c'), files: '.h .cc .cpp .cxx .c++ .hh .hpp .hxx .h++ .inl .ipp .tpp .cu .cuh .ino' },
  { id: 'objective-c', category: 'code', syntax: objectiveC, files: '.m .mm' },
  { id: 'glsl', category: 'code', syntax: c, files: '.glsl .vert .frag .hlsl .metal' },
];
