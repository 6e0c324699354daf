import { ask, type AskInput } from '../operations/ask';
import { describeCost } from '../operations/ask/cost-line';
import { exactIfPiped } from './harmless';
import { located, readText } from './input';
import { print, type RunOptions, withWorkspace } from './run';
import { clearProgress } from './terminal';

export type AskOptions = RunOptions & Omit<AskInput, 'task'>;

export async function runAsk(words: string[], options: AskOptions): Promise<void> {
  const typed = await readText(words);
  const task = options.recipe === 'summarize' ? located(typed, options) : typed;
  const [pin, exclude] = [options.pin, options.exclude].map((targets) =>
    targets?.map((it) => located(it, options)!),
  );
  const cancel = new AbortController();
  // So that what was used is settled. A second interrupt ends the process.
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => cancel.abort());
  await withWorkspace(options, async (workspace) => {
    let hasBegun = false;
    const onText = (text: string) => {
      if (!hasBegun) clearProgress();
      hasBegun = true;
      process.stdout.write(exactIfPiped(text));
    };
    const result = await ask(
      workspace,
      {
        ...options,
        task,
        pin,
        exclude,
        within: located(options.within, options),
        at: located(options.at, options),
      },
      'cli',
      {
        signal: cancel.signal,
        onNotice: (message) => console.error(message),
        ...(options.json ? { onRestart: () => undefined } : { onText }),
      },
    );
    if (options.json) print({ text: () => '' }, result, options);
    else if (!result.answer.endsWith('\n')) process.stdout.write('\n');
    // Half an answer must not pass down a pipe as a whole one.
    if (result.isCut) process.exitCode = 1;
    return options.json ? result.warnings : [describeCost(result), ...result.warnings];
  });
}
