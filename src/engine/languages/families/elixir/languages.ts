import { grammar, type Language } from '../../language';
import { everywhere } from '../../outliner/common-syntax';
import {
  blockComment,
  keywordRules,
  lineComment,
  longQuoted,
  QUOTES,
  rule,
  type Syntax,
} from '../../outliner/syntax';

const elixir: Syntax = {
  enclosures: [
    lineComment('#'),
    { ...blockComment('@', '"""'), when: /@(?:module|type)?doc\s(?:~[sS])?"""/y },
    lineComment('@doc "'),
    longQuoted('"""'),
    ...QUOTES,
  ],
  imports: /^(?:import|alias|require|use)\s+[A-Z]/,
  attributes: /^@(?:spec|impl|doc|deprecated|tag)\b.*/,
  continuation: /^(?:end|rescue|catch|after|else)\b/,
  ...everywhere([
    ...keywordRules(/^/, { 'defmodule|defimpl': 'module', defprotocol: 'interface' }, /([\w.]+)/),
    ...keywordRules(
      /^/,
      { 'defp?|defdelegate': 'function', 'defmacrop?|defguardp?': 'macro' },
      /(NAME[?!]?)/,
    ),
    rule('section', /^(?:describe|test)\s+"([^"]+)"/),
  ]),
};

// prettier-ignore
export const ELIXIR_FAMILY: Language[] = [
  { id: 'elixir', category: 'code', syntax: elixir, grammar: grammar('elixir'), files: '.ex .exs', interpreters: 'elixir' },
];
