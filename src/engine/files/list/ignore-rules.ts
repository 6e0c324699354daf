import { nameOf } from '../../base/paths';
import { type IgnoreRule, ruleCase } from './ignore-patterns';

interface IgnoreFile {
  folder: string;
  rules: IgnoreRule[];
}

/** A tree of ignore files, applied as git applies them. A folder's path ends in a slash, and the top folder's is empty. */
export class IgnoreRules {
  /** The files that apply in each folder, nearest first. Undefined for a folder that is ignored. */
  private readonly applying = new Map<string, IgnoreFile[] | undefined>();
  private readonly inRuleCase = ruleCase();

  /** More rules may be added, for folders that nothing in has been asked about. */
  constructor(private readonly byFolder: ReadonlyMap<string, IgnoreRule[]>) {}

  ignores(path: string): boolean {
    const files = this.filesIn(parentOf(path));
    const isFolder = path.endsWith('/');
    for (const { folder, rules } of files ?? []) {
      const inner = this.inRuleCase(path.slice(folder.length, isFolder ? -1 : undefined));
      const name = nameOf(inner);
      const rule = rules.findLast(
        ({ isForFolders, isAnchored, fits }) =>
          (isFolder || !isForFolders) && fits(isAnchored ? inner : name),
      );
      if (rule) return !rule.isNegated;
    }
    return files === undefined;
  }

  private filesIn(folder: string): IgnoreFile[] | undefined {
    if (this.applying.has(folder)) return this.applying.get(folder);
    let files: IgnoreFile[] | undefined;
    if (folder === '' || !this.ignores(folder)) {
      const rules = this.byFolder.get(folder);
      const outer = folder === '' ? [] : this.filesIn(parentOf(folder))!;
      files = rules?.length ? [{ folder, rules }, ...outer] : outer;
    }
    this.applying.set(folder, files);
    return files;
  }
}

function parentOf(path: string): string {
  return path.slice(0, path.lastIndexOf('/', path.length - 2) + 1);
}
