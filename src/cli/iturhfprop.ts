import type { Command } from 'commander';
import { version } from '../../package.json';
import type { IturhfpropOptions } from './iturhfprop-run';
import { backendOption } from './run';

async function run(
  input: string | undefined,
  output: string | undefined,
  options: IturhfpropOptions,
  command: Command,
): Promise<void> {
  if (options.v) {
    console.log(`ITURHFProp Version: Farfield ${version}\nP533 Version: 14`);
    return;
  }
  if (input === undefined) command.error("error: missing required argument 'job'");
  await (await import('./iturhfprop-run')).runIturhfprop(input, output, options);
}

export function addIturhfpropCommand(program: Command): void {
  program
    .command('iturhfprop')
    .description('run an ITURHFProp job and write its report')
    .argument('[job]', 'the input file')
    .argument('[report]', 'where to write (default: a time-stamped file in the job’s RptFilePath)')
    .option('-s, --silent', 'print only warnings and errors')
    .option('-c, --csv', 'write RFC 4180 CSV with a line of column names')
    .option('-t, --table', 'write the rows without the report’s head and tail')
    .option('-v', 'print the versions')
    .option('--corrected', 'correct the slips of the ITU’s program instead of reproducing them')
    .addOption(backendOption())
    .action(run);
}
