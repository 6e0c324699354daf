import { grammar, type Language } from '../../language';
import { everywhere } from '../../outliner/common-syntax';
import { blockComment, lineComment, QUOTES, rawString, rule, type Syntax } from '../../outliner/syntax';

const lua: Syntax = {
  enclosures: [
    { ...blockComment('--[', ']$1]'), when: /--\[(={0,8})\[/y },
    lineComment('--'),
    rawString('[', ']$1]', /\[(={0,8})\[/y),
    ...QUOTES,
  ],
  imports: /^(?:local\s+\w+\s*=\s*)?require\b/,
  continuation: /^end\b/,
  ...everywhere([
    rule('method', /^function\s+[\w.]+:(NAME)/),
    rule('function', /^(?:local\s+)?function\s+(?:\w+\.)*(NAME)/),
    rule('function', /^(?:local\s+)?(?:\w+\.)*(NAME)\s*=\s*function\b/),
  ]),
};

// prettier-ignore
export const LUA_FAMILY: Language[] = [
  { id: 'lua', category: 'code', syntax: lua, grammar: grammar('lua'), files: '.lua', interpreters: 'lua luajit' },
];
