import { grammar, type Language } from '../../language';
import { field } from '../../members/common-rules';
import {
  AT_ATTRIBUTES,
  keywordRules,
  longQuoted,
  QUOTES,
  REGEX_LITERAL,
  rule,
  SLASH_COMMENTS,
  type Syntax,
} from '../../outliner/syntax';

const EXPORT = /^(?:(?:export|default|declare|abstract|async)\s+)*/;
const MODIFIERS =
  /^(?:(?:public|private|protected|static|abstract|override|readonly|async|get|set)\s+)*\*?\s*/;
const BINDING = /(?:const|let|var)\s+(NAME)\s*/;
const ASSIGN = /(?::(?:[^=]|=>)*)?=\s*(?:[\w$.]+\s*=\s*)*/;
const FUNCTION =
  /(?:async\s*)?(?:function\b|(?:<.*>)?\((?:[^()]|\([^()]*\))*\)\s*(?::[^=]*)?=>|NAME\s*=>|(?:<.*>)?\(\{?$|<$)/;

const declarations = [
  rule('function', EXPORT, /function\b\s*\*?\s*(NAME)/),
  rule('function', EXPORT, BINDING, ASSIGN, FUNCTION),
  rule('function', /^(?:module\.)?exports\s*=\s*(?:async\s+)?function\b\s*\*?\s*(NAME)/),
  rule('method', /^[\w$.]+\.prototype\.(NAME)\s*/, ASSIGN, FUNCTION),
  rule('function', /^(?:NAME\.)+(NAME)\s*/, ASSIGN, FUNCTION),
  rule('class', EXPORT, /(?:[\w$. ]+=\s*)?class\s+(?!extends\b)(NAME)/),
  rule('class', EXPORT, BINDING, /=\s*class\b/),
  ...keywordRules(EXPORT, { interface: 'interface', '(?:const )?enum': 'enum' }),
  rule(
    'section',
    /^(?:describe|it|test|suite|context)(?:\.(?:only|skip|concurrent|serial|describe))?\(\s*(?:'(.+?)'|"(.+?)"|`(.+?)`)\s*,/,
  ),
];

const javascript: Syntax = {
  enclosures: [...SLASH_COMMENTS, ...QUOTES, { ...longQuoted('`'), interpolates: true }, REGEX_LITERAL],
  braces: true,
  attributes: AT_ATTRIBUTES,
  imports:
    /^(?:import\b(?!\s*[(.:])|export\s+(?:type\s+)?(?:\*|\{.*\}\s*from\b)|(?:(?:const|let|var)\s[^=]*=\s*)?require\(['"])/,
  top: [
    ...declarations,
    rule('type', EXPORT, /type\s+(NAME)\s*[<=]/),
    rule('function', /^export\s+(default)\s+/, FUNCTION),
    rule('class', /^export\s+(default)\s+class\b/),
    rule('module', EXPORT, /(?:namespace|module)\s+['"]?([\w$./@-]+)['"]?\s*\{/),
    rule(undefined, /^declare\s+global\b/),
    rule('variable', EXPORT, BINDING),
    rule('variable', /^(?:module\.)?exports\.(NAME)\s*=/),
  ],
  members: [
    rule('method', MODIFIERS, /(#?NAME|\[[\w.]+\])\??\s*[(<]/),
    rule('method', MODIFIERS, /(#?NAME)\s*/, ASSIGN, FUNCTION),
  ],
  nested: [
    ...declarations,
    // The procedures and routers of tRPC.
    rule('method', /^(NAME)\s*:\s*(?:\w+\.)?\w*[pP]rocedure(?:$|\.(?!\w+[,;]?$))/),
    rule('variable', /^(NAME)\s*:\s*(?:\w+\.)?(?:router|create\w*Router)\(\{$/),
    rule('method', /^['"]?(NAME)['"]?\s*:\s*(?=.*(?:\bfunction\b|=>\s*\{$))/, FUNCTION),
    rule(
      'method',
      MODIFIERS,
      /(?!(?:if|for|while|switch|catch|with|function|return)\b)(NAME)\s*(?:<.*>)?\([^()]*\)\s*(?::[^=]+)?\{/,
    ),
  ],
  memberSyntax: {
    fields: [
      rule('method', MODIFIERS, /(#?NAME)[?!]? ?/, ASSIGN, FUNCTION),
      field(
        /^(?:(?:public|private|protected|static|abstract|override|readonly|declare|accessor) )*['"]?(#?NAME)['"]?[?!]? ?(?:[:=]|$)/,
      ),
      rule('method', /^(?!new\b)(NAME)\??(?:<>)?\(\)(?!.*\{\}$)/),
    ],
    commas: true,
    bareConstants: true,
    parameters: [field(/^(?:(?:public|private|protected|override|readonly) )+(NAME)/)],
    constructorName: 'constructor',
    assigned: /(?<=(?:^|[{;])[ \t]{0,40})this\.(#?[\w$]+) *=(?!=)/gm,
    lists: /^export (?:const|let|var) [{[]([^{}[\]]{1,2000})[}\]] *=/gm,
    objects:
      /^(?:(?:export )?(?:const|let|var) [\w$]+(?::[^=\n]{1,200})? =|export default|module\.exports =|[ \t]*return(?= \{))\s*(?!(?:async|function|class|abstract|interface)\b)(?=[\w${])/gm,
  },
};

const component: Syntax = { ...javascript, scriptElements: true };

const typescriptGrammar = grammar('typescript', 'ecmascript');

// prettier-ignore
export const JAVASCRIPT_FAMILY: Language[] = [
  { id: 'typescript', category: 'code', syntax: javascript, grammar: typescriptGrammar, files: '.ts .mts .cts', interpreters: 'ts-node tsx deno bun' },
  { id: 'tsx', category: 'code', syntax: javascript, grammar: { ...typescriptGrammar, wasm: 'tsx.wasm' }, files: '.tsx' },
  { id: 'javascript', category: 'code', syntax: javascript, grammar: grammar('javascript', 'ecmascript'), files: '.js .jsx .mjs .cjs', interpreters: 'node nodejs' },
  { id: 'vue', category: 'code', syntax: component, grammar: typescriptGrammar, files: '.vue' },
  { id: 'svelte', category: 'code', syntax: component, grammar: typescriptGrammar, files: '.svelte' },
  { id: 'astro', category: 'code', syntax: component, files: '.astro' },
];
