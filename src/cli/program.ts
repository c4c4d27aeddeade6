import { Command, CommanderError } from 'commander';
import { version } from '../../package.json';
import { isInputError } from '../core/base/errors';
import { DEFAULT_PORT } from '../library/serve';
import { bcfCommand } from './bcf-command';
import { checkCommand } from './check-command';
import { clashCommand } from './clash-command';
import { deviationsCommand } from './deviations-command';
import { heightsCommand } from './heights-command';
import { importCommand } from './import-command';
import { openingsCommand } from './openings-command';
import { INTERNAL_ERROR, wholeNumber } from './options';
import { tell } from './output';
import { reportCommand } from './report-command';
import { runCommand } from './run-command';
import { sectionCommand } from './section-command';
import { serve } from './serve';
import { takeOffCommands } from './take-off-commands';
import { thingsCommand } from './things-command';
import { viewshedCommand } from './viewshed-command';

const BAD_INPUT = 2;

const program: Command = new Command('plenum')
  .description('BIM coordination on your own computer. With no command, serves the app.')
  .version(version)
  .enablePositionalOptions()
  .option('--port <n>', 'port on this computer; 0 picks a free one', wholeNumber(0, 65535), DEFAULT_PORT)
  .option('--folder <dir>', 'open the shared project in this folder, or start one there')
  .option('--no-open', 'do not open a browser')
  .allowExcessArguments()
  .action((options: Parameters<typeof serve>[0], { args }: Command) =>
    args.length ? program.error(`error: unknown command '${args[0]}'. See plenum --help.`) : serve(options),
  );

const COMMANDS = [
  clashCommand,
  thingsCommand,
  deviationsCommand,
  openingsCommand,
  heightsCommand,
  sectionCommand,
  viewshedCommand,
  ...takeOffCommands,
  checkCommand,
  bcfCommand,
  reportCommand,
  runCommand,
  importCommand,
];
for (const command of COMMANDS) program.addCommand(command);

for (const command of [program, ...program.commands]) {
  command.exitOverride().configureOutput({ outputError: (message) => tell(message.trim()) });
}

/** Does what the arguments say, and sets the process's exit code unless that is 0. */
export async function runProgram(args: readonly string[]): Promise<void> {
  try {
    await program.parseAsync(args, { from: 'user' });
  } catch (error) {
    if (error instanceof CommanderError) {
      process.exitCode = error.exitCode === 0 ? 0 : BAD_INPUT;
    } else if (isInputError(error)) {
      tell(error.message);
      process.exitCode = BAD_INPUT;
    } else {
      console.error(error);
      process.exitCode = INTERNAL_ERROR;
    }
  }
}
