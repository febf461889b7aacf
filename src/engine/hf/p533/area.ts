import type { Compute } from '../../../compute/compute';
import type { Task } from '../../../core/task';
import type { MonthData } from '../../../propagation/hf/p533/month';
import { TASK_MODULES } from '../../task-modules';
import type { P533Area, P533AreaSlice } from './area-slice';

/** A slice's receivers times the bands must fit a dispatch. */
export interface P533AreaBatch {
  area: P533Area;
  month: MonthData;
  slices: readonly P533AreaSlice[];
}

export type OnSlice = (values: Float64Array, index: number) => void;

/** Hands `onResult` the results of each slice, in any order. */
export async function solveArea(
  work: P533AreaBatch,
  onResult: OnSlice,
  { gpu, pool }: Compute,
  task: Task,
): Promise<void> {
  if (gpu) return (await import('./gpu-area')).areaOnGpu(gpu, work, onResult, task);
  const shared = { p533Area: work.area, p533Month: work.month };
  return pool.map({ module: TASK_MODULES.p533, name: 'solveAreaSlice', inputs: work.slices, shared, onResult }, task);
}
