import type { Entry, Listing } from '../src/protocol';

export interface TreeRow {
  entry: Entry;
  /** From 1. */
  level: number;
  /** Its place among its siblings, from 1, and their number. */
  position: number;
  siblings: number;
}

/** The rows from the top down. An open folder whose listing has not come yet has none under it. */
export function treeRows(
  top: Listing | undefined,
  inside: (folder: string) => Listing | undefined,
): TreeRow[] {
  const rows: TreeRow[] = [];
  const addRows = (entries: Entry[], level: number) =>
    entries.forEach((entry, index) => {
      rows.push({ entry, level, position: index + 1, siblings: entries.length });
      if (entry.isFolder) addRows(inside(entry.path)?.entries ?? [], level + 1);
    });
  addRows(top?.entries ?? [], 1);
  return rows;
}
