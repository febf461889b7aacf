import type { Task } from '../core/task';
import type { ExportedMap } from '../formats/maps/map';
import { exportMap } from '../jobs/export/map-formats';
import { writeResults } from './output';

/** Writes a map in the format of the path's extension, with the files that belong beside it: all of them or none. */
export async function writeMap(path: string, map: ExportedMap, task: Task): Promise<void> {
  await writeResults(await exportMap(path, map, task), task.signal);
}
