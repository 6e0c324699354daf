import { C_FAMILY } from './families/c/languages';
import { CONFIG_FAMILY } from './families/config/languages';
import { CSHARP_FAMILY } from './families/csharp/languages';
import { CSS_FAMILY } from './families/css/languages';
import { DART_FAMILY } from './families/dart/languages';
import { DOCUMENTS_FAMILY, TEXT } from './families/documents/languages';
import { ELIXIR_FAMILY } from './families/elixir/languages';
import { GO_FAMILY } from './families/go/languages';
import { JAVASCRIPT_FAMILY } from './families/javascript/languages';
import { JVM_FAMILY } from './families/jvm/languages';
import { LUA_FAMILY } from './families/lua/languages';
import { OTHERS_FAMILY } from './families/others/languages';
import { PHP_FAMILY } from './families/php/languages';
import { PYTHON_FAMILY } from './families/python/languages';
import { RUBY_FAMILY } from './families/ruby/languages';
import { RUST_FAMILY } from './families/rust/languages';
import { SCHEMAS_FAMILY } from './families/schemas/languages';
import { SHELL_FAMILY } from './families/shell/languages';
import { SWIFT_FAMILY } from './families/swift/languages';
import type { Language } from './language';

export const BUILT_IN_LANGUAGES: readonly Language[] = [
  JAVASCRIPT_FAMILY,
  PYTHON_FAMILY,
  GO_FAMILY,
  RUST_FAMILY,
  JVM_FAMILY,
  C_FAMILY,
  CSHARP_FAMILY,
  PHP_FAMILY,
  RUBY_FAMILY,
  DART_FAMILY,
  SWIFT_FAMILY,
  ELIXIR_FAMILY,
  LUA_FAMILY,
  SHELL_FAMILY,
  CSS_FAMILY,
  SCHEMAS_FAMILY,
  CONFIG_FAMILY,
  DOCUMENTS_FAMILY,
  OTHERS_FAMILY,
].flat();

const byId = new Map<string, Language>();
const byFile = new Map<string, Language>();
const byInterpreter = new Map<string, Language>();

/** Replaces the user's languages on this thread. They win over built-in ones. */
export function setUserLanguages(languages: readonly Language[]): void {
  for (const table of [byId, byFile, byInterpreter]) table.clear();
  for (const language of [...BUILT_IN_LANGUAGES, ...languages]) {
    byId.set(language.id, language);
    for (const file of language.files.split(' ')) byFile.set(file, language);
    for (const program of language.interpreters?.split(' ') ?? []) byInterpreter.set(program, language);
  }
}

setUserLanguages([]);

/** The language of a file by its name, or else by the shebang in `text`. Anything unknown is plain text. */
export function languageOf(path: string, text?: string): Language {
  const name = path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1).toLowerCase();
  return languageOfName(name) ?? languageOfShebang(text) ?? TEXT;
}

/** An unknown id gives plain text. */
export function languageById(id: string): Language {
  return byId.get(id) ?? TEXT;
}

function languageOfName(name: string): Language | undefined {
  const dot = name.lastIndexOf('.');
  if (dot < 0) return byFile.get(name);
  const known = byFile.get(name) ?? byFile.get(name.slice(dot));
  if (known) return known;
  // `config.h.in` is a template of a header, and `Dockerfile.dev` a variant of a Dockerfile.
  const stem = name.slice(0, dot);
  return /\.(?:in|tp|dist|example|template)$/.test(name) ? languageOfName(stem) : byFile.get(stem);
}

function languageOfShebang(text = ''): Language | undefined {
  const program = /^#! *\S*\/(?:env +(?:-\S+ +|\w+=\S* +)*)?([a-z-]+)/i.exec(text.slice(0, 200))?.[1];
  return program ? byInterpreter.get(program.toLowerCase()) : undefined;
}
