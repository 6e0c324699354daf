import { grammar, type Language } from '../../language';
import { blockComment, lineComment, QUOTES, type Rule, rule, type Syntax } from '../../outliner/syntax';

const cssRules: Rule[] = [
  rule('function', /^@(?:mixin|function)\s+([\w-]+)/),
  rule('section', /^([^{}]*[^{}\s,])\s*(?:\{|,$)/),
  rule('variable', /^([$@][\w-]+)\s*:/),
];

const css: Syntax = {
  enclosures: [blockComment('/*', '*/'), lineComment('//', /(?<!\S)\/\//y), ...QUOTES],
  braces: true,
  imports: /^@(?:import|use|forward)\b/,
  unfinished: /,$/,
  top: [
    { ...rule('section', /^(@(?:media|supports|layer|container)[^{]*?)\s*\{/), body: cssRules },
    ...cssRules,
  ],
};

// prettier-ignore
export const CSS_FAMILY: Language[] = [
  { id: 'css', category: 'style', syntax: css, grammar: grammar('css'), files: '.css' },
  { id: 'scss', category: 'style', syntax: css, files: '.scss .sass' },
  { id: 'less', category: 'style', syntax: css, files: '.less .styl' },
];
