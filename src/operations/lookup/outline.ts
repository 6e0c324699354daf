import * as z from 'zod';
import { best } from '../../engine/base/collections';
import type { IndexedFile } from '../../engine/index/corpus';
import { roleOf } from '../../engine/index/roles';
import { requireTarget } from '../../engine/index/targets';
import { fitOutline, type OutlineFile, pathLine, spender, symbolLine } from '../../engine/lookup/outline/fit';
import { groupByFolder } from '../../engine/lookup/report/folders';
import { NO_FILES } from '../../engine/task/task-text';
import { formatCount } from '../../engine/text/numbers';
import { printable } from '../../engine/text/strings';
import { countTokens } from '../../engine/text/tokens/count';
import { DEFAULT_OUTLINE_BUDGET } from '../defaults';
import { budgetInput, shortText } from '../inputs';
import { defineOperation } from '../operation';

interface OutlineResult {
  /** The largest folders, with how many files each has. */
  folders: { path: string; files: number }[];
  /** The most central first. */
  files: OutlineFile[];
  /** How many files there are, listed or not. */
  totalFiles: number;
  /** False if the budget left out a file or a signature. */
  isComplete: boolean;
  /** Of the text form, in o200k_base. */
  tokens: number;
  warnings: string[];
}

const TOKENS_PER_FOLDER = 80;
/** Fewer files show their folders by themselves. */
const MANY_FILES = 30;

export const outline = defineOperation({
  input: z.object({
    module: shortText.optional().describe('Folder or file. Omit for all.'),
    budget: budgetInput.prefault(DEFAULT_OUTLINE_BUDGET).describe('Most tokens.'),
  }),

  run: (workspace, { module, budget }) =>
    workspace.query(async (corpus): Promise<OutlineResult> => {
      const { files } =
        module && corpus.files.length > 0 ? requireTarget(corpus, workspace.roots, module) : corpus;
      const spend = spender(budget);
      const largest =
        files.length < MANY_FILES ? [] : largestFolders(files, Math.floor(budget / TOKENS_PER_FOLDER));
      const folders = spend(folderLine(largest)) ? largest : [];
      const fitted = { folders, ...(await fitOutline(corpus, files, budget, spend)) };
      return {
        ...fitted,
        totalFiles: files.length,
        tokens: countTokens(render(fitted)),
        warnings: workspace.warnings,
      };
    }),

  text: (result) => render(result),

  notes({ files, totalFiles, isComplete, warnings }) {
    if (totalFiles === 0) return [NO_FILES, ...warnings];
    const part = `The budget holds the main symbols of ${files.length} of ${formatCount(totalFiles, 'file')}.`;
    return isComplete ? warnings : [`${part} For more, name a folder or a file.`, ...warnings];
  },
});

/** Source counts most, since translations and fixtures are many and tell little. */
function largestFolders(files: IndexedFile[], count: number): OutlineResult['folders'] {
  const groups = [...groupByFolder(files)];
  const worthOf = (members: IndexedFile[]) =>
    members.filter((file) => roleOf(file) === 'source').length + members.length / 20;
  return best(groups, Math.min(groups.length, count) > 1 ? count : 0, ([, members]) => worthOf(members)).map(
    ([path, members]) => ({
      path,
      files: members.length,
    }),
  );
}

function folderLine(folders: OutlineResult['folders']): string {
  const counts = folders.map(({ path, files }) => `${printable(path)} ${files}`);
  return folders.length > 0 ? `Files by folder: ${counts.join(', ')}\n` : '';
}

function render({ folders, files }: Pick<OutlineResult, 'folders' | 'files'>): string {
  return (
    folderLine(folders) + files.map((file) => pathLine(file) + file.symbols.map(symbolLine).join('')).join('')
  );
}
