import * as z from 'zod';
import { classMap } from '../../engine/graph/maps/classes';
import type { MapEntry, MapLink } from '../../engine/graph/maps/entry';
import { importMap } from '../../engine/graph/maps/imports';
import { componentMap, routeMap } from '../../engine/graph/maps/web';
import { roleOf } from '../../engine/index/roles';
import { requireTarget } from '../../engine/index/targets';
import { defineOperation } from '../operation';
import { toMermaid } from './mermaid';
import { mark, toText } from './text';

const TYPES = ['imports', 'classes', 'routes', 'components'] as const;
const MAPS = { imports: importMap, classes: classMap, routes: routeMap, components: componentMap };

export interface MapResult {
  type: (typeof TYPES)[number];
  entries: MapEntry[];
  /** If it was asked for. */
  mermaid?: string;
  warnings: string[];
}

export const map = defineOperation({
  input: z.object({
    type: z.enum(TYPES, `give one of ${TYPES.join(', ')}`).describe('What to map'),
    folder: z.string().max(1000).optional().describe('Only this folder'),
    mermaid: z.boolean().default(false).describe('As a Mermaid chart'),
  }),

  run: (workspace, { type, folder, mermaid }) =>
    workspace.query(async (corpus): Promise<MapResult> => {
      const files = folder ? requireTarget(corpus, workspace.roots, folder).files : corpus.files;
      // Tests and examples would bury the product, so they are mapped only where there is nothing else.
      let entries = await MAPS[type](
        corpus,
        files.filter((file) => roleOf(file) === 'source'),
      );
      if (entries.length === 0) entries = await MAPS[type](corpus, files);
      return {
        type,
        entries,
        mermaid: mermaid ? toMermaid(entries) : undefined,
        warnings: workspace.warnings,
      };
    }),

  text({ type, entries, mermaid }) {
    if (mermaid !== undefined) return mermaid;
    const arrow = type === 'classes' ? '<' : '->';
    const lines = entries.flatMap(({ name, path, line, links }, at) => {
      const text = links.length > 0 ? `${name} ${arrow} ${links.map(describe).join(', ')}` : name;
      if (line === undefined) return text;
      return [...(entries[at - 1]?.path === path ? [] : [path]), `  ${line} ${text}`];
    });
    return toText(
      lines,
      entries.flatMap(({ links }) => links),
    );
  },
  notes: ({ type, entries, warnings }) =>
    entries.length > 0 ? warnings : [`No ${type} were found.`, ...warnings],
});

function describe(link: MapLink): string {
  return `${link.name}${mark(link)}${(link.count ?? 1) > 1 ? ` (${link.count})` : ''}`;
}
