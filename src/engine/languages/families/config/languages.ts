import type { Language } from '../../language';
import { everywhere, hashCommented, markup, plain } from '../../outliner/common-syntax';
import {
  HASH_COMMENT,
  heredoc,
  lineComment,
  longQuoted,
  quoted,
  QUOTES,
  type Rule,
  rule,
  SLASH_COMMENTS,
  type Syntax,
} from '../../outliner/syntax';

const toml: Syntax = {
  enclosures: [
    HASH_COMMENT,
    lineComment(';', /(?<![^\n]);/y),
    longQuoted('"""'),
    longQuoted("'''"),
    ...QUOTES,
  ],
  headings: 'bracketed',
};

/** Deeper keys are data rather than structure. */
function twoLevelsOf(key: RegExp): Rule[] {
  return [{ ...rule('section', key), body: [{ ...rule('section', key), body: [] }] }];
}

const yaml: Syntax = {
  enclosures: [HASH_COMMENT, quoted('"')],
  continuation: /^-(?:\s|$)/,
  top: twoLevelsOf(/^['"]?([^\s'"{[-][^'"]*?)['"]?:(?:\s|$)/),
};

const json: Syntax = {
  enclosures: [...SLASH_COMMENTS, quoted('"')],
  top: [{ ...rule(undefined, /^\{$/), body: twoLevelsOf(/^"([^"]+)"\s*:/) }],
};

const terraform: Syntax = {
  enclosures: [lineComment('#'), ...SLASH_COMMENTS, quoted('"'), heredoc(/<<-?([A-Z_]+)/y)],
  braces: true,
  top: [
    rule('variable', /^(?:variable|output)\s+"([^"]+)"/),
    { ...rule(undefined, /^locals\s*\{/), body: [rule('variable', /^(NAME)\s*=/)] },
    rule('section', /^\w+\s+(?:"[^"]+"\s+)?"([^"]+)"\s*\{/),
    rule('section', /^(\w+)\s*\{/),
  ],
};

const make: Syntax = {
  enclosures: [HASH_COMMENT],
  imports: /^-?include\s/,
  top: [rule('variable', /^(?:export\s+)?(\w+)\s*[:?]?=/), rule('section', /^(\w[\w./-]*)[^:=]*:(?!=)/)],
};

const cmake: Syntax = {
  enclosures: [lineComment('#'), longQuoted('"')],
  imports: /^include\s*\(/i,
  continuation: /^end(?:function|macro)\b/i,
  ...everywhere([rule('function', /^(?:function|macro)\s*\(\s*(\w+)/i)]),
};

// prettier-ignore
export const CONFIG_FAMILY: Language[] = [
  { id: 'terraform', category: 'code', syntax: terraform, files: '.tf .tfvars .hcl' },
  { id: 'nix', category: 'code', syntax: hashCommented, files: '.nix' },
  { id: 'makefile', category: 'data', syntax: make, files: '.mk .mak makefile gnumakefile justfile', interpreters: 'make' },
  { id: 'cmake', category: 'data', syntax: cmake, files: '.cmake cmakelists.txt' },
  { id: 'dockerfile', category: 'data', syntax: hashCommented, files: '.dockerfile dockerfile containerfile' },
  { id: 'json', category: 'data', syntax: json, files: '.json .jsonc .json5 .jsonl .geojson .webmanifest .babelrc .eslintrc .prettierrc' },
  { id: 'yaml', category: 'data', syntax: yaml, files: '.yaml .yml .cff' },
  { id: 'toml', category: 'data', syntax: toml, files: '.toml pipfile cargo.lock poetry.lock uv.lock' },
  { id: 'ini', category: 'data', syntax: toml, files: '.ini .cfg .conf .properties .editorconfig .gitmodules .npmrc .pylintrc pylintrc' },
  { id: 'xml', category: 'data', syntax: markup, files: '.xml .xsd .xsl .svg .plist .xaml .csproj .props .targets .resx' },
  { id: 'gitignore', category: 'data', syntax: hashCommented, files: '.gitignore .gitattributes .dockerignore .npmignore .pithignore codeowners' },
  { id: 'csv', category: 'data', syntax: plain, files: '.csv .tsv' },
  { id: 'gettext', category: 'data', syntax: hashCommented, files: '.po .pot' },
  { id: 'diff', category: 'data', syntax: plain, files: '.diff .patch' },
];
