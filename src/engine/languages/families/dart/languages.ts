import { grammar, type Language } from '../../language';
import { field, TYPED_FIELD } from '../../members/common-rules';
import { ANY_MODIFIERS, CALLABLE, NOT_A_STATEMENT } from '../../outliner/common-syntax';
import {
  AT_ATTRIBUTES,
  keywordRules,
  longQuoted,
  QUOTES,
  rule,
  SLASH_COMMENTS,
  type Syntax,
} from '../../outliner/syntax';

const dartFunctions = [
  rule('function', /\b(?:get\s+(NAME)\s*(?:async\s*)?[{=;]|(operator\s*[^\s(]+))/),
  rule('function', NOT_A_STATEMENT, /.*?/, CALLABLE, /(NAME)\s*\(\)/),
];

const dart: Syntax = {
  enclosures: [...SLASH_COMMENTS, longQuoted('"""'), longQuoted("'''"), ...QUOTES],
  braces: true,
  declarators: true,
  imports: /^(?:import|export|part)\s/,
  attributes: AT_ATTRIBUTES,
  top: [
    ...keywordRules(ANY_MODIFIERS, { '(?:mixin )?class|mixin|extension(?: type)?': 'class', enum: 'enum' }),
    rule('type', /^typedef\s.*?(NAME)\s*(?:=|\(\);)$/),
    ...dartFunctions,
    rule('variable', /^(?:const|final|var|late)\s.*?(NAME)\s*[=;]$/),
  ],
  members: dartFunctions,
  memberSyntax: {
    fields: [TYPED_FIELD, field(/\bFunction\(\)\?? (NAME)(?: ?=.*)?$/)],
    bareConstants: true,
  },
};

// prettier-ignore
export const DART_FAMILY: Language[] = [
  { id: 'dart', category: 'code', syntax: dart, grammar: grammar('dart'), files: '.dart' },
];
