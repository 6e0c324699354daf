import type { Language } from '../../language';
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
    /^create\s+(?:\w+\s+){0,3}?/i,
    {
      'table|view': 'struct',
      'function|procedure|trigger': 'function',
      'type|domain': 'type',
      'index|sequence': 'variable',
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
};

const schemaDefinitions = keywordRules(/^/, {
  'message|struct|model': 'struct',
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
};

// prettier-ignore
export const SCHEMAS_FAMILY: Language[] = [
  { id: 'sql', category: 'code', syntax: sql, files: '.sql .ddl' },
  { id: 'graphql', category: 'code', syntax: graphql, files: '.graphql .graphqls .gql' },
  { id: 'protobuf', category: 'code', syntax: schema, files: '.proto' },
  { id: 'thrift', category: 'code', syntax: schema, files: '.thrift' },
  { id: 'prisma', category: 'code', syntax: schema, files: '.prisma' },
];
