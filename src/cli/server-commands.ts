import { type Command, InvalidArgumentError, Option } from 'commander';
import {
  DEFAULT_HOST,
  DEFAULT_IDLE_SECONDS,
  DEFAULT_PORT,
  DEFAULT_RATE,
  MOST_DEFAULT_THREADS,
} from '../http/defaults';
import { PROFILES } from '../mcp/profiles';
import { addCommand } from './help';
import type { McpCommandOptions } from './mcp';
import { repeated, wholeNumber } from './options';
import { type PlaceOptions, print, type RunOptions, withWorkspace } from './run';
import type { ServeOptions } from './serve';
import type { SetupOptions } from './setup';

const READ_ONLY_OPTION = ['--read-only', 'write no file, note, checkpoint, claim or ledger entry'] as const;

/** The commands that connect Pith to other programs. */
export function addServerCommands(program: Command): void {
  const command = addCommand.bind(undefined, program);

  command('mcp', 'serve an agent over MCP on standard input and output', 'pith mcp --root /path/to/project')
    .addOption(new Option('--profile <name>', 'which tools to offer').choices(PROFILES).default('default'))
    .option(...READ_ONLY_OPTION)
    // How the extension passes on the editor's files.exclude and git.path, and says which window it is.
    .addOption(new Option('--hidden <glob>').argParser(repeated).hideHelp())
    .addOption(new Option('--git-path <path>').argParser(repeated).hideHelp())
    .addOption(new Option('--editor <id>').hideHelp())
    .action(async (options: McpCommandOptions) => (await import('./mcp')).runMcp(options));

  command(
    'serve [workspaces...]',
    'serve MCP and REST over HTTP; a workspace is a folder, or id=folder',
    'pith serve ../shop api=../backend',
  )
    .option('--host <address>', 'the address to listen on', DEFAULT_HOST)
    .option('--port <n>', 'the port, or 0 for any free one', between(0, 65_535), DEFAULT_PORT)
    .option('--allow-host <name>', 'a name by which clients reach the server; repeatable', repeated)
    .addOption(new Option('--profile <name>', 'which MCP tools to offer').choices(PROFILES))
    .option(...READ_ONLY_OPTION)
    .option('--worktrees', 'also read the same folders in the other git worktrees of their repositories')
    .option('--key-by-id', 'keep claims and checkpoints by id, not by path, so that replicas can share them')
    .option('--rate <n>', 'the most requests a second', between(1, 1_000_000), DEFAULT_RATE)
    .option(
      '--threads <n>',
      `the most for a workspace (default: one a core, up to ${MOST_DEFAULT_THREADS})`,
      between(1, 64),
    )
    .option(
      '--idle <seconds>',
      'release a workspace after this long unused',
      between(1, 1_000_000),
      DEFAULT_IDLE_SECONDS,
    )
    .action(async (workspaces: string[], options: ServeOptions) =>
      (await import('./serve')).runServe(workspaces, options),
    );

  command(
    'setup',
    'register Pith with Claude Code, Cursor, Codex and other agents',
    'pith setup claude-code codex --instructions',
  )
    .argument(
      '[clients...]',
      'vscode, claude-code, claude-desktop, cursor, windsurf, codex, gemini (default: those installed)',
    )
    .option('--instructions', 'also tell the agents when to use Pith, in AGENTS.md and its like')
    .option('--hooks', 'also give them the likely places for each prompt, and the brief at a start')
    .addOption(
      new Option('--status', 'show where Pith is registered').conflicts(['remove', 'instructions', 'hooks']),
    )
    .option('--remove', 'take out all that setup added, or with --hooks only those')
    .option('-y, --yes', 'make the change without asking')
    .action(async (clients: string[], options: SetupOptions) =>
      (await import('./setup')).runSetup(clients, options),
    );

  command(
    'hook',
    "answer an agent's hook: the likely places for a prompt, or the brief at a start",
    `echo '{"hook_event_name": "SessionStart"}' | pith hook`,
  )
    .allowUnknownOption()
    .allowExcessArguments()
    // To a client, the exit code of a wrong usage means that the user's prompt is to be thrown away.
    .exitOverride((error) => {
      throw Object.assign(error, { exitCode: 0 });
    })
    .action(async (options: PlaceOptions) => (await import('./hook')).runHook(options));

  command('doctor', 'check the config, the index, grammars, models and registrations', 'pith doctor').action(
    (options: RunOptions) =>
      withWorkspace(options, async (workspace) => {
        const { diagnose, doctor } = await import('../operations/doctor');
        const { thisServer } = await import('./setup');
        const result = await diagnose(workspace, thisServer(options));
        print(doctor, result, options);
        if (!result.ok) process.exitCode = 1;
        return [];
      }),
  );
}

function between(least: number, most: number) {
  return (text: string): number => {
    const value = wholeNumber(text);
    if (value >= least && value <= most) return value;
    throw new InvalidArgumentError(`Give a number from ${least} to ${most}.`);
  };
}
