/** These change the user's files, so no front end offers them unasked. */
import * as z from 'zod';
import { PithError } from '../../engine/base/errors';
import { MAX_FILE_BYTES } from '../../engine/base/limits';
import { applyAnswer } from '../../engine/edits/apply-patch';
import { applyPlan, PLAN_MINUTES, savePlan, undoEdit as undo } from '../../engine/edits/plans';
import { renameSymbol as rename } from '../../engine/edits/rename';
import type { Doubt } from '../../engine/edits/rename-in-file';
import { type Edit, editOf } from '../../engine/edits/stored-edit';
import { editSymbol, removeSymbol as remove } from '../../engine/edits/symbol-edits';
import { Worktable } from '../../engine/edits/worktable';
import { formatCount } from '../../engine/text/numbers';
import { printable } from '../../engine/text/strings';
import type { Workspace } from '../../engine/workspace';
import { symbolInput } from '../inputs';
import { defineOperation } from '../operation';
import { diffOf } from './diff';
import { checkSyntax, textsOf } from './review';

export interface PlannedEdit {
  /** Applies it, once. */
  id: string;
  expiresAt: string;
  /** Unified, with secrets redacted. */
  diff: string;
  files: string[];
  /** What a rename or a removal leaves as it is. */
  unsure: Doubt[];
  /** Set if it will not be applied, as for a new syntax error. */
  refusal?: string;
  warnings: string[];
}

interface AppliedEdit {
  id: string;
  files: string[];
}

const LISTED_DOUBTS = 40;

const text = z.string().max(MAX_FILE_BYTES).regex(/\S/, 'give some text');
const code = text.describe('All of it, with any comment above it.');

function planning<Input extends z.ZodObject>(
  input: Input,
  change: (table: Worktable, input: z.output<Input>) => Promise<Doubt[]> | Promise<void>,
) {
  return defineOperation({
    input,
    async run(workspace: Workspace, given): Promise<PlannedEdit> {
      workspace.requireTrust();
      const { changes, unsure } = await workspace.query(async (corpus) => {
        const table = new Worktable(corpus, workspace);
        return { unsure: (await change(table, given)) ?? [], changes: table.changes() };
      });
      if (changes.length === 0)
        throw new PithError('invalid-input', 'That would change nothing. Check that it is not made already.');
      const texts = await textsOf(changes);
      const { refusal, unchecked } = await checkSyntax(texts);
      const { diff, warnings } = await diffOf(texts);
      const plan = editOf(changes, refusal);
      await savePlan(workspace.roots, plan);
      return {
        id: plan.id,
        expiresAt: new Date(Date.parse(plan.time) + PLAN_MINUTES * 60_000).toISOString(),
        diff,
        files: changes.map(({ path }) => path),
        unsure,
        refusal,
        warnings: [
          ...warnings,
          ...(unchecked.length > 0 ? [`Pith cannot check the syntax of ${unchecked.join(', ')}.`] : []),
          ...workspace.warnings,
        ],
      };
    },
    text: ({ diff }) => diff,
    notes: ({ id, files, unsure, refusal, warnings }) => [
      refusal
        ? `Edit ${id} will be refused: ${refusal}`
        : `Nothing is changed yet. Edit ${id} changes ${formatCount(files.length, 'file')}: apply it within ${PLAN_MINUTES} minutes.`,
      ...(unsure.length > 0 ? [doubtsNote(unsure)] : []),
      ...warnings,
    ],
  });
}

function doubtsNote(unsure: Doubt[]): string {
  const lines = unsure
    .slice(0, LISTED_DOUBTS)
    .map(({ path, line, reason }) => `\n  ${printable(path)}:${line}  ${reason}`);
  const more = unsure.length > LISTED_DOUBTS ? `\n  and ${unsure.length - LISTED_DOUBTS} more` : '';
  return `It leaves ${formatCount(unsure.length, 'line')} for you to check:${lines.join('')}${more}`;
}

function writing<Input extends z.ZodObject>(
  verb: string,
  input: Input,
  write: (workspace: Workspace, input: z.output<Input>) => Promise<Edit>,
) {
  return defineOperation({
    input,
    async run(workspace: Workspace, given): Promise<AppliedEdit> {
      workspace.requireTrust();
      // So that the user hears of an edit that is rolled back first.
      await workspace.edits.settle();
      const { id, files } = await write(workspace, given);
      return { id, files: files.map(({ path }) => path) };
    },
    text: ({ id, files }) => `${verb} edit ${id}:\n${files.map((path) => `  ${printable(path)}\n`).join('')}`,
    notes: () => [],
  });
}

export const editOperations = {
  replaceSymbol: planning(z.object({ symbol: symbolInput, code }), (table, it) =>
    editSymbol(table, 'replace', it.symbol, it.code),
  ),
  insertCode: planning(
    z.object({
      symbol: symbolInput,
      code,
      before: z.boolean().default(false).describe('Otherwise after it.'),
    }),
    (table, it) => editSymbol(table, it.before ? 'before' : 'after', it.symbol, it.code),
  ),
  removeSymbol: planning(z.object({ symbol: symbolInput }), (table, it) => remove(table, it.symbol)),
  renameSymbol: planning(
    z.object({ symbol: symbolInput, newName: z.string().max(200).describe('A plain name.') }),
    (table, it) => rename(table, it.symbol, it.newName),
  ),
  planPatch: planning(
    z.object({ patch: text.describe('A unified diff, or SEARCH/REPLACE blocks.') }),
    (table, it) => applyAnswer(table, it.patch),
  ),
  applyEdit: writing(
    'Applied',
    z.object({ id: z.string().max(100).describe('As the plan gave it.') }),
    ({ roots }, { id }) => applyPlan(roots, id),
  ),
  undoEdit: writing('Undid', z.object({}), ({ roots }) => undo(roots)),
};
