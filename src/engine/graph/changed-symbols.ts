import { hash } from 'node:crypto';
import type { Language } from '../languages/language';
import { outline } from '../languages/outline';
import { redact, unfoldedOf } from '../text/redacted-text';

type SymbolHashes = Record<string, string>;

export interface SymbolChanges {
  added: string[];
  changed: string[];
  removed: string[];
}

/** By qualified name. A class's hash leaves out its members, so an edit is charged to the innermost symbol alone. */
export async function symbolHashes(original: string, language: Language): Promise<SymbolHashes> {
  if (language.category === 'data') return {};
  const { text } = unfoldedOf(await redact(original, language));
  const { symbols } = outline(text, language);
  const names: string[] = [];
  const owners = new Array<number>(text.split('\n').length + 1);
  symbols.forEach(({ name, parent, lines: [first, last] }, at) => {
    names.push(parent < 0 || language.category === 'prose' ? name : `${names[parent]}.${name}`);
    owners.fill(at, first, last + 1);
  });
  const own = new Map(names.map((name) => [name, '']));
  text.split('\n').forEach((line, at) => {
    const name = names[owners[at + 1] ?? -1];
    if (name !== undefined) own.set(name, own.get(name) + line.replace(/\s+/g, ''));
  });
  return Object.fromEntries([...own].map(([name, code]) => [name, hash('sha1', code).slice(0, 10)]));
}

export function compareSymbols(before: SymbolHashes, after: SymbolHashes): SymbolChanges {
  return {
    added: Object.keys(after).filter((name) => !Object.hasOwn(before, name)),
    changed: Object.keys(after).filter((name) => Object.hasOwn(before, name) && before[name] !== after[name]),
    removed: Object.keys(before).filter((name) => !Object.hasOwn(after, name)),
  };
}
