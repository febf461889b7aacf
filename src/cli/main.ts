#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { version } from '../../package.json';
import { GpuError, isCancelled, isInputError } from '../core/errors';
import { addBenchCommand } from './bench';
import { addCoverageCommand } from './coverage';
import { addImportCommand } from './import';
import { addIturhfpropCommand } from './iturhfprop';
import { addPlanningCommands } from './planning/commands';
import { addPredictCommand } from './predict';
import { addServeCommand } from './serve';
import { addVoacapCommand } from './voacap';

const EXIT = { badInput: 1, badUsage: 2, interrupted: 130 };

function reportError(error: unknown): number {
  // Commander has printed its own message.
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : EXIT.badUsage;
  if (isCancelled(error)) {
    console.error('farfield: cancelled');
    return EXIT.interrupted;
  }
  if (isInputError(error)) console.error(`farfield: ${error.message}`);
  else if (error instanceof GpuError) console.error(`farfield: the GPU failed: ${error.message}. Try --backend cpu.`);
  else console.error('farfield: internal error\n', error);
  return EXIT.badInput;
}

// A reader such as `head` may stop early, which is no error of ours.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') console.error(`farfield: cannot write the output: ${error.message}`);
  process.exit(error.code === 'EPIPE' ? 0 : EXIT.badInput);
});

// Each command file only declares its options, and loads its work when it is chosen.
const program = new Command('farfield')
  .description('Radio coverage from HF sky wave to millimetre waves')
  .version(version)
  .showHelpAfterError('(add --help for usage)')
  .exitOverride();
addServeCommand(program);
addCoverageCommand(program);
addPlanningCommands(program);
addPredictCommand(program);
addIturhfpropCommand(program);
addVoacapCommand(program);
addBenchCommand(program);
addImportCommand(program);

await program.parseAsync().catch((error: unknown) => {
  process.exitCode = reportError(error);
});
