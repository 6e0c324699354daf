import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { pithFolder } from '../../base/home';
import { readLinkedRules } from '../read/read-source';
import { readPithRules } from '../read/rule-files';
import type { Config, UserSettings } from './config-schema';

export const CONFIG_FILE = 'pith.config.json';

/** Most workspaces have no settings, and can be listed while the validator is still loading. */
const loadParser = () => Promise.all([import('./settings-file'), import('./config-schema')]);

export async function readConfig(root: string): Promise<Config> {
  const path = join(root, CONFIG_FILE);
  const text = await readPithRules(path);
  if (!text) return {};
  const [{ parseSettings }, { configSchema }] = await loadParser();
  return parseSettings(path, text, configSchema);
}

/** Each glob that decides which files count, or as what. */
export function globSettingsOf({ include, exclude, roles }: Config): { setting: string; glob: string }[] {
  const settings = { include, exclude, roles: Object.values(roles ?? {}).flat() };
  return Object.entries(settings).flatMap(([setting, globs = []]) =>
    globs.map((glob) => ({ setting, glob })),
  );
}

/** The user's own settings, which every front end shares and no workspace can change. */
export async function readUserSettings(): Promise<UserSettings> {
  const path = join(pithFolder('config'), 'settings.json');
  const text = await readLinkedRules(path);
  if (!text) return {};
  const [{ parseSettings }, { userSettingsSchema }] = await loadParser();
  const settings = parseSettings(path, text, userSettingsSchema);
  const { languagesFolder, semantic } = settings;
  return {
    ...settings,
    languagesFolder: languagesFolder && resolve(pithFolder('config'), languagesFolder),
    semantic: semantic && {
      ...semantic,
      model: modelAt(semantic.model),
      reranker: modelAt(semantic.reranker),
    },
  };
}

function modelAt(name?: string): string | undefined {
  if (name?.startsWith('~')) return join(homedir(), name.slice(1));
  return name?.startsWith('.') ? resolve(pithFolder('config'), name) : name;
}
