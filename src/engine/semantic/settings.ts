import { isAbsolute } from 'node:path';
import type { UserSettings } from '../files/config/config-schema';

export const DEFAULT_EMBEDDING_MODEL = 'Xenova/all-MiniLM-L6-v2';
const DEFAULT_MODEL_MEGABYTES = 24;

export type SemanticSettings = NonNullable<UserSettings['semantic']>;

/** What the user agrees to by turning semantic search on. */
export function termsOfUse({
  model = DEFAULT_EMBEDDING_MODEL,
  endpoint,
  reranker,
}: SemanticSettings = {}): string {
  const embedding = endpoint
    ? `Sends your code and tasks, after redaction, to ${new URL(endpoint).host}.`
    : termsOfModel(model);
  return reranker && !isAbsolute(reranker) ? `${embedding} ${termsOfModel(reranker)}` : embedding;
}

function termsOfModel(model: string): string {
  if (isAbsolute(model)) return `Uses the model in ${model}.`;
  const size = model === DEFAULT_EMBEDDING_MODEL ? ` (${DEFAULT_MODEL_MEGABYTES} MB)` : '';
  return `Downloads ${model}${size} once, from Hugging Face.`;
}
