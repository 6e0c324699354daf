/** The ways in which people, gateways and other tools write the id of a model. */

/** As in `openai/gpt-4o`, `anthropic:claude-…`, `models/gemini-…` and `us.anthropic.claude-…`. */
const PROVIDER = /^(?:.*\/|(?:openai|anthropic|google)[: ]|(?:[a-z]+\.)?anthropic\.)/;
const CLAUDE_FAMILY = /^(?:claude-)?(?:([\d-]+)-)?(opus|sonnet|haiku)(?:-([\d-]+))?$/;

const plainOf = (typed: string) =>
  typed
    .trim()
    .toLowerCase()
    .replace(PROVIDER, '')
    .replace(/-v\d+:\d+$/, '')
    .replace(/[\s_@]+/g, '-')
    .replace(/^(gpt|gemini|claude|opus|sonnet|haiku)(?=\d)/, '$1-');

/** `typed` as its vendor would write it. */
export function vendorSpelling(typed: string): string {
  const plain = plainOf(typed);
  const [, before, family, after] = CLAUDE_FAMILY.exec(plain.replaceAll('.', '-')) ?? [];
  const version = before ?? after;
  if (!family || !version || (before && after)) return /^\d(?:o|\.\d)/.test(plain) ? `gpt-${plain}` : plain;
  // The version came before the family until Claude 4.
  return /^[123]/.test(version) ? `claude-${version}-${family}` : `claude-${family}-${version}`;
}

/** The first of `ids` that has every word of a name without a version, such as `sonnet` or `gemini flash`. */
export function firstOfFamily(typed: string, ids: string[]): string | undefined {
  const words = plainOf(typed)
    .replace(/-latest$/, '')
    .split('-');
  if (words.some((word) => !/^[a-z]+$/.test(word))) return undefined;
  return ids.find((id) => words.every((word) => id.split('-').includes(word)));
}
