import type { Command } from 'commander';
import type { MapResult } from '../operations/graph';
import { addCommand } from './help';
import { located, locatedSymbol } from './input';
import { wholeNumber } from './options';
import { run, type RunOptions } from './run';

export function addGraphCommands(program: Command): void {
  const command = addCommand.bind(undefined, program);

  command(
    'explain <path>',
    "show a file's symbols, imports and tests, or a symbol's source, calls and tests",
    'pith explain src/cart.ts',
  ).action((path: string, options: RunOptions) =>
    run('explain', { path: locatedSymbol(path, options) }, options),
  );

  command(
    'usages <symbol>',
    'list the uses of a name, Class.method, path#name or path:line',
    'pith usages Cart.total',
  ).action((symbol: string, options: RunOptions) =>
    run('usages', { symbol: locatedSymbol(symbol, options) }, options),
  );

  command(
    'calls <symbol>',
    "list a function's callers and callees, or the path of calls to another",
    'pith calls checkout --to Cart.total',
  )
    .option('--to <symbol>', 'find the calls that lead to this')
    .action((symbol: string, options: RunOptions & { to?: string }) =>
      run(
        'calls',
        { symbol: locatedSymbol(symbol, options), to: options.to && locatedSymbol(options.to, options) },
        options,
      ),
    );

  command(
    'impact [target]',
    'list the files and tests that a file, a symbol or your changes reach',
    'pith impact --since main',
  )
    .option('--depth <n>', 'how many steps to follow (default: 2)', wholeNumber)
    .option('--since <ref>', 'start from all changes since the work left this branch or commit')
    .action((file: string | undefined, options: RunOptions & { depth?: number; since?: string }) =>
      run(
        'impact',
        { file: file && locatedSymbol(file, options), depth: options.depth, since: options.since },
        options,
      ),
    );

  command(
    'map <type> [folder]',
    'map the imports, classes, routes or components',
    'pith map imports src --mermaid',
  )
    .option('--mermaid', 'print a Mermaid chart')
    .action(
      (type: MapResult['type'], folder: string | undefined, options: RunOptions & { mermaid?: boolean }) =>
        run('map', { type, folder: located(folder, options), mermaid: options.mermaid }, options),
    );
}
