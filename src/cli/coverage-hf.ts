import type { Compute } from '../compute/compute';
import type { Task } from '../core/task';
import { HfEngine } from '../engine/hf/engine';
import type { ExportedMap } from '../formats/maps/map';
import { hfExport } from '../jobs/export/hf';
import type { Project } from '../project/project';
import type { CoverageOptions } from './coverage';
import { withChanges } from './study';

/** The map that `farfield coverage` writes for an HF project. */
export async function hfMap(
  study: Project,
  options: CoverageOptions,
  compute: Compute,
  task: Task,
): Promise<ExportedMap> {
  const project = withChanges(study, [['--layer', options.layer, [['hf', 'layer']]]]);
  return hfExport(project, await new HfEngine(compute).map(project.hf, {}, task));
}
