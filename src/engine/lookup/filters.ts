import { PithError } from '../base/errors';
import { didYouMean } from '../base/nearest';
import { ROLES } from '../files/role-rules';
import type { Root } from '../files/roots';
import type { Corpus, IndexedFile } from '../index/corpus';
import { roleOf } from '../index/roles';
import { requireTarget } from '../index/targets';
import { languageOf } from '../languages/registry';
import { type CodeSymbol, SYMBOL_KINDS } from '../languages/symbols';

/** `language` and `kind` may list several, between commas. */
interface Filters {
  path?: string;
  language?: string;
  /** Kinds of file, kinds of symbol, or both. */
  kind?: string;
}

export interface Scope {
  files: IndexedFile[];
  /** Undefined if any kind of symbol will do. */
  allowsSymbol?: (symbol: CodeSymbol | undefined) => boolean;
}

const KINDS: string[] = [...ROLES, ...SYMBOL_KINDS];
const DIALECTS: Record<string, string> = { tsx: 'typescript' };

export const roleOrderOf = (file: IndexedFile) => ROLES.indexOf(roleOf(file));

export function scopeOf(corpus: Corpus, roots: Root[], { path, language, kind }: Filters): Scope {
  const languages = listOf(language).map((name) => languageIdOf(corpus, name));
  const kinds = listOf(kind).map(checkKind);
  const roles = ROLES.filter((role) => kinds.includes(role));
  const symbolKinds = SYMBOL_KINDS.filter((it) => kinds.includes(it));
  const isInLanguage = ({ language: { id } }: IndexedFile) =>
    languages.length === 0 || languages.some((it) => it === id || it === DIALECTS[id]);
  const { files } = path ? requireTarget(corpus, roots, path) : corpus;
  return {
    files:
      languages.length + roles.length === 0
        ? files
        : files.filter((file) => isInLanguage(file) && (roles.length === 0 || roles.includes(roleOf(file)))),
    allowsSymbol:
      symbolKinds.length > 0 ? (symbol) => symbolKinds.some((it) => it === symbol?.kind) : undefined,
  };
}

function listOf(text = ''): string[] {
  return [...new Set(text.toLowerCase().match(/[^,\s]+/g))];
}

function checkKind(kind: string): string {
  if (KINDS.includes(kind)) return kind;
  throw new PithError(
    'invalid-input',
    `There is no kind "${kind}". ${didYouMean(kind, KINDS)}Files: ${ROLES.join(', ')}. Symbols: ${SYMBOL_KINDS.join(', ')}.`,
  );
}

/** By its name or by an extension. */
function languageIdOf({ files }: Corpus, name: string): string {
  const present = new Set(files.flatMap(({ language: { id } }) => [id, DIALECTS[id] ?? id]));
  const byExtension = languageOf(`file.${name}`).id;
  const id = present.has(name) || (byExtension === 'text' && name !== 'txt') ? name : byExtension;
  if (present.has(id)) return id;
  throw new PithError(
    'invalid-input',
    `No indexed file is in the language "${name}". This workspace has: ${[...present].sort().join(', ') || 'no files'}.`,
  );
}
