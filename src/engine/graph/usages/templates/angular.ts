/** An Angular template sees the members of its component's class, and nothing else. */
import { append } from '../../../base/collections';
import { folderOf, joinPath } from '../../../base/paths';
import type { Corpus, IndexedFile } from '../../../index/corpus';
import { filesMentioning, mentionCount } from '../../../index/holders';
import { pathIndexOf } from '../../../index/path-index';
import { stringAt } from '../../../languages/code-text';
import { blank, escapeRegExp } from '../../../text/strings';
import type { Definition } from '../../definitions';
import { memberJudge } from '../member-usages';
import { shadowFilter } from '../shadows';
import type { ScopeOf, UsageScope } from '../usage-scope';
import type { Usage } from '../usage';
import { type MarkupRules, matchAt, nextOf, readCode, readExpression, readMarkup } from './markup';
import { searchTemplate } from './search';
import { declare, draftOf, enclose, finish, type Template } from './template';

const BLOCK = /@(?:if|else if|for|switch|case|defer)\s*\((?:\s*([\w$]+)\s+of\b)?/y;
const LET = /@let\s+([\w$]+)\s*=/y;
const LOCAL = /\b(?:let|as)\s+([\w$]+)/g;
const PIPE = /(?<!\|)\|\s*[\w$]+/g;
const TEMPLATE = /\btemplate(Url)?\s*:\s*(["'`])/g;

const angular: MarkupRules = {
  embedded(draft, at) {
    const { text } = draft;
    if (text.startsWith('{{', at)) return readExpression(draft, angular, at + 1) + 1;
    const block = matchAt(BLOCK, text, at);
    const variable = matchAt(LET, text, at);
    declare(draft, (block ?? variable)?.[1]);
    if (block) return readExpression(draft, angular, text.indexOf('(', at));
    if (!variable) return undefined;
    const start = at + variable[0].length;
    const end = readCode(draft, angular, start, ';');
    enclose(draft, start - 1, end);
    return end;
  },
  attribute(draft, { name }) {
    declare(draft, /^(?:#|let-|ref-)(.+)/.exec(name)?.[1]);
    return /^(?:[[(*]|(?:bind|bindon|on)-)/.test(name);
  },
};

interface Host {
  scope: UsageScope;
  component: Definition;
}

export async function angularUsages(corpus: Corpus, symbol: Definition, scopeOf: ScopeOf): Promise<Usage[]> {
  if (!symbol.owner || symbol.file.language.id !== 'typescript') return [];
  const { name } = symbol.symbol;
  const inLanguage = (id: string) => corpus.files.filter(({ language }) => language.id === id);
  const pages = new Set(filesMentioning(inLanguage('html'), name));
  const mayHost = (file: IndexedFile) =>
    (pages.size > 0 && mentionCount(file, 'templateUrl') > 0) ||
    (mentionCount(file, name) > 0 && mentionCount(file, 'template') > 0);

  const usages: Usage[][] = [];
  const hostsByPage = new Map<IndexedFile, Host[]>();
  for (const file of inLanguage('typescript').filter(mayHost)) {
    const text = await corpus.read(file);
    if (!text?.includes('@Component')) continue;
    const scope = scopeOf(file, text);
    const { code, lineAt } = scope.source;
    for (const { 0: key, 1: isUrl, 2: quote, index } of code.matchAll(TEMPLATE)) {
      const line = lineAt(index);
      const component = scope.definitions.find(
        (it) => it.symbol.kind === 'class' && it.symbol.lines[1] >= line,
      );
      if (!component || line > component.symbol.signature[1]) continue;
      const start = index + key.length;
      if (isUrl) {
        const path = joinPath(folderOf(file.path), stringAt(scope.source, start - 1) ?? '');
        const page = pathIndexOf(corpus).byPath.get(path);
        if (page && pages.has(page)) append(hostsByPage, page, { scope, component });
      } else {
        const template = templateOf(text.slice(0, nextOf(code, quote!, start)), start, symbol);
        usages.push(search(scope, template, [{ scope, component }]));
      }
    }
  }
  for (const [page, hosts] of hostsByPage) {
    const text = await corpus.read(page);
    if (text !== undefined) usages.push(search(scopeOf(page, text), templateOf(text, 0, symbol), hosts));
  }
  return usages.flat();
}

function templateOf(text: string, start: number, { file }: Definition): Template {
  const draft = draftOf(text);
  readMarkup(draft, angular, start, text.length);
  const template = finish(draft, file.language);
  const { source } = template;
  for (const [, name] of source.code.matchAll(LOCAL)) declare(draft, name);
  return { ...template, source: { ...source, code: source.code.replace(PIPE, blank) } };
}

/** A name in a template that several components share is proved only if it is the same member in all. */
function search(scope: UsageScope, template: Template, hosts: Host[]): Usage[] {
  const isUse = shadowFilter(template.source, 'typescript', []);
  const judges = hosts.map(({ scope, component }) => ({
    judge: memberJudge(withInjected(scope)),
    line: component.symbol.signature[0],
  }));
  return searchTemplate(scope, template, [scope.symbol.symbol.name], (occurrence) => {
    if (occurrence.chain === occurrence.name && !isUse(occurrence)) return undefined;
    const chain = `this.${occurrence.chain.replace(/^this\./, '')}`;
    const verdicts = new Set(judges.map(({ judge, line }) => judge({ ...occurrence, chain, line })));
    return verdicts.size > 1 ? 'by-name' : [...verdicts][0];
  });
}

/** After `cart = inject(Cart)`, `this.cart.add` is one more way to write `Cart.add`. */
function withInjected(scope: UsageScope): UsageScope {
  const spelt = new Map(scope.spelt);
  for (const [text, verdict] of scope.spelt) {
    const dot = text.lastIndexOf('.');
    const injected = new RegExp(
      String.raw`([\w$]{1,99}) = inject\(${escapeRegExp(text.slice(0, dot))}\)`,
      'g',
    );
    for (const [, field] of scope.source.code.matchAll(injected))
      spelt.set(`this.${field}${text.slice(dot)}`, verdict);
  }
  return { ...scope, spelt };
}
