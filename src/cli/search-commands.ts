import type { Command } from 'commander';
import {
  DEFAULT_MATCHES,
  DEFAULT_OUTLINE_BUDGET,
  DEFAULT_REPORT_ROWS,
  DEFAULT_SYMBOLS,
  DEFAULT_TOP,
} from '../operations/defaults';
import { addCommand } from './help';
import { located, locatedSymbol, readText } from './input';
import { INTENT_OPTION, wholeNumber } from './options';
import { run, type RunOptions } from './run';

interface SearchOptions extends RunOptions {
  path?: string;
  language?: string;
  kind?: string;
  top: number;
}

export function addSearchCommands(program: Command): void {
  const command = addCommand.bind(undefined, program);
  const search = (usage: string, description: string, example: string, things: string, top: number) =>
    command(usage, description, example)
      .option('--top <n>', `how many ${things} to list`, wholeNumber, top)
      .option('--path <target>', 'only this file, folder or glob')
      .option('--language <names>', 'only these languages, such as python,ts')
      .option('--kind <kinds>', 'only these kinds of file or symbol, such as test,class');

  search(
    'find <query...>',
    'list the files and lines that match best, and why',
    'pith find "where are sessions expired" --top 5',
    'files',
    DEFAULT_TOP,
  ).action(async (words: string[], options: SearchOptions) => {
    const input = { query: await readText(words), topK: options.top, ...filtersOf(options) };
    await run('find', input, options);
  });

  search(
    'symbols <query...>',
    'list signatures by name, or by a part of one',
    'pith symbols session --kind class',
    'symbols',
    DEFAULT_SYMBOLS,
  ).action(async (words: string[], options: SearchOptions) => {
    const input = { query: await readText(words), limit: options.top, ...filtersOf(options) };
    await run('symbols', input, options);
  });

  search(
    'grep <pattern>',
    'list the lines that hold a text, by symbol',
    'pith grep --regex "retry|backoff" --kind source',
    'lines',
    DEFAULT_MATCHES,
  )
    .option('-E, --regex', 'the pattern is a JavaScript regular expression')
    .option('-i, --ignore-case', 'match in any case')
    .action((pattern: string, options: SearchOptions & { regex?: boolean; ignoreCase?: boolean }) => {
      const { regex, ignoreCase, top } = options;
      const input = { pattern, regex, ignoreCase, limit: top, ...filtersOf(options) };
      return run('grep', input, options);
    });

  command(
    'source <target...>',
    'print symbols, files, path:10-40 or the code behind a message',
    'pith source Cart.total src/cart.ts:40',
  ).action((typed: string[], options: RunOptions) => {
    const [target, ...targets] = typed.map((it) => locatedSymbol(it, options));
    return run('source', { target, targets }, options);
  });

  command(
    'outline [folder]',
    'map the most central files and signatures',
    'pith outline src/auth --budget 4k',
  )
    .option('--budget <tokens>', 'the most tokens to print', wholeNumber, DEFAULT_OUTLINE_BUDGET)
    .action((folder: string | undefined, options: RunOptions & { budget: number }) => {
      const input = { module: located(folder, options), budget: options.budget };
      return run('outline', input, options);
    });

  command(
    'report [folder]',
    'list sizes, cycles, unused exports, TODOs and layer breaches',
    'pith report src --top 20',
  )
    .option('--top <n>', 'how many rows to list in each section', wholeNumber, DEFAULT_REPORT_ROWS)
    .action(runReport);

  command(
    'route [task...]',
    'recommend a fast, balanced or powerful model for a task',
    'pith route "rename the session cookie"',
  )
    .option(...INTENT_OPTION)
    .action(async (words: string[], options: RunOptions & { intent?: string }) => {
      const input = { task: await readText(words), intent: options.intent };
      await run('route', input, options);
    });
}

/** A breach of a layer rule fails the command, and so a build. */
function runReport(folder: string | undefined, options: RunOptions & { top: number }): Promise<void> {
  const input = { path: located(folder, options), limit: options.top };
  return run('report', input, options, ({ breaches }) => breaches.length > 0);
}

function filtersOf(options: SearchOptions) {
  return { path: located(options.path, options), language: options.language, kind: options.kind };
}
