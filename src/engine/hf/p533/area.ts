import type { Compute } from '../../../compute/compute';
import type { Task } from '../../../core/task';
import { TASK_MODULES } from '../../task-modules';
import type { P533AreaBatch } from './area-slice';

/** Passes the results of each slice to `onResult`, in any order. */
export async function solveArea(
  batch: P533AreaBatch,
  onResult: (values: Float64Array, index: number) => void,
  { gpu, pool }: Compute,
  task: Task,
): Promise<void> {
  if (gpu) return (await import('./gpu-area')).areaOnGpu(gpu, batch, onResult, task);
  const shared = { p533Area: batch.area, p533Month: batch.month };
  return pool.map({ module: TASK_MODULES.p533, name: 'solveAreaSlice', inputs: batch.slices, shared, onResult }, task);
}
