import { access, constants } from 'node:fs/promises';
import { join } from 'node:path';
import { messageOf } from '../../engine/base/errors';
import { pithFolder } from '../../engine/base/home';
import { makeFolder } from '../../engine/base/write-whole';
import { readUserSettings } from '../../engine/files/config/config';
import { listModels, PRICES } from '../../engine/models/models';
import { formatCount } from '../../engine/text/numbers';
import { countTokens } from '../../engine/text/tokens/count';
import { type Finding, findingOf } from './finding';

const STALE_PRICES_MS = 180 * 24 * 3_600_000;

export async function checkCache(): Promise<Finding> {
  const folder = pithFolder('cache');
  try {
    await makeFolder(folder, 0o700);
    await access(folder, constants.W_OK);
    return { check: 'cache', level: 'ok', message: `${folder} can be written.` };
  } catch (error) {
    return {
      check: 'cache',
      level: 'warning',
      message: `${folder} cannot be written (${messageOf(error)}), so every start reads all files again.`,
      fix: 'Make it writable, or set PITH_HOME to a folder that is.',
    };
  }
}

/** The user's settings, the prices of their models and the tokenizer. */
export async function checkModels(): Promise<Finding> {
  try {
    const models = listModels((await readUserSettings()).models);
    countTokens('Loads the vocabulary.');
    const message = `${formatCount(models.length, 'model')}, with prices of ${PRICES.date}.`;
    return Date.now() - Date.parse(PRICES.date) < STALE_PRICES_MS
      ? { check: 'models', level: 'ok', message }
      : { check: 'models', level: 'warning', message, fix: 'Update Pith for current prices.' };
  } catch (error) {
    const fix = `Correct ${join(pithFolder('config'), 'settings.json')}, or install Pith again.`;
    return findingOf('models', 'error', error, fix);
  }
}
