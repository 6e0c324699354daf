/** What the user's model is asked: the task, and a menu of names. It is shown no code. */
import { filesWithAny } from '../../index/holders';
import type { Question } from '../../models/providers/stream';
import { MENU_FILES, menuOf, menuText } from '../../ranking/menu';
import { type Ranking, weighPassages } from '../../ranking/rank';
import { readQuery } from '../../task/query';
import type { EditorState } from '../../task/steering';
import { type PromptRequest, takeOrder } from '../request';
import type { ModelPick } from '../result';
import { type Place, rankChosen, readAndChoose } from '../start';
import { MAX_PICKS, MAX_SEARCHES } from './reply';

/** About 2,500 tokens. */
const MENU_CHARACTERS = 9500;
const TASK_CHARACTERS = 6000;

const SEARCH = ` If the right code seems not to be listed, put up to ${MAX_SEARCHES} identifiers that it may contain under "search".`;
const instructions = (maySearch: boolean) =>
  `A developer has a task in a codebase. You get the task, and a list of files with the names of their symbols. Pick the places that must be changed to do it, or read to answer it: at most ${MAX_PICKS}, the likeliest first. Include what must change with them, such as a header or a caller. Copy paths and names exactly.${maySearch ? SEARCH : ''}

Reply with JSON alone:
{"picks": [{"path": "...", "symbol": "...", "reason": "a few words"}]${maySearch ? ', "search": []' : ''}}`;

/** `earlier` is set in the second round. Undefined if there is nothing to pick from, and no search could change that. */
export async function questionOf(
  ranking: Ranking,
  task: string,
  earlier?: ModelPick[],
): Promise<Question | undefined> {
  if (ranking.files.length === 0 && (earlier || ranking.query.isVague || ranking.corpus.files.length === 0))
    return undefined;
  const menu = menuOf(
    ranking,
    await weighPassages(ranking, ranking.files.slice(0, MENU_FILES)),
    MENU_CHARACTERS,
  );
  const picked = earlier?.map(({ path, symbol }) => ({ path, symbols: symbol ? [symbol] : [] }));
  const parts = [
    `# Task\n\n${task.slice(0, TASK_CHARACTERS)}\n`,
    `# Files\n\n${menuText(menu) || 'No file has the words of the task.\n'}`,
    ...(picked?.length
      ? [`# Your picks before the search, to repeat if they still hold\n\n${menuText(picked)}`]
      : []),
  ];
  return { instructions: instructions(!earlier), turns: [{ role: 'user', text: parts.join('\n') }] };
}

export const textOfQuestion = ({ instructions, turns }: Question) =>
  [instructions, ...turns.map(({ text }) => text)].join('\n\n');

/** The task as if it had these names too. Undefined if no file has one. */
export function widened({ corpus, query }: Pick<Ranking, 'corpus' | 'query'>, names: string[]) {
  const found = names.filter((name) => filesWithAny(corpus.files, [name]).length > 0);
  return found.length > 0
    ? readQuery(corpus, `${found.map((name) => `\`${name}\``).join(' ')} ${query.text}`)
    : undefined;
}

/** With `search`, the second round: `request.picks` are then those of the first. */
export async function buildQuestion(
  place: Place,
  request: PromptRequest,
  editor?: EditorState,
  search?: string[],
) {
  const order = await takeOrder(place.roots, request, editor);
  return place.query(async (corpus) => {
    const { task, choice, edited } = await readAndChoose(place, corpus, order, editor);
    const query = search ? widened({ corpus, query: task.query }, search) : task.query;
    if (!query) return undefined;
    const { ranking } = await rankChosen(place, corpus, query, choice, edited);
    return questionOf(ranking, task.text, search && choice.picks);
  });
}
