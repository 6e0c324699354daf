import { readUserSettings } from '../../engine/files/config/config';
import { readLastFailure } from '../../engine/semantic/last-failure';
import { termsOfUse } from '../../engine/semantic/settings';
import { formatCount, formatNumber } from '../../engine/text/numbers';
import type { Workspace } from '../../engine/workspace';
import { type Finding, findingOf } from './finding';

const TRY_IT = 'Run "pith doctor --semantic" to try it again.';

/** Without consent nothing is loaded, so it can only tell how the last use ended. */
export async function checkSemantic(workspace: Workspace): Promise<Finding> {
  const search = await workspace.semantic;
  if (!search) {
    const { semantic } = await readUserSettings();
    const failure = await readLastFailure(semantic);
    if (!failure)
      return { check: 'semantic', level: 'ok', message: `Off without --semantic. ${termsOfUse(semantic)}` };
    return findingOf('semantic', 'warning', `At its last use: ${failure} ${TRY_IT}`, TRY_IT);
  }
  const { phase, done, total, message } = await workspace.query((corpus) => search.load(corpus));
  if (message) return findingOf('semantic', 'warning', message, TRY_IT);
  const embedded = `The model runs, and ${formatNumber(done)} of ${formatCount(total, 'file')} are embedded.`;
  return phase === 'ready'
    ? { check: 'semantic', level: 'ok', message: embedded }
    : { check: 'semantic', level: 'warning', message: embedded, fix: 'Run "pith index --semantic".' };
}
