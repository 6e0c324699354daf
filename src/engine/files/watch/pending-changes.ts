import { basename } from 'node:path';
import { type Inventory, isInLeftOutFolder } from '../inventory';
import { isRuleFileName } from '../list/select-files';
import { type Root, workspacePaths } from '../roots';
import { statusOf } from '../stamp';

/** With more reports at once, the system may have dropped some without a word. */
const MAX_TRUSTED_REPORTS = 1000;

/** What has been reported to have changed since the last update. At first, that is everything. */
export class PendingChanges {
  private reported: string[] | 'all' = 'all';

  /** With no path, anything may have changed. */
  note(absolutePath?: string): void {
    if (this.reported === 'all') return;
    if (absolutePath === undefined || this.reported.length >= MAX_TRUSTED_REPORTS) this.reported = 'all';
    else this.reported.push(absolutePath);
  }

  /** The workspace paths of the known files that have changed, or `all` where the set of files itself may have. */
  take(roots: Root[], inventory: Inventory): string[] | 'all' {
    const reported = this.reported;
    this.reported = [];
    if (reported === 'all') return 'all';

    const known: string[] = [];
    for (const absolutePath of new Set(reported)) {
      // Where roots are nested, one may leave out what the other holds.
      for (const path of workspacePaths(roots, absolutePath)) {
        if (isInLeftOutFolder(inventory, path)) continue;
        if (isRuleFileName(basename(absolutePath)) || !statusOf(absolutePath)?.isFile()) return 'all';
        if (inventory.files.has(path)) known.push(path);
        else if (!inventory.leftOut.has(path)) return 'all';
      }
    }
    return known;
  }
}
