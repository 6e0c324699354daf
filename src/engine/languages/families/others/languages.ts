import type { Language } from '../../language';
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
      { function: 'function', macro: 'macro', struct: 'struct' },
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
  { id: 'solidity', category: 'code', syntax: generic, files: '.sol' },
  { id: 'nim', category: 'code', syntax: generic, files: '.nim' },
  { id: 'erlang', category: 'code', syntax: plain, files: '.erl .hrl' },
  { id: 'ocaml', category: 'code', syntax: plain, files: '.ml .mli' },
  { id: 'fsharp', category: 'code', syntax: plain, files: '.fs .fsx' },
  { id: 'fortran', category: 'code', syntax: plain, files: '.f .f90 .f95' },
  { id: 'vb', category: 'code', syntax: plain, files: '.vb' },
  { id: 'asm', category: 'code', syntax: plain, files: '.s .asm' },
];
