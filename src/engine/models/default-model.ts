/** The strongest current model whose tokenizer is public, so that the default count is exact. */
export const DEFAULT_MODEL = 'gpt-5.6-sol';
