import type { Analysis, Parsed } from './analysis';

/** What is known of one content. Files with the same content share it. */
export interface Content {
  key: string;
  analysis: Analysis;
  parsed?: Parsed;
}

type FileRecord = { stamp: string } & (
  { content: Content; skipped?: never } | { content?: never; skipped: string }
);

/** One root's recent commits, packed by commit-log.ts. */
export interface StoredLog {
  /** With the stamp of a shallow clone's depth. */
  head: string;
  blob: Uint8Array;
}

/** All that the cache keeps. */
export interface IndexState {
  /** By workspace path. */
  files: Map<string, FileRecord>;
  /** By the root's prefix. */
  logs: Map<string, StoredLog>;
}

export function emptyState(): IndexState {
  return { files: new Map(), logs: new Map() };
}

export function contentsOf({ files }: IndexState): Map<string, Content> {
  const contents = new Map<string, Content>();
  for (const { content } of files.values()) if (content) contents.set(content.key, content);
  return contents;
}
