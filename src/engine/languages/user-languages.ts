import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { messageOf } from '../base/errors';
import type { Language } from './language';
import { generic } from './outliner/common-syntax';
import { BUILT_IN_LANGUAGES, setUserLanguages } from './registry';

interface UserLanguages {
  /** Changes when a grammar or a query does, and so tells when cached symbols are stale. */
  fingerprint: string;
  warnings: string[];
}

/** Registers, for this thread, a language for each pair of `NAME.scm` and `NAME.wasm` in a folder. */
export function loadUserLanguages(folder: string): UserLanguages {
  const hash = createHash('sha256');
  const warnings: string[] = [];
  const languages: Language[] = [];
  const read = (path: string) => {
    const bytes = readFileSync(path);
    hash.update(`${basename(path)}\0${bytes.length}\0`).update(bytes);
    return bytes;
  };

  const files = listFiles(folder, warnings);
  const ids = files.flatMap((file) => /^(?:tree-sitter-)?(.+)\.(?:scm|wasm)$/.exec(file)?.[1] ?? []);
  for (const id of new Set(ids)) {
    const fileOf = (extension: string) => {
      const file = [id + extension, `tree-sitter-${id}${extension}`].find((name) => files.includes(name));
      if (!file) throw new Error(`it needs a grammar and a query. Add ${resolve(folder, id + extension)}.`);
      return resolve(folder, file);
    };
    try {
      languages.push(describeLanguage(id, fileOf('.wasm'), fileOf('.scm'), read));
    } catch (error) {
      warnings.push(`The language "${id}" is left out: ${messageOf(error)}`);
    }
  }
  setUserLanguages(languages);
  return { fingerprint: hash.digest('hex').slice(0, 16), warnings };
}

function listFiles(folder: string, warnings: string[]): string[] {
  try {
    return readdirSync(folder).sort();
  } catch (error) {
    warnings.push(
      `Cannot read the languages folder ${folder} (${messageOf(error)}). Correct "languagesFolder" in your settings.`,
    );
    return [];
  }
}

function describeLanguage(id: string, wasm: string, query: string, read: (path: string) => Buffer): Language {
  const source = read(query).toString();
  const setting = (name: string) =>
    new RegExp(`^\\uFEFF?;+ *${name}:(.*)`, 'm').exec(source)?.[1]?.trim().toLowerCase();

  if (read(wasm).includes('tree_sitter_swift')) {
    throw new Error(
      `compiling Swift's grammar can abort the process. Remove ${wasm}; Swift is outlined without it.`,
    );
  }
  const files = setting('files')
    ?.replace(/[\s,*]+/g, ' ')
    .trim();
  if (!files)
    throw new Error(`its query names no files. Start ${query} with a line such as "; files: .${id}".`);

  const like = setting('like');
  const model = BUILT_IN_LANGUAGES.find((language) => language.id === (like ?? id));
  if (like && !model) throw new Error(`"${like}" is not a built-in language. Correct "; like:" in ${query}.`);

  return { category: 'code', syntax: generic, ...model, id, files, grammar: { wasm, queries: [query] } };
}
