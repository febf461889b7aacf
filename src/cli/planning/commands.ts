import { type Command, Option } from 'commander';
import { TOOL_DEFAULTS } from '../../analysis/defaults';
import { addStudyOptions, numberArgument, repeatedArgument } from '../study-options';
import type { PlanningOptions, ToolCommand } from './run-tool';

const END = 'a site’s name or id, or a place';
const REGION = [
  '--region <area>',
  'a GeoJSON file, or corners as "LAT,LON;LAT,LON;…" (default: the project’s)',
] as const;
const SAVE = ['--save <file>', 'write the project with the result in it'] as const;

/** Adds the project and the flags that all share. The work is loaded when the command is chosen. */
function addToolAction<Options>(command: Command, load: () => Promise<ToolCommand<Options>>): void {
  command
    .argument('[project]', 'a project file')
    .option('--json', 'print JSON instead of tables')
    .option('--out <file>', 'write here instead of standard output');
  addStudyOptions(command).action(async (file: string | undefined, options: Options & PlanningOptions) => {
    const ends = command.getOptionValue('from') ?? command.getOptionValue('end');
    if ((file ?? options.example ?? options.at ?? ends) === undefined) {
      command.error('error: give a project file, --example or --at');
    }
    const [{ runTool }, tool] = await Promise.all([import('./run-tool'), load()]);
    await runTool(file, options, tool);
  });
}

function addSearchCommands(search: Command): void {
  const work = (): Promise<typeof import('./search')> => import('./search');
  addToolAction(
    search
      .command('high-ground')
      .description('move a site to the highest ground nearby')
      .option('--site <name>', 'its name or id, where the project has several')
      .option('--within <m>', 'how far it may move', numberArgument, TOOL_DEFAULTS.highGroundRadiusM)
      .option(...SAVE),
    async () => (await work()).runHighGround,
  );
  addToolAction(
    search
      .command('relay')
      .description('find where one relay reaches every end')
      .option('--end <end>', `${END}; once for each (default: every site on the air)`, repeatedArgument)
      .option('--mast <m>', 'the relay’s antenna above ground', numberArgument, TOOL_DEFAULTS.relayMastM)
      .option('--map <file>', 'write the margin of a relay in each cell, in a format of farfield coverage')
      .option(...SAVE),
    async () => (await work()).runRelay,
  );
  addToolAction(
    search
      .command('sites')
      .description('choose the sites that cover the most of an area')
      .requiredOption('--count <n>', 'how many', numberArgument)
      .option(
        '--hilltops <m>',
        'add masts of this height on hilltops, instead of choosing among the sites',
        numberArgument,
      )
      .option(...REGION)
      .option(...SAVE),
    async () => (await work()).runBestSites,
  );
  addToolAction(
    search
      .command('tune')
      .description('turn and tilt sectors to serve the most area')
      .option('--site <name>', 'tune only this site; may be repeated', repeatedArgument)
      .option('--sinr <dB>', 'count only the covered area that also has this SINR', numberArgument)
      .addOption(new Option('--only <what>', 'leave the other as it is').choices(['azimuth', 'tilt']))
      .option('--min-tilt <degrees>', 'least electrical downtilt', numberArgument, TOOL_DEFAULTS.minTiltDeg)
      .option('--max-tilt <degrees>', 'most electrical downtilt', numberArgument, TOOL_DEFAULTS.maxTiltDeg)
      .option(...REGION)
      .option(...SAVE),
    async () => (await work()).runTune,
  );
}

export function addPlanningCommands(program: Command): void {
  addToolAction(
    program
      .command('link')
      .description('clearance, budget both ways and every model’s loss between two ends')
      .option('--from <end>', `${END} (default: the one site)`)
      .requiredOption('--to <end>', END)
      .option('--exact', 'go to the very point, not to the centre of the map’s cell'),
    async () => (await import('./link')).runLink,
  );
  addToolAction(
    program
      .command('mesh')
      .description('every link between the sites, and the groups that they form')
      .option('--reach <km>', 'leave out pairs further apart', numberArgument, TOOL_DEFAULTS.meshReachKm),
    async () => (await import('./link')).runMesh,
  );
  addToolAction(
    program
      .command('stats')
      .description('area by signal class, share per sector and in sight, for the map or a polygon')
      .option('--layer <id>', 'such as receivedPower or sinr (default: the project’s, else linkMargin)')
      .option(...REGION),
    async () => (await import('./stats')).runStats,
  );
  addSearchCommands(program.command('search').description('find high ground, a relay, the best sites or the best aim'));
  addToolAction(
    program
      .command('calibrate')
      .description('set a drive test beside the prediction, and fit a correction to it')
      .requiredOption('--measurements <file>', 'CSV, GPX or another table with places and levels')
      .option('--terms <list>', 'what to fit besides the offset, or none', 'slope,diffraction,clutter')
      .option('--no-fit', 'only compare')
      .option('--floor <level>', 'leave out levels at or below this, the least that the receiver reads', numberArgument)
      .option('--add-sites', 'add the transmitters that the file places, equipped like the first site')
      .option('--label <text>', 'what maps call the correction (default: the file’s name)')
      .option('--residuals <file>', 'write each point with its prediction, as CSV')
      .option(...SAVE),
    async () => (await import('./calibrate')).runCalibrate,
  );
}
