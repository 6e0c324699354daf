import { randomBytes } from 'node:crypto';
import { join } from 'node:path';
import * as z from 'zod';
import { pithFolder } from '../base/home';
import { type Root, workspaceIdOf } from '../files/roots';
import { workspaceFolder } from '../store/records';
import type { FileChange } from './file-change';

const edit = z.object({
  version: z.literal(1),
  id: z.string(),
  time: z.iso.datetime(),
  /** Bytes are in base64. */
  files: z.array(
    z.object({
      path: z.string(),
      before: z.base64().optional(),
      after: z.base64().optional(),
      mode: z.int().optional(),
    }),
  ),
  /** Why a plan may not be applied. */
  refusal: z.string().optional(),
  /** The folders that it made, the deepest first. */
  folders: z.array(z.string()).default([]),
  /** In a journal: who is writing. */
  pid: z.int().optional(),
  /** In a journal: its writer holds the workspace's turn. */
  isInTurn: z.boolean().optional(),
  /** In the journal of an undo: the edit that it takes back. Once that has left the history, the undo is final. */
  undoes: z.string().optional(),
  /** With it, the folders that the edit made. */
  emptied: z.array(z.string()).optional(),
});

export type Edit = z.output<typeof edit>;

/** A plan is as cheap as a cache. A journal and what undoes an edit are the user's data. */
export const plansOf = (roots: Root[]) => ({
  folder: join(pithFolder('cache'), 'plans', workspaceIdOf(roots)),
  schema: edit,
});
export const journalsOf = (roots: Root[]) => ({ folder: workspaceFolder(roots, 'journals'), schema: edit });
export const appliedOf = (roots: Root[]) => ({ folder: workspaceFolder(roots, 'edits'), schema: edit });

export function editOf(changes: FileChange[], refusal?: string): Edit {
  const files = changes.map(({ path, mode, before, after }) => ({
    path,
    mode,
    before: before?.toString('base64'),
    after: after?.toString('base64'),
  }));
  return {
    version: 1,
    id: randomBytes(4).toString('hex'),
    time: new Date().toISOString(),
    files,
    refusal,
    folders: [],
  };
}

export function changesOf({ files }: Edit): FileChange[] {
  const decode = (base64?: string) => (base64 === undefined ? undefined : Buffer.from(base64, 'base64'));
  return files.map(({ path, mode, before, after }) => ({
    path,
    mode,
    before: decode(before),
    after: decode(after),
  }));
}
