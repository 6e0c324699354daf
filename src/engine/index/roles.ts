import { remembered } from '../base/collections';
import type { Role } from '../files/role-rules';
import type { Language } from '../languages/language';
import { isMachineWritten } from './analysis';
import type { IndexedFile } from './corpus';

export type { Role };

const GENERATED =
  /(^|\/)(dist|generated|__generated__|single_include|__snapshots__)\/|[.-](min|bundle|pb|generated|g|designer)\.\w+$|_pb2(_grpc)?\.pyi?$|amalgamat|\.(map|snap|lock|lockb|svg|po|pot)$|-lock\.(json|yaml)$|(^|\/)(go\.sum|npm-shrinkwrap\.json|gradle\.lockfile)$/i;
const VENDORED =
  /(^|\/)(_?vendor(ed)?|node_modules|third[_-]?party|3rdparty|extern(als?)?|cextern|site-packages|Pods)\//i;
const TEST_NAME =
  /(^|\/)(test[_-][^/]+|tests?\.\w+|conftest\.py)$|[_.-](tests?|spec)\.\w+$|[a-z\d](Tests?|Spec|IT)\.\w+$/;
const TEST_FOLDER =
  /(^|\/)([Tt]ests|__tests__|__mocks__|specs?|testdata|fixtures|e2e|[\w.]+\.Tests?|tests?-[\w-]+|[\w-]+-tests?)\//;
// A package may ship testing tools as a product, as in django/test/, so these two names count only near the top.
const SHALLOW_TEST_FOLDER =
  /^((packages|apps|crates|libs|modules)\/[^/]+\/)?(test|testing)\/|(^|\/)src\/(test|\w+Test)\//;
const EXAMPLE =
  /^([^/]+\/){0,2}(examples?|samples?|demos?|tutorials?|galleries|bench(es|marks?)?|asv_bench\w*|fuzz(?!y)\w*)\//i;
const DOCS = /^(docs?|documentation|website)\//i;
const CONFIG_SCRIPT =
  /(^|\/)(\.[^/]+|[\w.-]+\.config\.[cm]?[jt]s|setup\.py|(requirements|constraints)[\w-]*\.txt)$/;

export const roleOf = (file: IndexedFile): Role => file.role ?? roleByName(file);

/** What the file alone suggests. weigh-roles.ts has the last word. */
export const roleByName = remembered(({ localPath, language, analysis }: IndexedFile): Role =>
  isMachineWritten(analysis) ? 'generated' : roleOfPath(localPath, language),
);

export function roleOfPath(path: string, language: Language): Role {
  if (GENERATED.test(path)) return 'generated';
  return VENDORED.test(path) ? 'vendored' : plainRoleOf(path, language);
}

/** Of a file that is known to be the project's own work. */
export function plainRoleOf(path: string, language: Language): Role {
  const isJvmSource = /(^|\/)src\/main\//.test(path);
  if (TEST_NAME.test(path) || SHALLOW_TEST_FOLDER.test(path) || (TEST_FOLDER.test(path) && !isJvmSource))
    return 'test';
  if (CONFIG_SCRIPT.test(path)) return 'config';
  if (language.category === 'prose') return 'docs';
  if (EXAMPLE.test(path) && !isJvmSource) return 'example';
  if (DOCS.test(path)) return 'docs';
  return language.category === 'code' ? 'source' : language.category === 'data' ? 'config' : 'style';
}

/** People wrote it for this project. */
export function isOwnWork(file: IndexedFile): boolean {
  const role = roleOf(file);
  return role !== 'generated' && role !== 'vendored';
}
