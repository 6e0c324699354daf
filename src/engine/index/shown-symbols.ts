/** The index is not redacted, and a heading or a key can hold a secret. */
import { outline } from '../languages/outline';
import type { CodeSymbol } from '../languages/symbols';
import { redact, type SourceText, textIn } from '../text/redacted-text';
import type { Corpus, IndexedFile } from './corpus';
import { layoutOf } from './layout';
import { sourceTextOf } from './source-text';

/** A file's outline, with names that may be shown. */
export async function shownSymbolsOf(corpus: Corpus, file: IndexedFile): Promise<CodeSymbol[]> {
  const source = await sourceTextOf(corpus, file);
  if (!source) return [];
  return source.redactions.length > 0
    ? outline(source.text, file.language).symbols
    : layoutOf(file.analysis).symbols;
}

/** A name that redaction has taken out of its line is replaced. */
export function withoutSecretNames(symbols: CodeSymbol[], source: SourceText): CodeSymbol[] {
  if (source.redactions.length === 0) return symbols;
  return symbols.map((symbol) => {
    const signature = textIn(source, symbol.signature);
    const isSecret = signature.includes('[REDACTED ') && !signature.includes(symbol.name);
    return isSecret ? { ...symbol, name: '[REDACTED]' } : symbol;
  });
}

/** A short name made of words needs no closer look. */
export function mayHoldSecret(name: string): boolean {
  return /[^\w$. ]|\d[^]{7}|[^]{7}\d|[a-z]{32}/i.test(name);
}

export async function shownName(name: string): Promise<string> {
  return mayHoldSecret(name) ? (await redact(name)).text.trimEnd() : name;
}
