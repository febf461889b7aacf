import type { Compute } from '../compute/compute';
import { InputError } from '../core/errors';
import type { Task } from '../core/task';
import { TerrestrialEngine } from '../engine/terrestrial/engine';
import type { ExportedMap } from '../formats/maps/map';
import { gridBounds } from '../geo/grid';
import { terrestrialExport } from '../jobs/export/terrestrial';
import type { Project } from '../project/project';
import { STATUS } from '../propagation/terrestrial/status';
import type { CoverageOptions } from './coverage';
import { printNotices } from './run';
import { loadTerrain, withChanges } from './study';

/** The map that `farfield coverage` writes for a terrestrial project. */
export async function terrestrialMap(
  study: Project,
  options: CoverageOptions,
  compute: Compute,
  task: Task,
): Promise<ExportedMap> {
  const project = withChanges(study, [['--layer', options.layer, [['display', 'layer']]]]);
  const terrain = await loadTerrain(options, task);
  const coverage = await new TerrestrialEngine(compute, terrain).coverage(project, {}, task);
  if (coverage.servers.length === 0) throw new InputError('the project has no sector that is switched on');
  const has = (bit: number): boolean => coverage.status.some((status) => status & bit);
  if (!has(STATUS.reached) && has(STATUS.noTerrain)) {
    printNotices(coverage.notices);
    throw new InputError('there is no terrain under the sites, so nothing could be computed; give it with --terrain');
  }
  const map = terrestrialExport(coverage, project);
  if (!/\.html?$/i.test(options.out) || coverage.sources.length === 0) return map;
  const { elevation } = await terrain.surface(gridBounds(coverage.grid), coverage.resolutionM, project.terrain, task);
  return { ...map, terrain: elevation };
}
