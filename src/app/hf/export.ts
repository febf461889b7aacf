import type { Task } from '../../core/task';
import { hfWorldMap } from '../../formats/maps/hf';
import type { ExportedMap } from '../../formats/maps/map';
import { $project } from '../state/project';
import { inWorker } from '../worker/client';
import { legendOf } from './map/legend';

/** The project's map at full resolution, in the colours on screen. */
export async function exportedMap(task: Task): Promise<ExportedMap> {
  const project = $project.get();
  const map = await inWorker('hf', 'map', { settings: project.hf, preview: false }, task);
  return { ...hfWorldMap(project, map), legend: legendOf(map, project.display.hf) };
}
