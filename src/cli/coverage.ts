import type { Command } from 'commander';
import { TASK_MODULES } from '../engine/task-modules';
import { mapFormatFor } from '../jobs/export/map-formats';
import { printNotices, withCompute } from './run';
import { addStudyOptions, type StudyOptions } from './study-options';
import { writeMap } from './write-map';

export interface CoverageOptions extends StudyOptions {
  out: string;
  layer?: string;
}

async function run(file: string | undefined, options: CoverageOptions, command: Command): Promise<void> {
  if ((file ?? options.example ?? options.at) === undefined) {
    command.error('error: give a project file, --example or --at');
  }
  mapFormatFor(options.out);
  await withCompute(options, async (compute, task) => {
    // The threads start while the project is read. A file does not say its mode until then.
    if (!compute.gpu) compute.pool.warmUp(options.model === 'p533' ? TASK_MODULES.p533 : TASK_MODULES.terrestrial);
    const project = await (await import('./study')).loadStudy(file, options);
    const draw =
      project.mode === 'hf'
        ? (await import('./coverage-hf')).hfMap
        : (await import('./coverage-terrestrial')).terrestrialMap;
    const map = await draw(project, options, compute, task);
    printNotices(map.notices);
    await writeMap(options.out, map, task);
    const { columns, rows } = map.raster.grid;
    console.error(
      `${options.out}: ${map.legend.title}, ${columns} × ${rows} cells, ${map.model}, on ${compute.device.name}`,
    );
  });
}

export function addCoverageCommand(program: Command): void {
  const command = program
    .command('coverage')
    .description('compute a map and write it in the format of its extension')
    .argument('[project]', 'a project file')
    .requiredOption('--out <file>', '.tif, .png, .kmz, .geojson, .zip (tiles), .csv or .html (report)')
    .option('--layer <id>', 'such as pathLoss or receivedPower (default: the project’s, else linkMargin)');
  addStudyOptions(command).action(run);
}
