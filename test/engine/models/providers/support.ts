import { onTestFinished } from 'vitest';
import { ask } from '../../../../src/operations/ask';
import { makeShop } from '../../../support/folders';
import { startProvider } from '../../../support/providers';
import { open, stubEnv, useNewHome } from '../../../support/workspaces';

export const KEY = 'sesame-0123456789';
export const MODELS = {
  openai: 'gpt-6.1-sol',
  anthropic: 'claude-sonnet-5-5',
  google: 'gemini-3.8-flash',
  compatible: 'llama',
};

/** A local server for each type, listed in that order in the user's settings. No real key is in reach. */
export async function useProviders(types, ask = {}, { model, contextWindow } = {}) {
  for (const name of ['OPENAI_API_KEY', 'ANTHROPIC_API_KEY', 'GEMINI_API_KEY']) stubEnv(name, undefined);
  stubEnv('TEST_KEY', KEY);
  const servers = await Promise.all(types.map((type) => startProvider(type)));
  for (const server of servers) onTestFinished(server.close);
  const providers = types.map((type, at) => ({
    type,
    model: model ?? MODELS[type],
    url: `${servers[at].url}/v1`,
    keyVariable: 'TEST_KEY',
  }));
  // At these prices, the usage that the servers report costs $0.0018.
  const models = [{ id: 'llama', input: 2, cachedInput: 0.25, output: 10, contextWindow }];
  useNewHome({ 'config/settings.json': JSON.stringify({ models, ask: { providers, ...ask } }) });
  return servers;
}

export function asker(root = makeShop()) {
  const workspace = open(root);
  return (input = {}, listener = {}) =>
    ask(workspace, { task: 'Fix isExpired', ...input }, 'library', listener);
}
