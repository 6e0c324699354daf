import { type FSWatcher, statSync, watch } from 'node:fs';
import { readdir } from 'node:fs/promises';
import { basename, join, sep } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { systemCodeOf } from '../../base/errors';
import { thisPlatform } from '../../base/platform';
import { VERSION_CONTROL_FOLDERS } from '../list/list-by-walking';
import { stampOf, statusOf } from '../stamp';
import { mayMissEvents } from './mounts';

const RULE_POLL_MS = 1000;

/** Reports changes under the roots by absolute path, or with no path when anything may have changed. */
export class Watcher {
  private readonly platform = thisPlatform();
  // Node's recursive watch is native on macOS and Windows. On Linux it would walk node_modules and watch every file.
  private readonly isRecursive = ['darwin', 'win32'].includes(this.platform.name);
  /** False once the system has refused a watch, or on a network mount. Changes must then be looked for. */
  private isComplete = true;
  private readonly folders = new Map<string, { watcher: FSWatcher; identity: string }>();
  private ruleStamps = new Map<string, string>();
  private readonly poll = setInterval(() => this.pollRuleFiles(), RULE_POLL_MS).unref();
  private isClosed = false;

  constructor(private readonly onChange: (absolutePath?: string) => void) {}

  /** Watches the roots, the wanted folders in them and the rule files, and nothing else. */
  async follow(roots: string[], isWanted: (folder: string) => boolean, ruleFiles: string[]): Promise<void> {
    if (roots.some((root) => mayMissEvents(root, this.platform))) this.isComplete = false;
    const isRuleNew = this.followRuleFiles(ruleFiles);
    const isFolderNew = await this.watchFolders(roots, isWanted);
    // It may have changed between the scan that found it and now.
    if (isRuleNew || isFolderNew) this.onChange();
  }

  /** Reports the changes that have been made so far, so that a query right after a save sees it. */
  async catchUp(): Promise<void> {
    // Only the second turn is sure to follow a look at the system's events.
    await nextTurn();
    await nextTurn();
    this.pollRuleFiles();
    if (!this.isComplete) this.onChange();
  }

  close(): void {
    this.isClosed = true;
    clearInterval(this.poll);
    for (const folder of this.folders.keys()) this.unwatch(folder);
  }

  /** Says whether the watch is new. */
  watchFolder(folder: string): boolean {
    if (this.isClosed) return false;
    const stats = statusOf(folder);
    // A folder that was deleted and made again has the same path, and perhaps the same inode, but no watch.
    const identity = `${stats?.ino}:${stats?.birthtimeMs}`;
    if (this.folders.get(folder)?.identity === identity) return false;
    this.unwatch(folder);
    try {
      const watcher = watch(folder, { recursive: this.isRecursive, persistent: false }, (_, name) => {
        if (name && isInVersionControl(name)) return;
        const isAboutFolderItself = name === null || name === basename(folder);
        if (isAboutFolderItself) this.unwatch(folder);
        this.onChange(isAboutFolderItself ? undefined : join(folder, name));
      });
      watcher.on('error', () => {
        this.unwatch(folder);
        this.onChange();
      });
      this.folders.set(folder, { watcher, identity });
      return true;
    } catch (error) {
      if (!['ENOENT', 'ENOTDIR', 'EACCES'].includes(systemCodeOf(error) ?? '')) this.isComplete = false;
      return false;
    }
  }

  private async watchFolders(roots: string[], isWanted: (folder: string) => boolean): Promise<boolean> {
    const wanted = new Set(roots);
    let isAnyNew = false;
    for (const folder of wanted) {
      if (this.isClosed) return false;
      isAnyNew = this.watchFolder(folder) || isAnyNew;
      if (this.isRecursive) continue;
      for (const entry of await readdir(folder, { withFileTypes: true }).catch(() => [])) {
        if (!entry.isDirectory() || VERSION_CONTROL_FOLDERS.has(entry.name)) continue;
        if (isWanted(join(folder, entry.name))) wanted.add(join(folder, entry.name));
      }
    }
    for (const folder of this.folders.keys()) if (!wanted.has(folder)) this.unwatch(folder);
    return isAnyNew;
  }

  /** Rule files are few, lie anywhere and may not exist yet, so they are polled. */
  private followRuleFiles(paths: string[]): boolean {
    const known = this.ruleStamps;
    this.ruleStamps = new Map(paths.map((path) => [path, known.get(path) ?? ruleStampOf(path)]));
    return paths.some((path) => !known.has(path));
  }

  private pollRuleFiles(): void {
    for (const [path, known] of this.ruleStamps) {
      const stamp = ruleStampOf(path);
      if (stamp === known) continue;
      this.ruleStamps.set(path, stamp);
      this.onChange();
    }
  }

  private unwatch(folder: string): void {
    this.folders.get(folder)?.watcher.close();
    this.folders.delete(folder);
  }
}

function isInVersionControl(path: string): boolean {
  return path
    .split(sep)
    .slice(0, -1)
    .some((folder) => VERSION_CONTROL_FOLDERS.has(folder));
}

function ruleStampOf(path: string): string {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    return stats ? stampOf(stats) : 'missing';
  } catch {
    return 'missing';
  }
}
