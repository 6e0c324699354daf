import type { Command } from 'commander';
import { DEFAULT_BRIEF_BUDGET, DEFAULT_CLAIM_MINUTES } from '../operations/defaults';
import { PithError } from '../operations/basics';
import { addCommand } from './help';
import { located, locatedSymbol, readText } from './input';
import { repeated, wholeNumber } from './options';
import { run, type RunOptions } from './run';

const AGENT_OPTION = ['--agent <name>', 'who you are'] as const;

export function addMemoryCommands(program: Command): void {
  const command = addCommand.bind(undefined, program);

  command(
    'brief',
    'say what the project is, and what changed since the last checkpoint',
    'pith brief --since main',
  )
    .option('--since <ref>', 'compare with this branch or commit instead')
    .option('--budget <tokens>', 'the most tokens to print', wholeNumber, DEFAULT_BRIEF_BUDGET)
    .action((options: RunOptions & { since?: string; budget: number }) => run('brief', options, options));

  command(
    'checkpoint [note...]',
    'keep a note with the branch, the commit and the changed files',
    'pith checkpoint "login works, logout is next"',
  )
    .option('--list', 'print the latest checkpoints instead')
    .action(async (words: string[], options: RunOptions & { list?: boolean }) => {
      // As in `notes list`.
      if (words.join(' ') === 'list') return run('checkpoints', {}, options);
      if (!options.list) return run('checkpoint', { note: await readText(words) }, options);
      if (words.length > 0)
        throw new PithError('invalid-input', '--list saves nothing. Leave out the note, or --list.');
      return run('checkpoints', {}, options);
    });

  addNoteCommands(
    addCommand(
      program,
      'notes',
      "keep the team's decisions and pitfalls in .pith/notes",
      'pith notes search rounding',
    ),
  );
  addClaimCommands(
    addCommand(
      program,
      'claims',
      'say which agent is working on which files',
      'pith claims take src/cart --agent ada',
    ),
  );
}

function addNoteCommands(notes: Command): void {
  const command = addCommand.bind(undefined, notes);

  command(
    'add <text...>',
    'write a note ("-" reads stdin)',
    'pith notes add "Totals are in cents" --about Cart.total',
  )
    .option('--about <target>', 'a file, a folder or a symbol; repeatable', repeated)
    .action(async (words: string[], options: RunOptions & { about?: string[] }) => {
      const about = options.about?.map((target) => locatedSymbol(target, options));
      await run('addNote', { text: await readText(words), about }, options);
    });
  command('list', 'print every note, and mark the stale ones', 'pith notes list').action(
    (options: RunOptions) => run('notes', {}, options),
  );
  command('search <query...>', 'print the notes that match', 'pith notes search rounding').action(
    (words: string[], options: RunOptions) => run('notes', { query: words.join(' ') }, options),
  );
  command('remove <id>', 'delete a note', 'pith notes remove totals-are-in-cents-3fa9c1').action(
    (id: string, options: RunOptions) => run('removeNote', { id }, options),
  );
}

function addClaimCommands(claims: Command): void {
  const command = addCommand.bind(undefined, claims);
  const inputOf = (paths: string[], options: RunOptions & { agent: string; minutes?: number }) => ({
    ...options,
    paths: paths.map((path) => located(path, options)!),
  });
  type Action = Parameters<typeof inputOf>;

  command(
    'take <paths...>',
    'claim files or folders, unless another agent has one',
    'pith claims take src/cart --agent ada',
  )
    .requiredOption(...AGENT_OPTION)
    .option('--minutes <n>', 'for how long', wholeNumber, DEFAULT_CLAIM_MINUTES)
    .action((...[paths, options]: Action) => run('claim', inputOf(paths, options), options));
  command('list', "print everyone's claims", 'pith claims list').action((options: RunOptions) =>
    run('claims', {}, options),
  );
  command(
    'release [paths...]',
    'end these claims of yours, or all of them',
    'pith claims release --agent ada',
  )
    .requiredOption(...AGENT_OPTION)
    .action((...[paths, options]: Action) => run('release', inputOf(paths, options), options));
}
