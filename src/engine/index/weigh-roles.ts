/** Settles each file's role: by the config, then .gitattributes, then the evidence for and against its names. */
import { append, remembered } from '../base/collections';
import { folderOf, foldersOf } from '../base/paths';
import type { Inventory } from '../files/inventory';
import { roleRuleMatcher, type Said } from '../files/role-rules';
import type { Corpus, IndexedFile } from './corpus';
import { type Doubt, doubtsOf, roleWithout } from './doubtful-names';
import * as evidence from './role-evidence';
import { plainRoleOf, type Role, roleByName } from './roles';

export type RoleInputs = Pick<Inventory, 'roleRules' | 'innerRepositories'>;

/** What each piece of evidence adds to a name's weight. The name holds if the sum is above 0. */
const WEIGHTS = {
  underSourceRoot: -3,
  importedLibrary: -1,
  imported: -2,
  changedWithSource: -2,
  licence: 4,
  submodule: 4,
  notices: 4,
  manifest: 2,
  release: 2,
  saysBundled: 4,
  checks: 4,
  noTests: -1,
};
const SOURCE_ROOT = /(^|\/)(src|sources?|lib|app|pkg|internal|com|org)\//i;
const SERVED = /(^|\/)(assets|static|public|resources|wwwroot)\//i;
const MIN_SHARED_COMMITS = 3;

/** The roles that differ from what a file's own name and text suggest. */
export function weighRoles(
  files: IndexedFile[],
  logs: Corpus['logs'],
  inputs: RoleInputs,
): Map<IndexedFile, Role> {
  const roles = new Map<IndexedFile, Role>();
  for (const rules of inputs.roleRules) {
    const { prefix } = rules;
    const inRoot = prefix ? files.filter(({ path }) => path.startsWith(prefix)) : files;
    const weighed = weigher(inRoot, prefix, logs, inputs);
    const saidOf = roleRuleMatcher(rules);
    for (const file of inRoot) {
      const role = saidOf ? settled(file, saidOf(file.localPath), weighed) : weighed(file);
      if (role !== roleByName(file)) roles.set(file, role);
    }
  }
  return roles;
}

function settled(file: IndexedFile, said: Said, weighed: (file: IndexedFile) => Role): Role {
  if (said.role) return said.role;
  if (said.generated) return 'generated';
  const role = weighed(file);
  if (role === 'generated' ? said.generated === false : role === 'vendored' && said.vendored === false)
    return plainRoleOf(file.localPath, file.language);
  // Teams mark their tests and docs so too, to keep them out of a language count.
  return said.vendored && ['source', 'style', 'config'].includes(role) ? 'vendored' : role;
}

function weigher(
  files: IndexedFile[],
  prefix: string,
  logs: Corpus['logs'],
  { innerRepositories }: RoleInputs,
) {
  const members = new Map<string, IndexedFile[]>();
  for (const file of files) for (const { path } of doubtsOf(file)) append(members, path, file);
  if (members.size === 0) return roleByName;

  const sources = files.filter(
    (it) => evidence.isCode(it) && roleByName(it) === 'source' && !doubtsOf(it).length,
  );
  const sourcePaths = new Set(sources.map(({ path }) => path));
  const importersOf = evidence.importersAmong(sources);
  const ownLicences = new Set(
    files.filter((it) => !it.localPath.includes('/') && evidence.isLicence(it)).map(({ key }) => key),
  );
  const submodules = new Set(innerRepositories.map((it) => it.prefix.slice(prefix.length, -1)));
  const isInSource = (path: string) =>
    (SOURCE_ROOT.test(path) || sourcePaths.has(`${prefix}${folderOf(path)}/__init__.py`)) &&
    !SERVED.test(path);

  /** What speaks for each library in a folder, by the library's own folder. Its neighbours may be the team's. */
  const marksIn = remembered((inside: IndexedFile[]) => {
    const marks = new Map<string, number>();
    for (const file of inside) {
      const folder = folderOf(file.localPath);
      if (evidence.isLicence(file) && !ownLicences.has(file.key)) marks.set(folder, WEIGHTS.licence);
      else if (evidence.isManifest(file) && !marks.has(folder)) marks.set(folder, WEIGHTS.manifest);
    }
    return marks;
  });

  function weightOfFile({ path, weight }: Doubt, file: IndexedFile): number {
    if (evidence.checksThings(file)) return weight + WEIGHTS.checks;
    if (/(^|\/)src\/main\//.test(path) && !evidence.definesTest(file)) return 0;
    const sum = weight - Number(isInSource(path)) + (evidence.definesTest(file) ? 0 : WEIGHTS.noTests);
    return sum > 0 && evidence.importsFile(importersOf, file) ? sum + WEIGHTS.imported : sum;
  }

  function weightOfFolder({ path, role, weight }: Doubt, inside: IndexedFile[]): number {
    const code = inside.filter(evidence.isCode);
    const isLibrary = role === 'vendored';
    let sum = weight + (isInSource(path) ? WEIGHTS.underSourceRoot : 0);
    if (role === 'test' && (code.length === 0 || code.some(evidence.checksThings)))
      return sum + WEIGHTS.checks;
    if (isLibrary) {
      const notices = evidence.shareOf(code, evidence.opensWithNotice);
      if (notices >= 1 / 3 && notices > 3 * evidence.shareOf(sources, evidence.opensWithNotice))
        sum += WEIGHTS.notices;
      if (inside.some((file) => evidence.isRelease(file, prefix + path))) sum += WEIGHTS.release;
      if (inside.some((file) => evidence.saysBundled(file, prefix + path))) sum += WEIGHTS.saysBundled;
    }
    // The dearer evidence is looked for only where it can turn the scale.
    const imported = isLibrary ? WEIGHTS.importedLibrary : WEIGHTS.imported;
    const history = isLibrary ? WEIGHTS.changedWithSource : 0;
    const isOpen = (against: number) => sum > 0 && sum + against <= 0;
    if (isOpen(imported + history) && evidence.importsFolder(importersOf, prefix + path, code))
      sum += imported;
    if (isOpen(history)) {
      const commits = evidence.commitsOfBoth(logs, new Set(code.map((it) => it.path)), sourcePaths);
      if (commits >= Math.max(MIN_SHARED_COMMITS, 2 * code.length)) sum += history;
    }
    return sum;
  }

  const folderWeights = new Map<string, number>();
  function holds(doubt: Doubt, file: IndexedFile): boolean {
    if (doubt.path === file.localPath) return weightOfFile(doubt, file) > 0;
    const inside = members.get(doubt.path)!;
    if (!folderWeights.has(doubt.path)) folderWeights.set(doubt.path, weightOfFolder(doubt, inside));
    const weight = folderWeights.get(doubt.path)!;
    if (weight > 0) return true;
    const markOf = (folder: string) =>
      submodules.has(folder) ? WEIGHTS.submodule : (marksIn(inside).get(folder) ?? 0);
    return foldersOf(file.localPath).some((it) => it.length >= doubt.path.length && weight + markOf(it) > 0);
  }

  return (file: IndexedFile): Role => {
    const doubts = doubtsOf(file);
    if (doubts.length === 0) return roleByName(file);
    const plain: Doubt[] = [];
    for (const doubt of doubts) {
      if (!holds(doubt, file)) plain.push(doubt);
      else if (doubt.role === 'vendored') return 'vendored';
    }
    return plain.length > 0 ? roleWithout(file, plain) : roleByName(file);
  };
}
