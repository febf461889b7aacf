import { type Command, Option } from 'commander';
import { AREA_LAYER_IDS } from '../jobs/voacap/area-layers';
import { ABSORPTION_VARIANTS } from '../propagation/hf/voacap/system';
import { backendOption } from './run';
import type { VoacapCommandOptions } from './voacap-run';

const FORMS = `
Forms:
  farfield voacap DECK OUT                  a listing; for an area deck or a .voa file, a .vg1 table or a map
  farfield voacap ITSHFBC_DIR [IN [OUT]]    as voacapl: IN and OUT lie in its run folder (voacapx.dat, voacapx.out)
  farfield voacap ITSHFBC_DIR area calc JOB as voacapl: JOB.voa lies in its areadata folder, and gets .vg1 and on`;

export function addVoacapCommand(program: Command): void {
  program
    .command('voacap')
    .description('run a VOACAP deck')
    .usage('[options] DECK OUT | ITSHFBC_DIR [IN [OUT]]')
    .argument('<files...>', 'see the forms below')
    .option('--antennas <folder>', 'look here first for the antenna files that the deck names')
    .option('--run-dir <folder>', "in place of ITSHFBC_DIR's run and areadata folders")
    .addOption(
      new Option('--absorption-mode <variant>', "the engine's variant (default: W)").choices(ABSORPTION_VARIANTS),
    )
    .addOption(new Option('--layer <name>', "what an area's map shows (default: reliability)").choices(AREA_LAYER_IDS))
    .option('-s, --silent', 'print warnings and errors alone')
    .addOption(backendOption())
    .addHelpText('after', FORMS)
    .action(async (files: string[], options: VoacapCommandOptions, command: Command) => {
      const { runVoacap } = await import('./voacap-run');
      await runVoacap(files, options, (message) => command.error(`error: ${message}`));
    });
}
