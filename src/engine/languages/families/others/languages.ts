import type { Language } from '../../language';
import { field } from '../../members/common-rules';
import { docstring, everywhere, generic, plain, withDefinitions, WORDS } from '../../outliner/common-syntax';
import {
  AT_ATTRIBUTES,
  blockComment,
  CHARACTER,
  HASH_COMMENT,
  keywordRules,
  lineComment,
  longQuoted,
  quoted,
  QUOTES,
  rule,
  type Syntax,
} from '../../outliner/syntax';

const zig = withDefinitions(
  [
    rule('function', WORDS, /fn\s+(NAME)/),
    rule('struct', WORDS, /const\s+(NAME)\s*=\s*(?:packed\s+|extern\s+)?(?:struct|union)\b/),
    rule('enum', WORDS, /const\s+(NAME)\s*=\s*enum\b/),
  ],
  /(?:const|var)\s+(NAME)/,
  { fields: [field(/^(NAME) ?:/), field(WORDS, /(?:const|var) (NAME)/)], commas: true, bareConstants: true },
);

const perl: Syntax = {
  enclosures: [HASH_COMMENT, { ...blockComment('=', '\n=cut'), when: /(?<![^\n])=[a-z]/y }, ...QUOTES],
  braces: true,
  imports: /^(?:use|require)\s/,
  ...everywhere(keywordRules(/^/, { sub: 'function', package: 'module' }, /([\w:]+)/)),
};

const r: Syntax = {
  enclosures: [lineComment('#'), ...QUOTES],
  braces: true,
  imports: /^(?:library|require|source)\(/,
  top: [rule('function', /^([\w.]+)\s*(?:<-|=)\s*function\b/)],
};

const julia: Syntax = {
  enclosures: [blockComment('#=', '=#'), lineComment('#'), docstring('"""'), quoted('"'), CHARACTER],
  imports: /^(?:using|import)\s/,
  attributes: AT_ATTRIBUTES,
  continuation: /^end\b/,
  ...everywhere(
    keywordRules(
      /^(?:mutable\s+)?/,
      {
        function: 'function',
        macro: 'macro',
        struct: 'struct',
        '(?:abstract|primitive) type': 'type',
        const: 'variable',
      },
      /(?:\w+\.)*(NAME!?)/,
    ),
  ),
};

const haskell: Syntax = {
  enclosures: [lineComment('--'), blockComment('{-', '-}'), quoted('"'), CHARACTER],
  imports: /^import\s/,
  // The equations of a function follow its type.
  continuation: /^(?!(?:data|newtype|type|class|instance|import)\b|\S+\s+::?\s)[a-z]/,
  top: [
    ...keywordRules(/^/, { 'data|newtype|type(?: alias)?': 'type', class: 'interface' }),
    rule('function', /^([a-z_][\w']*)\s+::?\s/),
  ],
};

const lisp: Syntax = {
  enclosures: [lineComment(';'), longQuoted('"')],
  top: [
    rule('function', /^\((?:defn-?|defun|defmacro|defmethod|define)\s+\(?([^\s()]+)/),
    rule('variable', /^\(def\w*\s+([^\s()]+)/),
  ],
};

const solidityDefinitions = [
  ...generic.top!,
  ...keywordRules(/^/, { modifier: 'function', 'event|error': 'type' }),
  rule('method', /^(constructor|receive|fallback)\s*\(/),
];

const solidity: Syntax = {
  ...generic,
  braces: true,
  top: solidityDefinitions,
  members: solidityDefinitions,
  memberSyntax: {
    fields: [field(/^(?!using\b|function\b)[^={]*[\w)\]] (NAME)(?: ?=.*)?$/)],
    bareConstants: true,
  },
};

const erlang: Syntax = {
  enclosures: [lineComment('%'), quoted('"')],
  // The clauses of a function end with `;`, and the last with a full stop.
  unfinished: /;$/,
  top: [
    rule('struct', /^-record\((\w+)/),
    rule('macro', /^-define\((\w+)/),
    rule('type', /^-(?:type|opaque)\s+(\w+)/),
    rule('function', /^([a-z]\w*)\(/),
  ],
};

const mlDefinitions = keywordRules(
  /^/,
  { 'module(?: type)?': 'module', 'type|exception': 'type', 'let|and|val|external': 'function' },
  /(?:(?:rec|inline|private|internal|mutable|'\w+)\s+)*(?!_\s)(NAME)/,
);

/** OCaml and F#. */
const ml: Syntax = {
  enclosures: [{ ...blockComment('(*', '*)'), when: /\(\*(?!\))/y }, lineComment('//'), quoted('"')],
  continuation: /^(?:end\b|\|)/,
  top: mlDefinitions,
};

const fortranDefinitions = keywordRules(/^(?!end)(?:[\w*]+(?:\([^)]*\))?\s+)*?/i, {
  'subroutine|function': 'function',
  '(?:module|program)(?!\\s+(?:procedure|subroutine|function))': 'module',
});

const fortran: Syntax = {
  enclosures: [lineComment('!'), ...QUOTES],
  continuation: /^(?:end|contains\b)/i,
  top: [...fortranDefinitions, rule(undefined, /^contains\b/i)],
};

const basicDefinitions = keywordRules(/^(?!end\b|exit\b)(?:[a-z]+\s+)*?/i, {
  'sub|function': 'function',
  'class|module': 'class',
  structure: 'struct',
  interface: 'interface',
  enum: 'enum',
  namespace: 'module',
  'property|const|event': 'variable',
});

const basic: Syntax = {
  enclosures: [lineComment("'"), quoted('"')],
  continuation: /^end\b/i,
  top: basicDefinitions,
  members: basicDefinitions,
};

// prettier-ignore
export const OTHERS_FAMILY: Language[] = [
  { id: 'zig', category: 'code', syntax: zig, files: '.zig' },
  { id: 'perl', category: 'code', syntax: perl, files: '.pl .pm', interpreters: 'perl' },
  { id: 'r', category: 'code', syntax: r, files: '.r', interpreters: 'rscript' },
  { id: 'julia', category: 'code', syntax: julia, files: '.jl', interpreters: 'julia' },
  { id: 'haskell', category: 'code', syntax: haskell, files: '.hs' },
  { id: 'elm', category: 'code', syntax: haskell, files: '.elm' },
  { id: 'clojure', category: 'code', syntax: lisp, files: '.clj .cljs .cljc' },
  { id: 'lisp', category: 'code', syntax: lisp, files: '.lisp .el .scm .rkt' },
  { id: 'solidity', category: 'code', syntax: solidity, files: '.sol' },
  { id: 'nim', category: 'code', syntax: generic, files: '.nim' },
  { id: 'erlang', category: 'code', syntax: erlang, files: '.erl .hrl' },
  { id: 'ocaml', category: 'code', syntax: ml, files: '.ml .mli' },
  { id: 'fsharp', category: 'code', syntax: ml, files: '.fs .fsx' },
  { id: 'fortran', category: 'code', syntax: fortran, files: '.f .f90 .f95' },
  { id: 'vb', category: 'code', syntax: basic, files: '.vb' },
  { id: 'asm', category: 'code', syntax: plain, files: '.s .asm' },
];
