import type { PromptResult } from '../operations';
import { runOperation } from '../operations/operation';
import { causeOf, writeOutput } from '../operations/output';
import { fromHere, readText } from './input';
import { print, type RunOptions, withWorkspace } from './run';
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
  await withWorkspace(options, async (workspace) => {
    const { prompt } = await import('../operations/prompt');
    const folders = workspace.roots.flatMap(({ folder, givenFolder }) => [folder, givenFolder]);
    const targets = (typed: string[] = []) => typed.map((target) => fromHere(target, folders));
    const within = options.within && fromHere(options.within, folders);
    const ticks = { pin: targets(options.pin), exclude: targets(options.exclude) };
    const request = { ...options, ...ticks, task, within, at: options.at && fromHere(options.at, folders) };
    const run = options.refine
      ? await (await import('./refine')).refined(workspace, request)
      : (input: typeof request) => runOperation(prompt, workspace, input);
    const build = (chosen: typeof ticks) => run({ ...request, ...chosen });

    let result = await build(ticks);
    clearProgress();
    if (options.interactive) result = await (await import('./checkout')).checkOut(result, ticks, build);

    const handedOver = await handOver(result, options);
    await prompt.served?.(workspace, result, 'cli');
    if (options.json || !(options.copy || options.output)) print(prompt, result, options);
    if (!options.json) console.error(promptSummary(result));
    return [...handedOver, ...prompt.notes(result)];
  });
}

async function handOver({ prompt }: PromptResult, { copy, output }: PromptOptions): Promise<string[]> {
  if (output !== undefined) {
    await writeOutput(output, prompt).catch((error: unknown) => {
      throw new Error(`The prompt could not be written (${causeOf(error)}). Give --output another path.`);
    });
  }
  const copied = copy ? [await (await import('./clipboard')).copyText(prompt)] : [];
  return [...(output === undefined ? [] : [`Wrote ${output}.`]), ...copied];
}
