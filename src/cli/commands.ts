import { Command, Option } from 'commander';
import { version } from '../../package.json';
import { ASK_RECIPES } from '../operations/ask/recipes';
import { DEFAULT_BUDGET, DEFAULT_FORMAT, DEFAULT_MODEL, DEFAULT_SAVINGS_DAYS } from '../operations/defaults';
import { harmless } from '../operations/format';
import { runOperation } from '../operations/operation';
import type { AskOptions } from './ask';
import { addEditCommands } from './edit-commands';
import { addGraphCommands } from './graph-commands';
import { addCommand, overviewOf } from './help';
import { readFiles, readOneFile } from './input';
import { addMemoryCommands } from './memory-commands';
import { addCommonOptions, INTENT_OPTION, repeated, wholeNumber } from './options';
import { runPrompt } from './prompt';
import { print, run, type RunOptions } from './run';
import type { SavingsOptions } from './savings';
import { addSearchCommands } from './search-commands';
import { addServerCommands } from './server-commands';

const MODEL_OPTION = ['--model <id>', 'the model to count and price for', DEFAULT_MODEL] as const;

export const program = new Command('pith')
  .description('Finds the code that a task needs, fits it into a token budget and prices it.')
  .version(version)
  .configureOutput({ writeErr: (text) => process.stderr.write(harmless(text)) })
  .showHelpAfterError('Run "pith help" for the commands, or "pith help COMMAND" for one of them.')
  .exitOverride();

const command = addCommand.bind(undefined, program);

const promptCommand = (...description: Parameters<typeof command>) =>
  command(...description)
    .option(
      '--budget <tokens>',
      'the most tokens in the prompt, the task included',
      wholeNumber,
      DEFAULT_BUDGET,
    )
    .option('--at <place>', 'where you are, and so what "this" means: a file, file:40 or file:40-62')
    .option('--pin <target>', 'always show this file, file:10-40, folder or glob; repeatable', repeated)
    .option('--exclude <target>', 'never show it; repeatable', repeated)
    .option('--within <folder>', 'choose only from this folder')
    .option('--diff', 'add the uncommitted changes')
    .option('--since <ref>', 'add all changes since the work left this branch or commit')
    .option('--tree', 'add a folder tree')
    .option(...INTENT_OPTION)
    .option('--strict', 'use only the files and symbols that the task names')
    .option('--clean', 'fold repeated lines, colour codes and library frames in pasted output');

promptCommand(
  'prompt [task...]',
  'print a task with the code that it needs ("-" reads stdin)',
  'pith prompt "fix the redirect loop after logout" --budget 16k --copy',
)
  .option(...MODEL_OPTION)
  .option('--format <name>', 'markdown, xml, plain or a template of your own', DEFAULT_FORMAT)
  .option('--refine', 'let your own model pick among the candidates; it is sent names, not code')
  .option('-i, --interactive', 'tick and untick files first')
  .option('--copy', 'copy the prompt instead of printing it')
  .option('-o, --output <file>', 'write it there instead')
  .action(runPrompt);

promptCommand(
  'ask [task...]',
  'send that prompt to a model, with your own key and under your caps',
  'pith ask "why does logout loop?" --model auto',
)
  .option('--model <id>', 'a model, or auto for the tier that suits the task (default: your first provider)')
  .addOption(new Option('--recipe <name>', 'what to ask for; summarize takes a path').choices(ASK_RECIPES))
  .action(async (words: string[], options: AskOptions) => (await import('./ask')).runAsk(words, options));

addEditCommands(program);
addSearchCommands(program);
addGraphCommands(program);
addMemoryCommands(program);

command(
  'check <original> <rewritten>',
  'say how a rewritten prompt has drifted, and fail if it has',
  'pith check task.txt improved.txt',
).action(async (first: string, second: string, options: RunOptions) => {
  const [original, rewritten] = [await readOneFile(first), await readOneFile(second)];
  await run('check', { original, rewritten }, options, ({ drift }) => drift.length > 0);
});

command('savings', 'show the tokens saved, in every workspace or with --root in one', 'pith savings --days 7')
  .option('--days <n>', 'how far back to look, today included', wholeNumber, DEFAULT_SAVINGS_DAYS)
  .addOption(new Option('--csv', 'print a row for each prompt').conflicts('json'))
  .addOption(new Option('--clear', 'delete the whole ledger').conflicts(['csv', 'days', 'root']))
  .action(async (options: SavingsOptions) => (await import('./savings')).runSavings(options));

command('cost [files...]', 'count and price any files, or standard input', 'git diff | pith cost')
  .option(...MODEL_OPTION)
  .action(async (paths: string[], options: RunOptions & { model: string }) => {
    const { cost } = await import('../operations/cost');
    const input = { texts: await readFiles(paths, options.root?.[0]), model: options.model };
    print(cost, await runOperation(cost, undefined, input), options);
  });

command(
  'index',
  'index ahead of time, and list the files that are skipped',
  'pith index --root ../api',
).action((options: RunOptions) => run('index', {}, options));

addServerCommands(program);
addCommonOptions(program);
// Last, or each command would inherit it.
program.configureHelp({ formatHelp: overviewOf });
