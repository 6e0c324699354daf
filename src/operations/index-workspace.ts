import * as z from 'zod';
import { PithError } from '../engine/base/errors';
import { formatCount, formatNumber } from '../engine/text/numbers';
import { defineOperation } from './operation';
import type { IndexResult } from './results';

export const index = defineOperation({
  input: z.object({}),

  async run(workspace): Promise<IndexResult> {
    const { files, symbols, skipped } = await workspace.indexFully();
    const search = await workspace.semantic;
    const semantic = search && (await workspace.query((corpus) => search.embedAll(corpus)));
    if (semantic && semantic.phase !== 'ready')
      throw new PithError(
        'no-semantic',
        `The files are indexed, but not embedded. ${semantic.message ?? 'It was stopped. Run it again to resume.'}`,
      );
    return { files, symbols, skipped, semantic, warnings: workspace.warnings };
  },

  text: ({ files, symbols, skipped, semantic }) =>
    [
      ...skipped.map(({ path, reason }) => `skipped ${path}: ${reason}`),
      `Indexed ${formatCount(files, 'file')} with ${formatCount(symbols, 'symbol')}${semantic ? `, and embedded ${formatNumber(semantic.done)}` : ''}.\n`,
    ].join('\n'),

  notes: ({ semantic, warnings }) => (semantic?.message ? [semantic.message, ...warnings] : warnings),
});
