/** Tells a use of a name from a key, a label or a local variable that is spelt the same. */
import type { CodeText } from '../../languages/code-text';
import type { Definition } from '../definitions';
import { type Occurrence, surroundings } from '../occurrences';
import { type Bracket, bracketWalker } from './brackets';

/** What stands around a name. */
interface Place {
  language: string;
  name: string;
  before: string;
  after: string;
  /** What precedes it on its line. */
  lineStart: string;
  /** The innermost open bracket, with the code before it and the code from its close on. */
  opener?: string;
  lead: string;
  tail: string;
}

/** A `label` names something else. The others declare the name anew, inside the innermost bracket or around it. */
type Meaning = 'use' | 'label' | 'local' | 'outer-local';

const STARTS_ITEM = /(?:[({,;]|\.\.\.|\b(?:readonly|static|public|private|protected))$/;
const LABELLED = /^[?!]?:(?![:=])/;
const ASSIGNED = /^:?=(?![=>~])/;
const DECLARES_PARAMETERS = /(?<![\w$.])(def|function|fn|func)\b ?\*? ?([\w$]*) ?$/;
/** In another language, `fn(report)` and `func(report)` are calls. */
const UNNAMED_FUNCTION: Record<string, string> = { go: 'func', php: 'fn', python: 'lambda' };
const HAS_LABELS = /^(?:typescript|tsx|javascript|vue|svelte|astro|go|rust|csharp|swift|ruby|php|kotlin)$/;
const TYPES_FOLLOW_COLON = /^(?:typescript|tsx|vue|svelte|rust|kotlin)$/;
/** A function may have the name of one of TypeScript's own types or operators. */
const TYPE_KEYWORD = /^(?:any|bigint|boolean|keyof|never|number|object|readonly|string|symbol|unknown)$/;

/**
 * A filter for the unqualified occurrences of one file, to be called in source order. It is false for one that
 * declares or labels something, and for one in the scope of such a declaration.
 */
export function shadowFilter(
  { code, lineAt }: CodeText,
  language: string,
  innermost: (Definition | undefined)[],
) {
  const bracketAt = bracketWalker(code);
  const hiddenUntil = new Map<string, number>();
  const upTo = (offset: number) => code.slice(Math.max(0, offset - 100), offset);
  const lastLineOf = (block?: Bracket) => (block ? lineAt(block.close) : Infinity);

  return (occurrence: Occurrence): boolean => {
    const { name, line, start } = occurrence;
    if (line <= (hiddenUntil.get(name) ?? 0)) return false;
    const bracket = bracketAt(start);
    const meaning = meaningOf({
      language,
      name,
      ...surroundings(code, occurrence),
      lineStart: upTo(start).split('\n').at(-1)!.trim(),
      opener: bracket && code[bracket.open],
      lead: bracket ? upTo(bracket.open) : '',
      tail: bracket ? code.slice(bracket.close, bracket.close + 100) : '',
    });
    if (meaning === 'use' || meaning === 'label') return meaning === 'use';
    const scope = innermost[line]?.symbol;
    const last = Math.min(
      lastLineOf(meaning === 'local' ? bracket : bracket?.parent),
      scope?.lines[1] ?? Infinity,
    );
    // An attribute of a Python class is not in scope in its methods.
    if (last < Infinity && !(language === 'python' && scope?.kind === 'class')) hiddenUntil.set(name, last);
    return false;
  };
}

function meaningOf(place: Place): Meaning {
  const { language, before, after, lineStart, opener, lead } = place;
  if (language === 'go' && lineStart === 'package') return 'label';
  const startsItem = STARTS_ITEM.test(before);
  if (opener === '(' && startsItem && isParameter(place)) return 'outer-local';
  if (startsItem && ASSIGNED.test(after) && (opener === '(' || /\benum \w+ $/.test(lead))) return 'label';
  if (language === 'python') {
    const isBound = (lineStart === '' && ASSIGNED.test(after)) || /\b(?:for|as)$/.test(before);
    return isBound && !opener ? 'local' : 'use';
  }
  if (isKey(place)) return 'label';
  if (isTypeKeyword(place)) return 'label';
  if (startsItem && opener !== '(' && /\b(?:const|let|var) ?$/.test(lead)) return 'outer-local';
  if (isDeclared(place)) return opener === '(' ? 'outer-local' : 'local';
  return 'use';
}

function isParameter({ language, after, lead, tail }: Place): boolean {
  if (LABELLED.test(after) && TYPES_FOLLOW_COLON.test(language)) return true;
  // In Go a parameter may be a bare type, and in Rust `=>` ends a pattern.
  if (language === 'go' && /^[,)]/.test(after)) return false;
  // Where the type comes first, as in `(Cart cart) =>`, the name follows it.
  if (language !== 'go' && language !== 'swift' && /^[\w$<[|&?]/.test(after)) return false;
  if (/(?<![\w$.])catch ?$/.test(lead))
    return /^(?:typescript|tsx|javascript|vue|svelte|astro|dart)$/.test(language);
  const [, keyword, name] = DECLARES_PARAMETERS.exec(lead) ?? [];
  if (name || keyword === (UNNAMED_FUNCTION[language] ?? 'function')) return true;
  return language !== 'rust' && /^\) ?(?::[^=;{}\n]{1,80})?=>/.test(tail);
}

function isKey({ language, before, after, lineStart }: Place): boolean {
  if (!LABELLED.test(after) || !HAS_LABELS.test(language) || lineStart.startsWith('case ')) return false;
  return STARTS_ITEM.test(before) || (lineStart === '' && !before.endsWith('?'));
}

function isTypeKeyword({ language, name, before, after, lineStart }: Place): boolean {
  if (!/^(?:typescript|tsx)$/.test(language) || !TYPE_KEYWORD.test(name)) return false;
  return !/^[(.<]/.test(after) && !before.endsWith('typeof') && !lineStart.startsWith('export {');
}

function isDeclared({ name, before, after, lineStart }: Place): boolean {
  if (/(?<![\w$.])(?:let|var|val|function|class|def|fn)$/.test(lineStart) || after.startsWith(':='))
    return true;
  // These also stand before types, as in `const Cart&`, `&mut Cart` and `impl Priced for Cart`.
  const isLowerCase = name[0] !== name[0]!.toUpperCase();
  if (/(?:(?<!as )\bconst|\bmut|\bfor)$/.test(before)) return isLowerCase || ASSIGNED.test(after);
  return isLowerCase && after.startsWith('=>') && !before.endsWith(':');
}
