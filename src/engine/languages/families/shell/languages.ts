import { grammar, type Language } from '../../language';
import { plain } from '../../outliner/common-syntax';
import {
  blockComment,
  HASH_COMMENT,
  heredoc,
  keywordRules,
  QUOTES,
  rule,
  type Syntax,
} from '../../outliner/syntax';

const shellFunctions = [rule('function', /^function\s+([\w:.-]+)/), rule('function', /^([\w:.-]+)\s*\(\)/)];

const shell: Syntax = {
  enclosures: [HASH_COMMENT, ...QUOTES, heredoc(/(?<!<)<<-?\s?['"\\]?([A-Za-z_]\w+)['"]?/y)],
  braces: true,
  imports: /^(?:source|\.)\s/,
  continuation: /^end$/,
  top: [
    ...shellFunctions,
    rule('variable', /^(?:(?:export|readonly|declare(?:\s+-\w+)*)\s+)?([A-Z][A-Z\d_]*)=/),
  ],
  nested: shellFunctions,
};

const powershell: Syntax = {
  enclosures: [blockComment('<#', '#>'), HASH_COMMENT, ...QUOTES],
  braces: true,
  top: keywordRules(/^/i, { 'function|filter': 'function', class: 'class', enum: 'enum' }, /([\w:-]+)/),
};

// prettier-ignore
export const SHELL_FAMILY: Language[] = [
  { id: 'bash', category: 'code', syntax: shell, grammar: grammar('bash'), files: '.sh .bash .zsh .ksh .bats .bashrc .zshrc .profile', interpreters: 'sh bash zsh ksh dash' },
  { id: 'fish', category: 'code', syntax: shell, files: '.fish', interpreters: 'fish' },
  { id: 'powershell', category: 'code', syntax: powershell, files: '.ps1 .psm1', interpreters: 'pwsh' },
  { id: 'batch', category: 'code', syntax: plain, files: '.bat .cmd' },
];
