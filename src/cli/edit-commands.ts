import type { Command } from 'commander';
import type { editOperations, PlannedEdit } from '../operations/edit';
import { addCommand } from './help';
import { locatedSymbol, readOneFile } from './input';
import { type InputOf, outcomeOf, run, type RunOptions, show, withEngine } from './run';

export function addEditCommands(program: Command): void {
  const edit = addCommand(
    program,
    'edit',
    'change code in two steps, which can be undone',
    'pith edit rename Cart.total grandTotal',
  );
  const command = addCommand.bind(undefined, edit);

  command(
    'replace <symbol> [file]',
    'plan to replace a symbol with the code in a file, or on stdin',
    'pith edit replace Cart.total new.ts',
  ).action(async (symbol: string, file: string | undefined, options: RunOptions) =>
    plan(
      'replaceSymbol',
      { symbol: locatedSymbol(symbol, options), code: await readOneFile(file ?? '-') },
      options,
    ),
  );
  command(
    'insert <symbol> [file]',
    'plan to put that code after a symbol',
    'pith edit insert Cart.total new.ts --before',
  )
    .option('--before', 'put it before the symbol')
    .action(async (symbol: string, file: string | undefined, options: RunOptions & { before?: boolean }) =>
      plan(
        'insertCode',
        {
          symbol: locatedSymbol(symbol, options),
          code: await readOneFile(file ?? '-'),
          before: options.before,
        },
        options,
      ),
    );
  command('remove <symbol>', 'plan to remove a symbol', 'pith edit remove Cart.clear').action(
    (symbol: string, options: RunOptions) =>
      plan('removeSymbol', { symbol: locatedSymbol(symbol, options) }, options),
  );
  command(
    'rename <symbol> <name>',
    'plan to rename a symbol across files',
    'pith edit rename Cart.total grandTotal',
  ).action((symbol: string, newName: string, options: RunOptions) =>
    plan('renameSymbol', { symbol: locatedSymbol(symbol, options), newName }, options),
  );
  command(
    'patch [file]',
    'plan the diffs or SEARCH/REPLACE blocks in a file, or on stdin',
    'pith ask "fix logout" | pith edit patch',
  ).action(async (file: string | undefined, options: RunOptions) =>
    plan('planPatch', { patch: await readOneFile(file ?? '-') }, options),
  );
  command('apply <id>', 'make a planned edit', 'pith edit apply 3fa9c1d2').action(
    (id: string, options: RunOptions) => run('applyEdit', { id }, options),
  );
  command('undo', 'take back the last edit, unless its files have changed since', 'pith edit undo').action(
    (options: RunOptions) => run('undoEdit', {}, options),
  );
}

function plan<Name extends Exclude<keyof typeof editOperations, 'applyEdit' | 'undoEdit'>>(
  name: Name,
  input: InputOf<Name>,
  options: RunOptions,
) {
  return withEngine(options, async (engine) => {
    const outcome = await outcomeOf(engine, name, input);
    const { refusal, id } = outcome.result as PlannedEdit;
    show({ ...outcome, isVerbatim: true }, options);
    return [...outcome.notes, ...(refusal ? [] : [`  pith edit apply ${id}`])];
  });
}
