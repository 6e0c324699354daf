/** The markup of Vue, Svelte and Astro files, which sees what their scripts declare and import. */
import { frontMatterEnd } from '../../../languages/outliner/script-elements';
import { pascalCase } from '../../../text/strings';
import { memberJudge } from '../member-usages';
import { nameJudge } from '../name-usages';
import type { UsageScope } from '../usage-scope';
import type { Usage } from '../usage';
import { type MarkupRules, matchAt, readExpression, readMarkup } from './markup';
import { searchTemplate } from './search';
import { declare, type Draft, draftOf, erase, finish, keep } from './template';

const capitalized = (_: Draft, tag: string) => (/^[A-Z]|\./.test(tag) ? tag : undefined);

/** Keeps the name that ends an attribute's own, as the `fade` of `transition:fade|global`. */
function keepSuffix(draft: Draft, name: string, nameEnd: number, pattern: RegExp, isShorthand: boolean) {
  const [whole, used] = pattern.exec(name) ?? [];
  if (!whole || !used) return;
  const end = nameEnd - name.length + whole.length;
  draft.characters[end - used.length - 1] = ';';
  keep(draft, end - used.length, end);
  if (isShorthand) draft.shorthands.add(end);
}

const vue: MarkupRules = {
  embedded: (draft, at) =>
    draft.text.startsWith('{{', at) ? readExpression(draft, vue, at + 1) + 1 : undefined,
  component: (draft, tag) => (tag.includes('-') ? pascalCase(tag) : capitalized(draft, tag)),
  attribute(draft, { name, nameEnd, value }) {
    if (value === undefined) keepSuffix(draft, name, nameEnd, /^(?:v-bind)?:(\w+)$/, true);
    if (name === 'v-for') declare(draft, value?.split(/\s(?:in|of)\s/)[0]);
    if (!/^(?:#|v-slot|slot-scope)/.test(name)) return /^(?:[:@.]|v-)/.test(name);
    declare(draft, value);
    return false;
  },
};

const SVELTE_BLOCK = /\{[#:/@]\w+/y;
const SVELTE_LOCALS =
  /^\{(?:#each\s[^]*?\sas\s([^(]*)|(?:#await\s[^]*?\s|:)(?:then|catch)\b([^]*)|@const\s([^=]*)|#snippet\s([^]*))/;

const svelte: MarkupRules = {
  embedded(draft, at) {
    if (draft.text[at] !== '{') return undefined;
    const end = readExpression(draft, svelte, at);
    const keyword = matchAt(SVELTE_BLOCK, draft.text, at)?.[0];
    if (!keyword) return end;
    erase(draft, at + 1, at + keyword.length);
    declare(draft, SVELTE_LOCALS.exec(draft.text.slice(at, end))?.slice(1).join(''));
    return end;
  },
  component: capitalized,
  attribute(draft, { name, nameEnd, value }) {
    keepSuffix(draft, name, nameEnd, /^(?:use|transition|in|out|animate):([\w$.]+)/, false);
    if (value === undefined) keepSuffix(draft, name, nameEnd, /^(?:bind|class|style):(\w+)$/, true);
    if (name.startsWith('let:')) declare(draft, name.slice('let:'.length));
    return false;
  },
};

const astro: MarkupRules = {
  embedded: (draft, at) => (draft.text[at] === '{' ? readExpression(draft, astro, at) : undefined),
  component: capitalized,
  attribute: () => false,
  isNested: true,
};

const RULES: Record<string, MarkupRules> = { vue, svelte, astro };

/** `scope` is that of the file's scripts, and `text` is all of the file. */
export function componentUsages(scope: UsageScope, text: string, names: Set<string>): Usage[] {
  const { file, symbol } = scope;
  const draft = draftOf(text);
  readMarkup(draft, RULES[file.language.id] ?? vue, frontMatterEnd(text), text.length);
  const template = finish(draft, file.language);
  const judge = symbol.owner ? memberJudge(scope) : nameJudge({ ...scope, source: template.source });
  // Without `setup`, Vue's markup sees only what the component's options give it, under their keys.
  const isOption = symbol.file === file && symbol.symbol.kind === 'method';
  const isIndirect = file.language.id === 'vue' && !isOption && !/<script\s[^>]{0,300}\bsetup\b/.test(text);
  return searchTemplate(scope, template, names, (occurrence) => {
    const verdict = judge(occurrence);
    return verdict && isIndirect ? 'by-name' : verdict;
  });
}
