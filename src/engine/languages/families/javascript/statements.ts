import { type CodeText, stringAt } from '../../code-text';
import { ALL, type Binding, bindingsIn, EVERYTHING, linesOf, type ModuleFacts } from '../../imports/dialect';

const KEYWORD = /(?<![\w$.])(?:import|export|require|(?:module\.)?exports)(?![\w$])/g;
/** It stops at the next statement, so no text is read twice. */
const CLAUSE = /(?:(?!\b(?:import|export)\s)[\w$\s,*{}\u00aa-\uffff]){0,50000}/y;
const CALL = /\(\s*(?=(["'`]))(?:\1 *\1)\s*[,)](?:\)?\.(?!then\b|catch\b)([\w$]+))?/y;
const ASSIGNED =
  /(?<=(?:\b(?:const|let|var|import)\s|,)\s{0,40}(\{[^{}]{0,2000}\}|[\w$]{1,99}) ?= ?(?:\(?await )?)/y;
const THEN = /\.then\(\s*(?:async )?\(?(\{[^{}]{0,500}\}|[\w$]+)/y;
const PASSED_ON = /(?<=\b(?:module\.exports|exports\.([\w$]{1,99})) ?= ?)/y;
const DECLARED =
  /^(default )?(?:(?:declare|abstract|async) )*(?:function ?\*? ?|(?:const enum|class|interface|enum|type|namespace|const|let|var|import) )(?!extends )([\w$\u00aa-\uffff]+|\{[^}]*)/;
const COMMON_JS =
  /(?:\.([\w$]+))? ?= ?(?!=)(?:(?:module\.)?exports ?= ?)?(?:\{([^{}]{0,5000})|(?:async |new )?(?:function\b ?\*? ?|class )?([\w$]*))/y;

type Facts = Required<Pick<ModuleFacts, 'imports' | 'exports'>>;

function matchAt(pattern: RegExp, code: string, offset: number) {
  pattern.lastIndex = offset;
  return pattern.exec(code);
}

/** The imports and exports of ES modules and of CommonJS. */
export function readStatements(source: CodeText): ModuleFacts {
  const facts: Facts = { imports: [], exports: [] };
  for (const { 0: keyword, index } of source.code.matchAll(KEYWORD)) {
    const after = index + keyword.length;
    if (keyword.endsWith('exports')) facts.exports.push(...commonJsExports(source.code, after));
    else if (source.code[after] === '(') readCall(source, index, after, facts);
    else if (keyword !== 'require') readClause(source, index, after, facts);
  }
  return facts;
}

function readClause(source: CodeText, start: number, after: number, { imports, exports }: Facts): void {
  const isExport = source.code[start] === 'e';
  const end = after + matchAt(CLAUSE, source.code, after)![0].length;
  const clause = source.code.slice(after, end).replace(/\s+/g, ' ').trim();
  const hasSource = clause === '' ? !isExport : /\bfrom$/.test(clause);
  const specifier = hasSource ? stringAt(source, end) : undefined;
  if (specifier === undefined) {
    if (isExport) exports.push(...exportsIn(clause));
    return;
  }
  const isType = /^type\b(?! ?,| from$)/.test(clause);
  const [outside = '', inside = ''] = clause.slice(isType ? 4 : 0, -'from'.length).split(/[{}]/);
  const whole = bindingsIn(outside).map((it) => (it.name === ALL ? it : { ...it, name: 'default' }));
  const named = inside.split(',').filter((item) => item.trim() !== '');
  const areTypes = whole.length === 0 && named.length > 0 && named.every((item) => /^ ?type \S/.test(item));
  imports.push({
    specifier,
    lines: linesOf(source, start, end + 1 - start),
    bindings: [...whole, ...bindingsIn(inside)],
    isTypeOnly: isType || areTypes,
    isReExport: isExport,
  });
}

function exportsIn(clause: string): Binding[] {
  const list = /^(?:type ?)?\{([^}]*)/.exec(clause)?.[1];
  if (list !== undefined) return bindingsIn(list).map(({ name, local }) => ({ name: local, local: name }));
  const [, isDefault, declared] = DECLARED.exec(clause) ?? [];
  if (declared)
    return bindingsIn(declared).map(({ local }) => ({ name: isDefault ? 'default' : local, local }));
  if (!/^default\b/.test(clause)) return [];
  const local = /^default (?!function\b|class\b|async\b)([\w$]+)/.exec(clause)?.[1];
  return [{ name: 'default', local: local ?? 'default' }];
}

function commonJsExports(code: string, after: number): Binding[] {
  const [whole, name, list, local] = matchAt(COMMON_JS, code, after) ?? [];
  if (whole === undefined) return [];
  if (name) return [...new Set([name, local || name])].map((it) => ({ name, local: it }));
  return list === undefined ? [{ name: 'default', local: local || 'default' }] : bindingsIn(list);
}

/** `require(…)` or `import(…)`, with what the result is assigned to. */
function readCall(source: CodeText, start: number, after: number, { imports }: Facts): void {
  const { code } = source;
  const call = matchAt(CALL, code, after);
  const specifier = call && stringAt(source, code.indexOf(call[1]!, after));
  if (!call || !specifier) return;
  const end = after + call[0].length;
  const member = call[2];
  const isRequire = code[start] === 'r';
  const passedOn = matchAt(PASSED_ON, code, start);
  const assigned = matchAt(ASSIGNED, code, start)?.[1];
  const pattern = passedOn?.[1] ?? matchAt(THEN, code, end)?.[1] ?? assigned ?? '';

  let bindings: Binding[];
  if (member) bindings = [{ name: member, local: /^[\w$]+$/.test(pattern) ? pattern : '' }];
  else if (pattern.startsWith('{')) bindings = bindingsIn(pattern);
  else if (passedOn && !pattern) bindings = [EVERYTHING, { name: 'default', local: 'default' }];
  else bindings = (isRequire ? [ALL, 'default'] : [ALL]).map((name) => ({ name, local: pattern }));
  const first = start - (assigned?.length ?? 0);
  const isTypeOnly = !isRequire && /(?:typeof|:) $/.test(code.slice(Math.max(0, start - 7), start));
  imports.push({
    specifier,
    lines: linesOf(source, first, end - first),
    bindings,
    isTypeOnly,
    isDeferred: !isRequire,
    isReExport: passedOn !== null,
  });
}
