import { Command, CommanderError } from 'commander';
import { InputError, VERSION } from '../host';
import { addAnalyseCommand } from './commands/analyse';
import { addCompareCommand } from './commands/compare';
import { addConeCommand } from './commands/cone';
import { addFitCommands } from './commands/fit';
import { addOpenCommand } from './commands/open';
import { addReportCommand } from './commands/report';
import { addRespirometryCommands } from './commands/respirometry';
import { addSimulateCommand } from './commands/simulate';
import { addTrendCommand } from './commands/trend';
import { warn } from './output';
import { BAD_INPUT } from './run-analyses';

const program = new Command('rateshape')
  .description('Rate laws from wastewater batch tests.')
  .version(VERSION)
  .exitOverride();
for (const add of [
  addAnalyseCommand,
  addFitCommands,
  addRespirometryCommands,
  addConeCommand,
  addSimulateCommand,
  addReportCommand,
  addTrendCommand,
  addCompareCommand,
  addOpenCommand,
])
  add(program);

// A reader such as `head` closing the pipe is no fault.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof InputError) warn(`rateshape: ${error.message}`);
  else if (!(error instanceof CommanderError)) throw error;
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : BAD_INPUT;
}
