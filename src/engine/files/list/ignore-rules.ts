import ignore, { type Ignore } from 'ignore';
import { thisPlatform } from '../../base/platform';

interface IgnoreFile {
  folder: string;
  rules: Ignore;
}

/** A tree of ignore files, read as git reads them. A folder's path ends in a slash, and the top folder's is empty. */
export class IgnoreRules {
  /** The files that apply in each folder, nearest first. Undefined for a folder that is ignored. */
  private readonly applying = new Map<string, IgnoreFile[] | undefined>();

  /** `texts` are by folder. More may be added, for folders that nothing in has been asked about. */
  constructor(private readonly texts: ReadonlyMap<string, string>) {}

  ignores(path: string): boolean {
    const files = this.filesIn(parentOf(path));
    for (const { folder, rules } of files ?? []) {
      const { ignored, unignored } = rules.test(path.slice(folder.length));
      if (ignored || unignored) return ignored;
    }
    return files === undefined;
  }

  private filesIn(folder: string): IgnoreFile[] | undefined {
    if (this.applying.has(folder)) return this.applying.get(folder);
    let files: IgnoreFile[] | undefined;
    if (folder === '' || !this.ignores(folder)) {
      const text = this.texts.get(folder);
      const outer = folder === '' ? [] : this.filesIn(parentOf(folder))!;
      files = outer.map((file) => admitting(file, folder));
      if (text) files.unshift({ folder, rules: noRules().add(text) });
    }
    this.applying.set(folder, files);
    return files;
  }
}

function noRules(): Ignore {
  return ignore({ ignorecase: thisPlatform().ignoresCase, allowRelativePaths: true });
}

function parentOf(path: string): string {
  return path.slice(0, path.lastIndexOf('/', path.length - 2) + 1);
}

/** Once a nearer file has taken a folder back, this one must judge what is in it piece by piece. */
function admitting(file: IgnoreFile, folder: string): IgnoreFile {
  const path = folder.slice(file.folder.length);
  if (!file.rules.ignores(path)) return file;
  return { ...file, rules: noRules().add([file.rules, `!/${path.replace(/[\\*?[\]]/g, '\\$&')}`]) };
}
