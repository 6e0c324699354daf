import { type Command, InvalidArgumentError, Option } from 'commander';
import { parseCount } from '../operations/format';

export const INTENT_OPTION = [
  '--intent <kind>',
  'debug, feature, refactor, test, explain, review, security, docs or your own',
] as const;

export const COMMON_GROUP = 'Options of every command:';
const SPEAK_A_PROTOCOL = ['mcp', 'serve', 'hook'];

/** Called last, so that a command's help starts with its own options. */
export function addCommonOptions(command: Command): void {
  if (command.commands.length > 0) return command.commands.forEach(addCommonOptions);
  const options = [
    new Option('--root <dir>', 'a folder to search; repeatable (default: the current project)').argParser(
      repeated,
    ),
    new Option('--owner <owner>', 'only the files that CODEOWNERS gives to this team or user'),
    new Option('--semantic', 'also search by meaning; the first use downloads a model of 24 MB'),
  ];
  if (!SPEAK_A_PROTOCOL.includes(command.name()))
    options.push(new Option('--json', 'print the result as JSON'));
  for (const option of options) command.addOption(option.helpGroup(COMMON_GROUP));
  command.addHelpOption(new Option('-h, --help', 'print this').helpGroup(COMMON_GROUP));
}

export function repeated(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

export function wholeNumber(text: string): number {
  const count = parseCount(text);
  if (count === undefined) throw new InvalidArgumentError('Give a whole number.');
  return count;
}
