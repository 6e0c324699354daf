import type { PromptResult } from '../operations';
import { resolveRoots } from '../operations/basics';
import { fromHere, readText } from './input';
import { foldersOf, outcomeOf, type RunOptions, show, withEngine } from './run';
import { clearProgress, promptSummary } from './terminal';

interface PromptOptions extends RunOptions {
  budget: number;
  model: string;
  format: string;
  pin?: string[];
  exclude?: string[];
  at?: string;
  within?: string;
  diff?: boolean;
  since?: string;
  tree?: boolean;
  intent?: string;
  strict?: boolean;
  clean?: boolean;
  refine?: boolean;
  interactive?: boolean;
  copy?: boolean;
  output?: string;
}

export async function runPrompt(words: string[], options: PromptOptions): Promise<void> {
  if (options.output === '-') delete options.output;
  const task = await readText(words);
  await withEngine(options, async (engine) => {
    const folders = resolveRoots(foldersOf(options)).flatMap(({ folder, givenFolder }) => [
      folder,
      givenFolder,
    ]);
    const targets = (typed: string[] = []) => typed.map((target) => fromHere(target, folders));
    const within = options.within && fromHere(options.within, folders);
    const ticks = { pin: targets(options.pin), exclude: targets(options.exclude) };
    const request = { ...options, ...ticks, task, within, at: options.at && fromHere(options.at, folders) };
    const run = options.refine
      ? await (await import('./refine')).refined((await engine.own()).served, request)
      : async (input: typeof request) => (await outcomeOf(engine, 'prompt', input)).result;
    const build = (chosen: typeof ticks) => run({ ...request, ...chosen });

    let result = await build(ticks);
    clearProgress();
    if (options.interactive) result = await (await import('./checkout')).checkOut(result, ticks, build);

    const handedOver = await handOver(result, options);
    const outcome = await engine.perform({ kind: 'hand-over', result });
    if (options.json || !(options.copy || options.output)) show(outcome, options);
    if (!options.json) console.error(promptSummary(result));
    return [...handedOver, ...outcome.notes];
  });
}

async function handOver({ prompt }: PromptResult, { copy, output }: PromptOptions): Promise<string[]> {
  if (output !== undefined) {
    const { causeOf, writeOutput } = await import('../operations/output');
    await writeOutput(output, prompt).catch((error: unknown) => {
      throw new Error(`The prompt could not be written (${causeOf(error)}). Give --output another path.`);
    });
  }
  const copied = copy ? [await (await import('./clipboard')).copyText(prompt)] : [];
  return [...(output === undefined ? [] : [`Wrote ${output}.`]), ...copied];
}
