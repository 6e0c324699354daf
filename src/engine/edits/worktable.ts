import { statSync } from 'node:fs';
import { PithError } from '../base/errors';
import { isInLeftOutFolder } from '../files/inventory';
import type { Checkout } from '../index/changes';
import type { Corpus } from '../index/corpus';
import { pathIndexOf } from '../index/path-index';
import { requireTarget } from '../index/targets';
import { bytesOf, type Document, emptyDocument, type Line, readDocument, textOf } from './document';
import { type FileChange, isSame } from './file-change';
import { refuseNewMarkers } from './marked-lines';
import { bytesAt, writablePath } from './writable-path';

const OWNER_WRITES = 0o200;

/** The files that an edit is changing, in memory. Only indexed files are opened, so what is ignored stays unseen. */
export class Worktable {
  private readonly files = new Map<string, Omit<FileChange, 'after'> & { document?: Document }>();
  private readonly linesAsRead: Line[][] = [];

  constructor(
    readonly corpus: Corpus,
    readonly checkout: Checkout,
  ) {}

  has(path: string): boolean {
    return this.files.has(path)
      ? this.files.get(path)!.document !== undefined
      : pathIndexOf(this.corpus).byPath.has(path);
  }

  async open(path: string): Promise<Document> {
    const opened = this.files.get(path);
    if (opened?.document) return opened.document;
    const absolutePath = writablePath(this.checkout.roots, path);
    const refuse = (cause: string) => new PithError('edit-refused', `${path} ${cause}`);
    if (opened) throw refuse('is changed after it is deleted. Make that two edits.');
    const file = requireTarget(this.corpus, [], path).files[0]!;
    if (/\.ipynb$/i.test(path))
      throw refuse('is a notebook, of which Pith sees only the cells. Change it in its editor.');
    const indexed = await this.corpus.read(file);
    const before = this.checkout.unsavedPaths.includes(path)
      ? Buffer.from(indexed ?? '')
      : bytesAt(absolutePath);
    const document = before && (await readDocument(path, before));
    if (!document || textOf(document) !== indexed)
      throw refuse('changed while the edit was planned. Plan it again.');
    const mode = statSync(absolutePath).mode & 0o7777;
    if (!(mode & OWNER_WRITES)) throw refuse('is read-only. Make it writable first.');
    this.linesAsRead.push([...document.lines]);
    this.files.set(path, { path, before, mode, document });
    return document;
  }

  create(path: string, movedFrom?: string): Document {
    const { roots, inventory } = this.checkout;
    if (bytesAt(writablePath(roots, path)) || this.files.has(path))
      throw new PithError(
        'edit-refused',
        `${path} exists, and the edit would create it. Give the lines to change instead.`,
      );
    if (inventory.isLeftOut(path) || isInLeftOutFolder(inventory, path))
      throw new PithError(
        'edit-refused',
        `${path} is ignored, so Pith does not write it. Leave it out of the edit.`,
      );
    const moved = movedFrom === undefined ? undefined : this.files.get(movedFrom);
    const document = { ...(moved?.document ?? emptyDocument(path)), path };
    this.files.set(path, { path, document, mode: moved?.mode });
    return document;
  }

  async remove(path: string): Promise<void> {
    await this.open(path);
    this.files.get(path)!.document = undefined;
  }

  changes(): FileChange[] {
    refuseNewMarkers(
      this.linesAsRead.flat(),
      [...this.files.values()].flatMap(({ document }) => document ?? []),
    );
    const all = Array.from(this.files.values(), ({ document, ...file }) => ({
      ...file,
      after: document && bytesOf(document),
    }));
    return all.filter(({ before, after }) => !isSame(before, after));
  }
}
