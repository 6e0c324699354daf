import type { Language } from '../../language';
import { field } from '../../members/common-rules';
import {
  blockComment,
  keywordRules,
  lineComment,
  longQuoted,
  quoted,
  QUOTES,
  rule,
  SLASH_COMMENTS,
  type Syntax,
} from '../../outliner/syntax';

const sql: Syntax = {
  enclosures: [lineComment('--'), blockComment('/*', '*/'), longQuoted('$$'), quoted("'")],
  unfinished: /^(?!go$).*[^;]$/i,
  continuation: /^end\b/i,
  top: keywordRules(
    /^(?:create|alter(?=\s+(?:proc|function|trigger)))\s+(?:(?:\w+\s*=\s*\S+|\w+)\s+){0,6}?/i,
    {
      'table|view': 'struct',
      'function|proc|procedure|trigger|aggregate|macro': 'function',
      'schema|package(?:\\s+body)?': 'module',
      'type|domain': 'type',
      'index|sequence|synonym|policy|event': 'variable',
    },
    /(?:if\s+not\s+exists\s+)?(?:[\w"`[\]]+\.)*["`[]?(NAME)/,
  ),
};

const graphql: Syntax = {
  enclosures: [lineComment('#'), blockComment('"""', '"""'), quoted('"')],
  braces: true,
  top: keywordRules(/^(?:extend\s+)?/, {
    'type|input': 'struct',
    interface: 'interface',
    enum: 'enum',
    'union|scalar': 'type',
    'query|mutation|subscription|fragment': 'function',
  }),
  members: [rule('method', /^(NAME)\s*\(/)],
  memberSyntax: { fields: [field(/^(NAME) ?[:(]/), field(/^(NAME) @/)], commas: true, bareConstants: true },
};

const schemaDefinitions = keywordRules(/^/, {
  'message|struct|model|union|exception|view': 'struct',
  enum: 'enum',
  service: 'interface',
  rpc: 'method',
});

/** Protocol Buffers, Thrift and Prisma. */
const schema: Syntax = {
  enclosures: [...SLASH_COMMENTS, ...QUOTES],
  braces: true,
  imports: /^(?:import|include)\s/,
  top: schemaDefinitions,
  members: schemaDefinitions,
  memberSyntax: {
    fields: [
      field(/^(?!option\b).*? (NAME) ?= ?\d/),
      field(/^\d+ ?:.*? (NAME)(?: ?=.*)?$/),
      rule('method', /^(?!rpc\b|option\b)[^=@]* (NAME) ?\(\)/),
    ],
    group: /^oneof /,
    commas: true,
    bareConstants: true,
  },
};

const prisma: Syntax = { ...schema, memberSyntax: { fields: [field(/^(NAME)(?: |$)/)] } };

// prettier-ignore
export const SCHEMAS_FAMILY: Language[] = [
  { id: 'sql', category: 'code', syntax: sql, files: '.sql .ddl' },
  { id: 'graphql', category: 'code', syntax: graphql, files: '.graphql .graphqls .gql' },
  { id: 'protobuf', category: 'code', syntax: schema, files: '.proto' },
  { id: 'thrift', category: 'code', syntax: schema, files: '.thrift' },
  { id: 'prisma', category: 'code', syntax: prisma, files: '.prisma' },
];
