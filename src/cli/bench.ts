import { cpus } from 'node:os';
import { basename } from 'node:path';
import type { Command } from 'commander';
import type { Compute } from '../compute/compute';
import type { BenchResult } from '../jobs/benchmark/run';
import type { BenchTerrain } from '../jobs/benchmark/terrain';
import { describeDevice, markdownTable } from '../jobs/benchmark/text';
import { type BackendOptions, backendOption, checkChoice, withCompute } from './run';

interface Options extends BackendOptions {
  jobs?: string;
  terrain?: string;
  at?: string;
  json?: boolean;
}

async function chooseTerrain({ terrain, at }: Options, { loadData }: Compute): Promise<BenchTerrain> {
  if (terrain === undefined || at === undefined)
    return (await import('../jobs/benchmark/terrain')).standardBenchTerrain(loadData);
  const { openTerrain } = await import('../node/terrain');
  const { parsePlace } = await import('../geo/coordinates');
  return { name: basename(terrain), terrain: await openTerrain([terrain]), site: parsePlace(at) };
}

async function run(options: Options, command: Command): Promise<void> {
  if ((options.terrain === undefined) !== (options.at === undefined))
    command.error('error: --terrain and --at go together');
  const { BENCH_JOB_IDS, BENCH_JOBS } = await import('../jobs/benchmark/jobs');
  const { runBenchJob } = await import('../jobs/benchmark/run');
  const { benchTable } = await import('../jobs/benchmark/table');
  const ids = options.jobs?.split(',').map((id) => checkChoice('--jobs', id, BENCH_JOBS)) ?? BENCH_JOB_IDS;
  await withCompute(options, async (compute, task) => {
    const benchTerrain = await chooseTerrain(options, compute);
    const measurements: BenchResult[] = [];
    for (const id of ids) measurements.push(await runBenchJob(id, compute, benchTerrain, task));
    const about = {
      device: describeDevice(compute.device),
      processor: cpus()[0]?.model.trim(),
      terrain: benchTerrain.name,
    };
    const heading = `Device: ${about.device}\nProcessor: ${about.processor}\nTerrain: ${about.terrain}\n\n`;
    process.stdout.write(
      options.json
        ? `${JSON.stringify({ ...about, measurements })}\n`
        : heading + markdownTable(benchTable(measurements)),
    );
  });
}

export function addBenchCommand(program: Command): void {
  program
    .command('bench')
    .description('time standard jobs on this machine, and check its GPU against its CPU')
    .option('--jobs <ids>', 'some of them, such as itm,p533 (default: all)')
    .option('--terrain <path>', 'your own terrain instead of the bundled one, with --at')
    .option('--at <lat,lon>', 'a site with terrain for 36 km round it')
    .option('--json', 'print the figures as JSON instead of a table')
    .addOption(backendOption())
    .action(run);
}
