/** Who can be asked, in which order, and with which key. */
import { PithError } from '../../base/errors';
import { isLoopback } from '../../base/network/proxy';
import { thisPlatform } from '../../base/platform';
import type { UserSettings } from '../../files/config/config-schema';
import { findModel, type Model, modelIdOf, modelWithId } from '../models';
import { inputPriceOf, modelsOfTier, type Tier, tierOf } from '../tiers';

type Entry = NonNullable<NonNullable<UserSettings['ask']>['providers']>[number];

export interface Provider {
  type: Entry['type'];
  url: string;
  /** As the provider knows it. */
  modelId: string;
  model: Model;
  key?: string;
}

/** By the name of their variable. An editor has them in its secret storage. */
export type Keys = Partial<Record<string, string>>;

/** The address is always given, or the library would take one from the environment. */
const VENDORS = {
  openai: { url: 'https://api.openai.com/v1', variable: 'OPENAI_API_KEY' },
  anthropic: { url: 'https://api.anthropic.com/v1', variable: 'ANTHROPIC_API_KEY' },
  google: { url: 'https://generativelanguage.googleapis.com/v1beta', variable: 'GEMINI_API_KEY' },
};

export const nameOfProvider = ({ modelId, url }: Provider) => `${modelId} at ${new URL(url).host}`;

const variableOf = ({ type, keyVariable }: Entry) =>
  keyVariable ?? (type === 'compatible' ? undefined : VENDORS[type].variable);

export function keyVariablesOf({ ask }: UserSettings): string[] {
  return [
    ...new Set([
      ...Object.values(VENDORS).map(({ variable }) => variable),
      ...(ask?.providers?.flatMap((it) => it.keyVariable ?? []) ?? []),
    ]),
  ];
}

/** The one for the model or the tier, and then the others of the user's list. No other is ever a fallback. */
export function providersFor(
  settings: UserSettings,
  keys: Keys,
  wanted?: { model: string } | { tier: Tier },
): Provider[] {
  const listed = settings.ask?.providers ?? [];
  let first: Entry | undefined;
  if (wanted && 'model' in wanted) first = requireEntry(wanted.model, settings, keys);
  else if (wanted) first = entriesOfTier(wanted.tier, settings).find((entry) => isUsable(entry, keys));

  const entries = [...new Set([first ?? [], listed].flat())].filter((entry) => isUsable(entry, keys));
  if (entries.length === 0)
    throw new PithError(
      'no-provider',
      `There is no key to ask with. Set one of ${(listed.length > 0 ? listed.map(variableOf) : keyVariablesOf(settings)).join(', ')}, or list a server under "ask" in your Pith settings.`,
    );
  return entries.map((entry) => ({
    type: entry.type,
    url: urlOf(entry),
    modelId: idAt(entry, settings),
    model: modelOf(entry, settings),
    key: keyOf(entry, keys),
  }));
}

function keyOf(entry: Entry, keys: Keys): string | undefined {
  const variable = variableOf(entry);
  return (variable && (keys[variable] || thisPlatform().variable(variable))?.trim()) || undefined;
}

const isUsable = (entry: Entry, keys: Keys) =>
  variableOf(entry) === undefined || keyOf(entry, keys) !== undefined;

/** The user's own entry for a model, or else one at its vendor. */
function entryFor(typed: string, { ask, models }: UserSettings): Entry | undefined {
  const listed = ask?.providers ?? [];
  const id = modelIdOf(typed, [...listed.map(({ model }) => model), ...(models ?? [])]);
  const own = listed.find(({ model }) => model === typed) ?? listed.find((it) => idAt(it, { models }) === id);
  if (own) return own;
  const type = findModel(id, models).providerId;
  return Object.hasOwn(VENDORS, type)
    ? { type: type as Entry['type'], ...listed.find((it) => it.type === type), model: id }
    : undefined;
}

function requireEntry(id: string, settings: UserSettings, keys: Keys): Entry {
  const entry = entryFor(id, settings);
  if (entry && isUsable(entry, keys)) return entry;
  throw new PithError(
    'no-provider',
    entry
      ? `There is no key for ${id}. Set ${variableOf(entry)}, or choose another model.`
      : `No provider has the model ${id}. List one under "ask" in your Pith settings.`,
  );
}

/** The user's own first, and then the cheapest. */
function entriesOfTier(tier: Tier, settings: UserSettings): Entry[] {
  const listed = settings.ask?.providers ?? [];
  const own = listed.filter((entry) => tierOf(modelOf(entry, settings)) === tier);
  const others = modelsOfTier(tier, settings.models)
    .sort((a, b) => inputPriceOf(a) - inputPriceOf(b))
    .flatMap(({ id }) => entryFor(id, settings) ?? []);
  // A key that happens to be in the environment is no wish to use that vendor, once the user has listed theirs.
  const isWelcome = ({ type }: Entry) => listed.length === 0 || listed.some((it) => it.type === type);
  return [...own, ...others.filter(isWelcome)];
}

/** A server of the user's own has its own names, which are sent as they are. */
const idAt = ({ type, url, model }: Entry, { models }: UserSettings) =>
  type === 'compatible' || url !== undefined ? model : modelIdOf(model, models);

const urlOf = ({ type, url }: Entry) => url ?? VENDORS[type as keyof typeof VENDORS].url;

/** A cap needs a price. Only a model on this machine is taken to be free. */
function modelOf(entry: Entry, { models = [] }: UserSettings): Model {
  const id = idAt(entry, { models });
  const isFree = entry.type === 'compatible' && isLoopback(new URL(urlOf(entry)));
  const own = models.filter((it) => typeof it !== 'string').find((it) => it.id === id);
  try {
    if (!own || own.output !== undefined || own.input === 0) return modelWithId(id, models);
  } catch {
    if (isFree) return modelWithId(id, [{ id, input: 0 }]);
  }
  throw new PithError(
    'unknown-model',
    `Pith has no price for ${id}'s ${own ? 'replies' : 'tokens'}, and so cannot keep to your caps. List it under "models" in your Pith settings, as { "id": "${id}", "input": 1, "output": 4 }.`,
  );
}
