import { join, sep } from 'node:path';
import { CONFIG_FILE } from './config/config';
import { selectFiles, type SelectionOptions } from './list/select-files';
import type { RoleRules } from './role-rules';
import type { Root } from './roots';

/** The files that a workspace should hold. */
export interface Inventory {
  /** Absolute paths, by workspace path. */
  files: Map<string, string>;
  /** Reasons, by workspace path. A folder's ends in a slash. */
  leftOut: Map<string, string>;
  ruleFiles: string[];
  /** The submodules and other repositories inside the roots. */
  innerRepositories: Pick<Root, 'folder' | 'prefix'>[];
  /** Whether Pith's own rules would leave out a file of this path, which need not exist. */
  isLeftOut: (path: string) => boolean;
  /** Whether each path starts with the name of its root. */
  hasPrefixes: boolean;
  roleRules: (RoleRules & Pick<Root, 'prefix'>)[];
  warnings: string[];
}

export interface InventoryOptions extends SelectionOptions {
  /** For a root in another worktree, the served root. What that one's rules leave out stays out here too. */
  heldTo?: ReadonlyMap<string, string>;
}

export function emptyInventory(): Inventory {
  return {
    files: new Map(),
    leftOut: new Map(),
    ruleFiles: [],
    innerRepositories: [],
    isLeftOut: () => false,
    hasPrefixes: false,
    roleRules: [],
    warnings: [],
  };
}

export async function takeInventory(roots: Root[], options: InventoryOptions): Promise<Inventory> {
  const listings = await Promise.all(roots.map(({ folder }) => selectHeldFiles(folder, options)));
  const isLeftOut = (path: string) =>
    roots.some(
      ({ prefix }, index) => path.startsWith(prefix) && listings[index]!.isLeftOut(path.slice(prefix.length)),
    );
  const inventory = { ...emptyInventory(), isLeftOut, hasPrefixes: roots.length > 1 };
  listings.forEach(({ paths, skipped, ruleFiles, innerRepositories, roleRules, warnings }, index) => {
    const { folder, prefix } = roots[index]!;
    // Not join() for each, which would look again at paths that are normal already.
    const start = join(folder, sep);
    for (const path of paths) inventory.files.set(prefix + path, start + path.replaceAll('/', sep));
    for (const { path, reason } of skipped) inventory.leftOut.set(prefix + path, reason);
    for (const path of innerRepositories)
      inventory.innerRepositories.push({ folder: join(folder, path), prefix: prefix + path });
    inventory.ruleFiles.push(...ruleFiles);
    inventory.roleRules.push({ ...roleRules, prefix });
    inventory.warnings.push(...warnings);
  });
  return inventory;
}

async function selectHeldFiles(folder: string, options: InventoryOptions): ReturnType<typeof selectFiles> {
  const served = options.heldTo?.get(folder);
  if (!served) return selectFiles(folder, options);
  const [own, { isLeftOut }] = await Promise.all([
    selectFiles(folder, options),
    selectFiles(served, options),
  ]);
  const held = own.paths.filter(isLeftOut).map((path) => ({ path, reason: `left out in ${served}` }));
  return {
    ...own,
    paths: own.paths.filter((path) => !isLeftOut(path)),
    skipped: [...own.skipped, ...held],
    ruleFiles: [...own.ruleFiles, join(served, '.pithignore'), join(served, CONFIG_FILE)],
    isLeftOut: (path) => own.isLeftOut(path) || isLeftOut(path),
  };
}

export function isInLeftOutFolder({ leftOut }: Inventory, path: string): boolean {
  for (let end = path.indexOf('/') + 1; end > 0; end = path.indexOf('/', end) + 1) {
    if (leftOut.has(path.slice(0, end))) return true;
  }
  return false;
}
