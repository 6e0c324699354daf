/** Names that suggest a role and do not prove it: a shop has vendors, and a football club has fixtures. */
import { remembered } from '../base/collections';
import { folderOf, nameOf } from '../base/paths';
import type { IndexedFile } from './corpus';
import { type Role, roleByName, roleOfPath } from './roles';

export interface Doubt {
  /** A folder's path in its root, or the file's own. */
  path: string;
  role: Role;
  /** How strongly the name alone speaks for the role. */
  weight: number;
}

const FOLDERS: [name: RegExp, role: Role, weight: number][] = [
  [/^deps$/, 'vendored', 0],
  [/^extern(als?)?$/i, 'vendored', 1],
  [/^vendor$/i, 'vendored', 3],
  [/^(third[_-]?party|3rdparty)$/i, 'vendored', 5],
  [/^(example|sample|demo|tutorial|fuzz\w*)$/i, 'example', 2],
  [/^(examples|samples|demos|tutorials|galleries)$/i, 'example', 3],
  [/^bench(es|marks?)?$/i, 'example', 4],
  [/^specs?$/, 'test', 3],
  [/^(fixtures|tests?-[\w-]+|[\w-]+-tests?)$/, 'test', 4],
];
/** Not `cart.test.ts` or `cart_test.go`, which test runners go by. */
const FILE = /^(test[_-].+|tests?\.\w+)$|[_-]spec\.\w+$|[a-z\d](Tests?|Spec|IT)\.\w+$/;
/** As in `test-utils.ts`, which serves tests and has none. */
const HELPER = /^test[_-]/;

/** The file's role if those of its names were plain ones. */
export function roleWithout({ localPath, language }: IndexedFile, plain: Doubt[]): Role {
  const names = localPath.split('/');
  for (const { path } of plain) {
    const at = path.split('/').length - 1;
    names[at] = path === localPath ? names[at]!.replace(/^[^.]+/, '_') : '_';
  }
  return roleOfPath(names.join('/'), language);
}

const MAX_KNOWN_FOLDERS = 50_000;
const knownFolders = new Map<string, Doubt[]>();

/** Of a folder's name and those above it. Many files share one, so it is remembered. */
function doubtsIn(path: string): Doubt[] {
  let doubts = path === '' ? [] : knownFolders.get(path);
  if (!doubts) {
    const own = nameOf(path);
    const [, role, weight = 0] = FOLDERS.find(([name]) => name.test(own)) ?? [];
    const outer = doubtsIn(folderOf(path));
    if (knownFolders.size > MAX_KNOWN_FOLDERS) knownFolders.clear();
    knownFolders.set(path, (doubts = role ? [...outer, { path, role, weight }] : outer));
  }
  return doubts;
}

/** The names in a file's path on which its role hangs. */
export const doubtsOf = remembered((file: IndexedFile): Doubt[] => {
  const { localPath } = file;
  const guess = roleByName(file);
  if (guess === 'generated') return [];
  const doubts = [...doubtsIn(folderOf(localPath))];
  if (guess === 'test' && file.language.category === 'code' && FILE.test(nameOf(localPath)))
    doubts.push({ path: localPath, role: 'test', weight: HELPER.test(nameOf(localPath)) ? 3 : 2 });
  const matters = doubts.some(({ role }) => role === 'vendored');
  return matters || (doubts.length > 0 && roleWithout(file, doubts) !== guess) ? doubts : [];
});
