import { CommanderError } from 'commander';
import { messageOf, PithError, readArchivesAsFiles } from '../operations/basics';
import { program } from './commands';
import { guardConsole } from './harmless';

const FAILED = 1;
const WRONG_USAGE = 2;

readArchivesAsFiles();
guardConsole();

// `pith prompt … | head` closes the pipe early, which is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code === 'EPIPE') return;
  console.error(`pith: the result could not be written: ${messageOf(error)}`);
  process.exitCode = FAILED;
});

// Left to guess, commander takes Electron for an app, and the script's path for the command.
program.parseAsync(process.argv, { from: 'node' }).catch((error: unknown) => {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : WRONG_USAGE;
  else {
    console.error(`pith: ${messageOf(error)}`);
    process.exitCode = error instanceof PithError && error.isWrongUsage ? WRONG_USAGE : FAILED;
  }
});
