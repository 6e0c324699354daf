import * as z from 'zod';
import { PithError } from '../../engine/base/errors';
import { describeProject, type Project } from '../../engine/lookup/outline/project';
import { changesSince, type FileChanges } from '../../engine/memory/changes-since';
import { type Checkpoint, listCheckpoints } from '../../engine/memory/checkpoints';
import { type Claim, readClaims } from '../../engine/memory/claims';
import { formatCount, formatNumber } from '../../engine/text/numbers';
import { printable } from '../../engine/text/strings';
import { countTokens } from '../../engine/text/tokens/count';
import { DEFAULT_BRIEF_BUDGET } from '../defaults';
import { budgetInput } from '../inputs';
import { outline } from '../lookup/outline';
import { defineOperation, runOperation } from '../operation';
import { claimLines } from './claims';

interface BriefResult {
  /** It fits the budget. The fields below are whole. */
  brief: string;
  /** In o200k_base. */
  tokens: number;
  project: Project;
  checkpoint?: Checkpoint;
  /** Since the ref, or else since the checkpoint, or else since the last commit. Undefined without git. */
  changes?: FileChanges[];
  claims: Claim[];
  warnings: string[];
}

const NAMES_A_LIST = 8;
/** The most that each part takes of what is left when its turn comes. The map gets the rest. */
const SHARES = { project: 0.4, checkpoint: 0.4, claims: 0.3, changes: 0.8 };
const LEAST_FOR_MAP = 60;
const MORE_TOKENS = 10;

export const brief = defineOperation({
  input: z.object({
    since: z.string().min(1).optional().describe('A git ref, in place of the last checkpoint.'),
    budget: budgetInput.prefault(DEFAULT_BRIEF_BUDGET).describe('Most tokens.'),
  }),

  async run(workspace, { since, budget }): Promise<BriefResult> {
    const saved = await listCheckpoints(workspace);
    const claimed = await readClaims(workspace);
    const [checkpoint] = saved.checkpoints;
    const base = since ?? (checkpoint?.repositories.length ? checkpoint : undefined);
    const warnings = [...saved.warnings, ...claimed.warnings];
    const [project, changes] = await workspace.query((corpus) =>
      Promise.all([
        describeProject(corpus, workspace.roots),
        changesSince(corpus, workspace, base).catch((error: unknown) => {
          if (since !== undefined || !(error instanceof PithError)) throw error;
          return void warnings.push(
            base
              ? 'The commit of the last checkpoint cannot be read. Give a ref to compare with.'
              : 'Without git, no changes are listed.',
          );
        }),
      ]),
    );

    const languages = project.languages.length > 0 ? `, mostly ${project.languages.join(', ')}` : '';
    const baseName = since ?? (base ? 'the checkpoint' : 'the last commit');
    let text = '';
    const add = (part: keyof typeof SHARES, lines: string[]) =>
      (text += fitted(lines, SHARES[part] * (budget - countTokens(text))));
    add('project', [
      `${printable(project.name)}: ${formatCount(project.files, 'file')}${languages}\n`,
      ...(project.description ? [`${project.description}\n`] : []),
    ]);
    if (checkpoint) add('checkpoint', checkpointLines(checkpoint));
    if (claimed.claims.length > 0) add('claims', ['\nClaimed:\n', ...claimLines(claimed.claims)]);
    if (changes)
      add('changes', [
        `\n${changes.length > 0 ? 'Changed' : 'Nothing has changed'} since ${baseName}${changes.length > 0 ? ':' : '.'}\n`,
        ...changes.map(changeLine),
      ]);
    const left = budget - countTokens(text) - MORE_TOKENS;
    if (left >= LEAST_FOR_MAP && project.files > 0)
      text += `\nMap:\n${outline.text(await runOperation(outline, workspace, { budget: left }))}`;
    return {
      brief: text,
      tokens: countTokens(text),
      project,
      checkpoint,
      changes,
      claims: claimed.claims,
      warnings: [...warnings, ...workspace.warnings],
    };
  },

  text: (result) => result.brief,
  notes: ({ warnings }) => warnings,
});

function fitted(lines: string[], room: number): string {
  let left = room - MORE_TOKENS;
  const count = lines.findIndex((line) => (left -= countTokens(line)) < 0);
  if (count < 0) return lines.join('');
  return count === 0
    ? ''
    : `${lines.slice(0, count).join('')}and ${formatCount(lines.length - count, 'more line')}\n`;
}

function checkpointLines({ savedAt, note, repositories }: Checkpoint): string[] {
  const branches = repositories.flatMap(({ branch }) => branch ?? []);
  const heading = `\nLast checkpoint, ${savedAt.slice(0, 16).replace('T', ' ')} UTC${branches.length > 0 ? `, on ${branches.join(', ')}` : ''}\n`;
  // By sentence, so that a long note is cut and not dropped.
  return [heading, ...(`${note}\n`.match(/[^]+?(?:\n|\. |$)/g) ?? [])];
}

function changeLine({ path, status, ...symbols }: FileChanges): string {
  const lists = Object.entries(symbols).flatMap(([verb, names]) => {
    const more = names.length > NAMES_A_LIST ? ` +${formatNumber(names.length - NAMES_A_LIST)}` : '';
    return names.length > 0 ? `${verb} ${names.slice(0, NAMES_A_LIST).join(', ')}${more}` : [];
  });
  return `${printable(path)}${status === 'modified' ? '' : ` (${status})`}${lists.length > 0 ? `: ${lists.join('; ')}` : ''}\n`;
}
