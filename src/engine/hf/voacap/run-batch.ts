import type { Compute } from '../../../compute/compute';
import type { Task } from '../../../core/task';
import { TASK_MODULES } from '../../task-modules';
import {
  type BatchSlice,
  OUTPUT_NAMES,
  type OutputArrays,
  type OutputName,
  splitBatch,
  storeBatchSlice,
  type VoacapBatch,
} from './batch';
import type { CircuitsInput } from './cpu-tasks';

/** Some tens of milliseconds of one thread, counting a path as dear as two frequencies on it. */
const WORK_PER_SLICE = 3600;
const MAX_RUNS_PER_SLICE = 100;

function taskInput(batch: VoacapBatch, { start, end }: BatchSlice): CircuitsInput {
  const { receiversPerRun } = batch;
  const first = Math.floor(start / receiversPerRun);
  const runs = batch.runs.slice(first, Math.ceil(end / receiversPerRun));
  const receivers = new Float64Array(2 * (end - start));
  for (let i = 0; i < receivers.length; i++) receivers[i] = batch.receivers[(2 * start + i) % batch.receivers.length];
  const edge = (run: number): number => Math.min(Math.max((first + run) * receiversPerRun, start), end);
  return {
    runs,
    counts: runs.map((_, run) => edge(run + 1) - edge(run)),
    receivers,
    columns: OUTPUT_NAMES.flatMap((column, i) => (batch.outputs.includes(column) ? [i] : [])),
  };
}

/** Runs a batch on the GPU if there is one, else on the pool. */
export async function runBatch<Wanted extends OutputName>(
  batch: VoacapBatch<Wanted>,
  compute: Compute,
  task: Task,
): Promise<OutputArrays<Wanted>> {
  const { runs, receiversPerRun } = batch;
  const bands = runs[0]?.bands.length ?? 0;
  const circuits = runs.length * receiversPerRun;
  const entries = batch.outputs.map((column) => [column, new Float32Array(circuits * bands)]);
  const results: OutputArrays<Wanted> = Object.fromEntries(entries);
  let done = 0;
  const onSlice = (slice: BatchSlice, values: Float32Array): void => {
    storeBatchSlice(results, batch, slice, values);
    done += slice.end - slice.start;
    task.onProgress?.({ stage: 'Running VOACAP', fraction: done / circuits });
  };
  if (circuits * bands === 0) return results;
  if (compute.gpu) await (await import('./gpu')).runOnGpu(batch, compute.gpu, task, onSlice);
  else {
    const slices = splitBatch(
      batch,
      Math.min(Math.ceil(WORK_PER_SLICE / (2 + bands)), MAX_RUNS_PER_SLICE * receiversPerRun),
    );
    const inputs = slices.map((slice) => taskInput(batch, slice));
    const onResult = (values: Float32Array, index: number): void => onSlice(slices[index], values);
    await compute.pool.map({ module: TASK_MODULES.voacap, name: 'predictCircuits', inputs, onResult }, task);
  }
  return results;
}
