import type { Command } from 'commander';

export const EXAMPLES = new WeakMap<Command, string>();

const MAIN_COMMANDS = ['prompt', 'find', 'ask', 'edit', 'setup'];
/** These get only their names, so that the overview fits 24 lines of 80 columns. */
const GROUPS = {
  'Read code': ['symbols', 'source', 'grep', 'outline', 'report'],
  'Follow uses': ['usages', 'calls', 'impact', 'explain', 'map'],
  Remember: ['notes', 'checkpoint', 'brief', 'claims'],
  'Weigh a prompt': ['cost', 'route', 'check', 'savings'],
  'Run Pith': ['mcp', 'serve', 'hook', 'index', 'doctor'],
};

export function addCommand(parent: Command, usage: string, description: string, example: string): Command {
  const command = parent.command(usage).description(description);
  EXAMPLES.set(command, example);
  return command.addHelpText('after', `\nExample:\n  ${example}`);
}

/** What `pith --help` prints. */
export function overviewOf(program: Command): string {
  const commandNamed = (name: string) => program.commands.find((it) => it.name() === name)!;
  return `${program.description()}

  ${EXAMPLES.get(commandNamed('prompt'))}

Usage: pith COMMAND [options]

${MAIN_COMMANDS.map((name) => `  ${name.padEnd(8)}${commandNamed(name).description()}`).join('\n')}

${Object.entries(GROUPS)
  .map(([title, names]) => `  ${title.padEnd(16)}${names.join(', ')}`)
  .join('\n')}

"pith help COMMAND" gives its options and an example.
`;
}
