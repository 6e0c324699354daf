import { grammar, type Language } from '../../language';
import { field } from '../../members/common-rules';
import { QUOTES, rawString, rule, SLASH_COMMENTS, type Syntax } from '../../outliner/syntax';

const goTypes = (prefix: RegExp) => [
  rule('struct', prefix, /(NAME)(?:\[.*\])?\s+struct\b/),
  rule('interface', prefix, /(NAME)(?:\[.*\])?\s+interface\b/),
  rule('type', prefix, /(NAME)/),
];

const go: Syntax = {
  enclosures: [...SLASH_COMMENTS, ...QUOTES, rawString('`', '`')],
  braces: true,
  imports: /^import\b/,
  top: [
    rule('method', /^func\s*\([^)]*\)\s*(NAME)/),
    rule('function', /^func\s+(NAME)/),
    ...goTypes(/^type\s+/),
    rule('variable', /^(?:const|var)\s+(?!_\s)(NAME)/),
    { ...rule(undefined, /^(?:const|var)\s*\(/), body: [rule('variable', /^(?!_\s)(NAME)/)] },
    { ...rule(undefined, /^type\s*\(/), body: goTypes(/^/) },
  ],
  members: [rule('method', /^(NAME)\(/)],
  memberSyntax: {
    fields: [field(/^(NAME(?:, ?NAME)*) (?!["`|])/)],
    lists: /^(?:var|const) (\w+(?:, *\w+)+)/gm,
  },
};

// prettier-ignore
export const GO_FAMILY: Language[] = [
  { id: 'go', category: 'code', syntax: go, grammar: grammar('go'), files: '.go' },
];
