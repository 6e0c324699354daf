/** A commit's message as someone would have typed it before the change. */

const CHORE_TAG =
  /^\W*(?:chore|docs?|tests?|ci|build|style|release|deps|dx|workflow|types|examples?)\b[^:]{0,30}:/i;
const CHORE =
  /\b(?:typos?|spelling|grammar|lint\w*|clippy|rubocop|mypy|flake8|ruff|prettier|\w*fmt|formatting|reformat|whitespace|indent\w*|style|clean ?ups?|tidy|comments?|docs?|\w+docs?|docstrings?|documentation|document|readme|changelog|copyright|licen[cs]e|bump|release|version|revert|merge|wip|nits?|minor|tests?|warnings?|review|feedback|ci|todo)\b/i;
const TAG = /^\s*(?:\[[^\]]*\]:?|[\w./,*-]+(?:\([^)]*\))?!?:(?=\s)|[A-Z]{2,}-\d+:?|[^\p{L}\d`'"_.$-]+)\s*/u;
const NUMBER =
  /\s*[([]?(?:\b(?:fix(?:es|ed)?|close[sd]?|resolve[sd]?|refs?|see|for|issue|re)\b:? ?)*(?:#|\bGH-)\d+[)\]]?[:,.]?/gi;
const TRAILER = /^(?:[\w-]+-by|change-id|cc|pr|fixes|closes|resolves|refs?|release notes)\b.*$/gim;
const WORDS = { least: 3, most: 20, inBody: 30 };

const countWords = (text: string) => text.match(/\S+/g)?.length ?? 0;

/** Without its tags and numbers. Undefined for a chore, and for what says too little. */
export function taskOfSubject(subject: string): string | undefined {
  if (CHORE_TAG.test(subject)) return undefined;
  let task = subject.replace(NUMBER, '');
  while (TAG.test(task)) task = task.replace(TAG, '');
  task = task.trim();
  const words = countWords(task);
  return CHORE.test(task) || words < WORDS.least || words > WORDS.most ? undefined : task;
}

/** Undefined unless it is prose of some length. A squashed branch only lists its commits. */
export function taskOfBody(body: string): string | undefined {
  const prose = body.replace(TRAILER, '').replace(NUMBER, '').trim();
  return countWords(prose) < WORDS.inBody || prose.startsWith('* ') ? undefined : prose;
}
