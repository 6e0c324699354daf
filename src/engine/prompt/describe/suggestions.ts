import { best, increase, sum } from '../../base/collections';
import { MAX_BUDGET } from '../../base/limits';
import { foldersOf } from '../../base/paths';
import { toModelTokens } from '../../models/models';
import { foreignWords, unknownNames } from '../../ranking/unknown-names';
import { NO_FILES, NO_MATCH } from '../../task/task-text';
import { formatCount, formatNumber } from '../../text/numbers';
import { ASKED_FOR } from '../extras/extra';
import type { Packed } from '../pack/pack';
import type { Confidence, Suggestion } from '../result';
import type { Outcome } from './outcome';

const NOTHING_NAMED =
  'A strict prompt holds only what the task names, and it names no file, folder or symbol of the workspace. Name one, or turn strict off.';
const MISSED_VALUE = 0.3;
const BE_SPECIFIC = 'Name a function, a file or an error message.';
/** With this score the file is found, and any doubt is of the place in it. */
const CLEAR_SCORE = 0.5;
/** A file is weak and costly with less than this of the best file's score, and more than this of the prompt. */
const WEAK = { score: 0.15, share: 0.15, tokens: 500 };
/** A folder is worth narrowing to with this much of the score, while this much of the prompt is spent elsewhere. */
const NARROW = { score: 0.7, elsewhere: 0.2, tokens: 500 };

export function suggestionsFor(outcome: Outcome, confidence: Confidence): Suggestion[] {
  const { ranking, choice, prompt } = outcome;
  if (ranking.corpus.files.length === 0) return [{ kind: 'no-files', message: NO_FILES }];
  const isSteered = choice.pins.size > 0 || prompt.extras.some(({ kind }) => ASKED_FOR.includes(kind));
  const suggestions: (Suggestion | false | undefined)[] = [
    ...unknownNames(ranking)
      .filter(({ word }) => mayRepeat(outcome, word))
      .map(({ word, nearest }): Suggestion => ({
        kind: 'unknown-name',
        message: `${word} is not in the workspace. Did you mean ${nearest}?`,
        replace: { from: word, to: nearest },
      })),
    ranking.files.length === 0 && !isSteered && aboutNothingFound(outcome),
    aboutTheBudget(outcome),
    narrowing(outcome) ?? dropping(outcome),
    !isSteered && aboutTheWords(outcome, confidence),
  ];
  return suggestions.filter((suggestion) => typeof suggestion === 'object');
}

const mayRepeat = ({ redactedTask }: Outcome, word: string) => redactedTask?.includes(word) ?? true;

function aboutNothingFound({ request, task }: Outcome): Suggestion {
  if (request.strict) return { kind: 'no-match', message: NOTHING_NAMED };
  return task.query.isVague
    ? { kind: 'be-specific', message: `The task does not say which code it is about. ${BE_SPECIFIC}` }
    : { kind: 'no-match', message: NO_MATCH };
}

function aboutTheWords(outcome: Outcome, { level }: Confidence): Suggestion | undefined {
  const { ranking } = outcome;
  const [first] = ranking.files;
  const foreign = ranking.meaning ? [] : foreignWords(ranking).filter((word) => mayRepeat(outcome, word));
  if (!first || (foreign.length === 0 && (level !== 'low' || first.score >= CLEAR_SCORE))) return undefined;
  const doubt =
    foreign.length > 0
      ? `These files are a guess, since none has most of the task's words (${foreign.join(', ')}).`
      : 'Several files match about equally.';
  return { kind: 'be-specific', message: `${doubt} ${BE_SPECIFIC}` };
}

function aboutTheBudget({ packed, prompt, model, request: { budget } }: Outcome): Suggestion | undefined {
  if (model.contextWindow !== undefined && toModelTokens(model, prompt.tokens) > model.contextWindow) {
    const fitting = Math.floor(model.contextWindow * 0.8);
    const message = `The prompt is longer than the ${formatNumber(model.contextWindow)} tokens that ${model.name} takes. Lower the budget to ${formatNumber(fitting)}.`;
    return { kind: 'exceeds-window', message, budget: fitting };
  }
  const shortfall = shortfallOf(packed);
  const isAskedFor = shortfall > 0;
  if (!isAskedFor && valueMissed(packed) <= MISSED_VALUE) return undefined;
  const more = Math.max(2000, isAskedFor ? 1.2 * toModelTokens(model, shortfall) : budget);
  const most = Math.min(MAX_BUDGET, 0.8 * (model.contextWindow ?? Infinity));
  const raised = Math.min(Math.ceil((budget + more) / 1000), Math.floor(most / 1000)) * 1000;
  const cause = isAskedFor ? 'Not all that you added fits.' : 'Code that matches the task did not fit.';
  if (raised <= budget)
    return isAskedFor
      ? { kind: 'raise-budget', message: `${cause} Add less, or choose a model with a larger window.` }
      : undefined;
  return {
    kind: 'raise-budget',
    message: `${cause} Raise the budget to ${formatNumber(raised)}.`,
    budget: raised,
  };
}

/** About how many more tokens it would take to show all that the user asked for. */
function shortfallOf({ pinned, extras }: Packed): number {
  return pinned.shortfall + sum(extras, ({ kind, shortfall }) => (ASKED_FOR.includes(kind) ? shortfall : 0));
}

/** How many of the passages that did not fit are likely to be needed. */
function valueMissed({ refused, budget, enough }: Packed): number {
  if (enough < budget) return 0;
  // More room would not help a passage that is larger than a doubled budget.
  return sum(refused, ({ file, passage, cost }) =>
    cost < 2 * Math.max(budget, 2000) ? file.chances[passage]! : 0,
  );
}

function narrowing({ ranking, prompt, choice, request }: Outcome): Suggestion | undefined {
  const scores = new Map<string, number>();
  const counts = new Map<string, number>();
  for (const { file, score } of ranking.files) {
    for (const folder of foldersOf(file.path)) {
      increase(scores, folder, score);
      increase(counts, folder);
    }
  }
  const holding = [...scores.keys()].filter(
    (folder) => scores.get(folder)! >= NARROW.score && counts.get(folder)! > 1,
  );
  const [folder] = best(holding, 1, ({ length }) => length);
  if (folder === undefined || request.within !== undefined) return undefined;
  const others = prompt.sections.filter(
    ({ file }) => !file.path.startsWith(`${folder}/`) && !choice.pins.has(file),
  );
  const elsewhere = sum(others, ({ tokens }) => tokens);
  if (others.length < 2 || elsewhere < Math.max(NARROW.tokens, NARROW.elsewhere * prompt.tokens))
    return undefined;
  return {
    kind: 'narrow',
    message: `The best matches are in ${folder}. Narrow the prompt to it.`,
    within: folder,
  };
}

function dropping({ ranking, prompt, choice, model }: Outcome): Suggestion | undefined {
  const isWeak = ({ file }: Outcome['prompt']['sections'][number]) =>
    !choice.pins.has(file) &&
    (ranking.files.find((it) => it.file === file)?.score ?? 0) < WEAK.score * (ranking.files[0]?.score ?? 0);
  const least = Math.max(WEAK.tokens, WEAK.share * prompt.tokens);
  const [costly] = best(
    prompt.sections.filter((it) => it.tokens >= least && isWeak(it)),
    1,
    ({ tokens }) => tokens,
  );
  if (!costly) return undefined;
  const { path } = costly.file;
  const message = `${path} is a weak match and takes ${formatCount(toModelTokens(model, costly.tokens), 'token')}. Leave it out.`;
  return { kind: 'drop-file', message, exclude: path };
}
