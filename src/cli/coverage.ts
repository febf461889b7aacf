import type { Command } from 'commander';
import type { Compute } from '../compute/compute';
import type { Task } from '../core/task';
import { TASK_MODULES } from '../engine/task-modules';
import { exportMap, mapFormatFor } from '../jobs/export/map-formats';
import { type MapEngines, projectMap } from '../jobs/export/project-map';
import type { Terrain } from '../terrain/terrain';
import { writeResults } from './output';
import { printNotice, withCompute } from './run';
import { addStudyOptions, type StudyOptions } from './study-options';

interface CoverageOptions extends StudyOptions {
  out: string;
  layer?: string;
}

/** Only the engine of the project's mode is loaded, and the terrain files are read once. */
function newEngines(compute: Compute, loadTerrain: () => Promise<Terrain>, task: Task): MapEngines {
  let loading: Promise<Terrain> | undefined;
  const terrain = (): Promise<Terrain> => (loading ??= loadTerrain());
  return {
    terrain,
    downloadsRelief: false,
    coverage: async (project) => {
      const { TerrestrialEngine } = await import('../engine/terrestrial/engine');
      return new TerrestrialEngine(compute, await terrain()).coverage(project, {}, task);
    },
    hfMap: async (settings) => new (await import('../engine/hf/engine')).HfEngine(compute).map(settings, {}, task),
  };
}

async function run(file: string | undefined, options: CoverageOptions, command: Command): Promise<void> {
  if ((file ?? options.example ?? options.at) === undefined) {
    command.error('error: give a project file, --example or --at');
  }
  mapFormatFor(options.out);
  await withCompute(options, async (compute, task) => {
    // The threads start while the project is read. A file does not say its mode until then.
    if (!compute.gpu) compute.pool.warmUp(options.model === 'p533' ? TASK_MODULES.p533 : TASK_MODULES.terrestrial);
    const { loadStudy, loadTerrain, withChanges } = await import('./study');
    const study = await loadStudy(file, options);
    const project = withChanges(study, [
      ['--layer', options.layer, [[study.mode === 'hf' ? 'hf' : 'display', 'layer']]],
    ]);
    const exporting = { ...task, onNotice: printNotice };
    const engines = newEngines(compute, () => loadTerrain(options, task), task);
    const map = await projectMap(project, engines, exporting);
    await writeResults(await exportMap(options.out, map, exporting), task.signal);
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
