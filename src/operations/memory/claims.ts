import { isAbsolute, posix } from 'node:path';
import * as z from 'zod';
import { PithError } from '../../engine/base/errors';
import type { Root } from '../../engine/files/roots';
import { toWorkspacePath } from '../../engine/index/targets';
import { type Claim, readClaims, releaseClaims, takeClaims } from '../../engine/memory/claims';
import { printable } from '../../engine/text/strings';
import { DEFAULT_CLAIM_MINUTES } from '../defaults';
import { countInput } from '../inputs';
import { defineOperation } from '../operation';

export interface ClaimsResult {
  /** Everyone's, after any change. */
  claims: Claim[];
  warnings: string[];
}

const MAX_MINUTES = 24 * 60;
const A_NAME = 'give a name that no other agent uses';
const agent = z
  .string(A_NAME)
  .trim()
  .min(1, A_NAME)
  .max(100, A_NAME)
  .describe('Your name, the same each time.');
const paths = z.array(z.string().min(1).max(1000)).max(500);

export const claimLines = (claims: Claim[]) =>
  claims.map(
    ({ path, agent, until }) =>
      `${printable(path)}  ${printable(agent)}, for ${Math.ceil((Date.parse(until) - Date.now()) / 60_000)} min\n`,
  );

const FORMS = {
  text: ({ claims }: ClaimsResult) => claimLines(claims).join('') || 'No file is claimed.\n',
  notes: ({ warnings }: ClaimsResult) => warnings,
};

/** A file that is still to be written can be claimed too. */
function pathsIn(roots: Root[], typed: string[]): string[] {
  const normal = typed.map((text) => {
    const path = posix.normalize(toWorkspacePath(roots, text));
    if (!isAbsolute(path) && !/^\.\.?(\/|$)|[*?]/.test(path)) return path;
    throw new PithError(
      'invalid-input',
      `"${text}" is not a file or a folder within the workspace. Give its path from the root.`,
    );
  });
  return [...new Set(normal)];
}

export const claims = defineOperation({
  input: z.object({}),
  async run(workspace): Promise<ClaimsResult> {
    const { claims, warnings } = await readClaims(workspace);
    return { claims, warnings };
  },
  ...FORMS,
});

export const claim = defineOperation({
  input: z.object({
    agent,
    paths: paths.min(1, 'name a file or a folder').describe('Files or folders.'),
    minutes: countInput(DEFAULT_CLAIM_MINUTES, MAX_MINUTES).describe('For how long.'),
  }),
  run: (workspace, input): Promise<ClaimsResult> =>
    takeClaims(workspace, input.agent, pathsIn(workspace.roots, input.paths), input.minutes),
  ...FORMS,
});

export const release = defineOperation({
  input: z.object({ agent, paths: paths.default([]).describe('Omit for all of yours.') }),
  run: (workspace, input): Promise<ClaimsResult> =>
    releaseClaims(workspace, input.agent, pathsIn(workspace.roots, input.paths)),
  ...FORMS,
});
