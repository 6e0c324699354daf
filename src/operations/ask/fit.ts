/** Keeps a question within what a model takes. It loads none of the engine, so an extension host can run it. */
import { PithError } from '../../engine/base/errors';
import { formatNumber } from '../format';
import type { Prepared } from './question';

export interface Reader {
  name: string;
  /** The most that it takes, by `count`. */
  room: number;
  count(message: string): number | PromiseLike<number>;
}

/** The same question with less code, or undefined if that budget is too small for it. */
type Rebuild = (origin: Prepared['origin'], budget: number) => Promise<Prepared | undefined>;

/** Of the room, what a chat from before the question may keep once the code has to give way. */
const HISTORY_SHARE = 0.25;
/** Two tokenizers differ by no fixed ratio, so a new budget aims a little low. */
const AIM = 0.95;
const MAX_REBUILDS = 4;

/** The oldest of a chat's history goes first, and then the code is chosen again for a lower budget. */
export async function fitQuestion(question: Prepared, reader: Reader, rebuild: Rebuild): Promise<Prepared> {
  const { name, room } = reader;
  const countAll = async (turns: { text: string }[]) =>
    (await Promise.all(turns.map(async ({ text }) => reader.count(text)))).reduce((a, b) => a + b, 0);
  const instructions = { text: question.instructions };
  if ((await countAll([instructions, ...question.turns])) <= room) return question;

  const at = question.turns.findIndex(({ promptTokens }) => promptTokens !== undefined);
  const [history, later] = [question.turns.slice(0, at), question.turns.slice(at + 1)];
  while (history[0]?.role === 'assistant' || (await countAll(history)) > HISTORY_SHARE * room)
    history.shift();
  const left = room - (await countAll([instructions, ...history, ...later]));

  let fitted: Prepared | undefined = { ...question, turns: [question.turns[at]!] };
  for (let rebuilds = 0; fitted && left > 0 && rebuilds <= MAX_REBUILDS; rebuilds++) {
    const tokens = await countAll(fitted.turns);
    if (tokens <= left) {
      // A follow-up saves nothing, whatever code it goes with.
      const prompt = later.length > 0 ? question.prompt : fitted.prompt;
      const note = `Pith left some of the ${rebuilds > 0 ? 'code' : 'chat'} out, to fit the ${formatNumber(room)} tokens that ${name} takes.`;
      return {
        ...fitted,
        turns: [...history, ...fitted.turns, ...later],
        prompt: { ...prompt, warnings: [...prompt.warnings, note] },
      };
    }
    const budget = Math.ceil((AIM * fitted.turns[0]!.promptTokens! * left) / tokens);
    fitted = await rebuild(question.origin, budget);
  }
  throw new PithError(
    'budget-too-small',
    `${name} takes ${formatNumber(room)} tokens, too few for this ${later.length > 0 ? 'conversation. Ask a new question' : 'task. Shorten it'}, or choose a larger model.`,
  );
}
